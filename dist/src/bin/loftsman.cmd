@echo off
rem Runs Loftsman. LOFTSMAN_OPTS passes options to Java, such as -Xmx16g.
setlocal DisableDelayedExpansion
set "JAVA="
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
rem JAVA_HOME is often set with quotes round it.
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%JAVA%" (
  echo error: Java was not found; install version 17 or later 1>&2
  exit /b 2
)
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=70 -XX:-UsePerfData %LOFTSMAN_OPTS% -cp "%~dp0..\lib\*" dev.loftsman.cli.Main %*
exit /b %ERRORLEVEL%
