@echo off
rem Runs Loftsman. LOFTSMAN_OPTS passes options to Java, such as -Xmx16g.
setlocal DisableDelayedExpansion
set "JAVA="
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto run
rem JAVA_HOME is often set with quotes round it.
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

:run
if not defined JAVA goto missing
if not exist "%JAVA%" goto missing
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=70 -XX:-UsePerfData -XX:FreqInlineSize=80 -XX:InlineSmallCode=800 %LOFTSMAN_OPTS% -cp "%~dp0..\lib\*" dev.loftsman.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo error: Java was not found; install version 17 or later, and check JAVA_HOME if it is set 1>&2
exit /b 2
