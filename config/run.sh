# shellcheck shell=bash
# Starts Java for the launchers, in a checkout and in the zip.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "error: $1" >&2
  exit 2
}

# archive_classes JARS ARCHIVE: records the classes that typical runs load, which then load several
# times faster. It only saves time, so a failure is no error, and leaves an empty archive.
archive_classes() {
  local jars=$1 archive=$2 scratch
  mkdir -p "${archive%/*}" && scratch=$(mktemp -d "$archive.XXXXXX") || return 0
  # From Java 24 the classes can be kept linked as well.
  if ! "$java" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$scratch/classes" -cp "$jars/*" dev.loftsman.cli.Rehearsal "$scratch" ||
    ! "$java" -Xshare:dump -XX:+IgnoreUnrecognizedVMOptions -XX:+AOTClassLinking \
      "-XX:SharedClassListFile=$scratch/classes" "-XX:SharedArchiveFile=$scratch/archive" -cp "$jars/*"; then
    : >"$scratch/archive"
  fi
  mv -f "$scratch/archive" "$archive" || :
  rm -rf "$scratch"
} </dev/null >/dev/null 2>&1

# Whether a command is likely to end within seconds, before an optimising compiler could repay its cost.
is_short_job() {
  case " $* " in
    " view "* | " toolpath "* | " fit "* | " deviation "*) return 1 ;;
    *" --frames"* | *" --cells"* | *" --size"* | *" --grid"*) return 1 ;;
  esac
  [[ ! -f ${2:-} || -z $(find -H "$2" -size +4096 2>/dev/null) ]]
}

# run_loftsman JARS CACHE ARGUMENT...
run_loftsman() {
  local jars=$1 cache=$2 program key archive options
  shift 2
  hash "$java" 2>/dev/null || [[ -x $java ]] || fail "Java was not found; install version 17 or later"
  [[ $java == */* ]] && program=$java || program=$(type -P "$java")
  options=(-XX:+UseParallelGC -XX:MaxRAMPercentage=70 -XX:-UsePerfData -Xshare:auto -Xlog:disable)
  [[ $OSTYPE == linux* ]] && options+=(-XX:+UseTransparentHugePages)
  # With less inlining the optimised code arrives much sooner, and is about as fast.
  options+=(-XX:FreqInlineSize=80 -XX:InlineSmallCode=800)
  is_short_job "$@" && options+=(-XX:TieredStopAtLevel=1 -Dsun.reflect.inflationThreshold=1000)

  # An archive serves one Java and one set of jars. Java ignores one that does not fit.
  key=$program$jars
  key=${key//[^A-Za-z0-9]/}
  archive=$cache/${key:0:200}.jsa
  [[ $archive -nt $jars && $archive -nt $program ]] || archive_classes "$jars" "$archive"
  [[ -s $archive ]] && options+=("-XX:SharedArchiveFile=$archive")

  [[ -t 2 && ${TERM:-dumb} != dumb ]] && options+=(-Dloftsman.terminal=true)
  # Under a plain C locale, Java 17 cannot open files with accents in their names.
  [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]] && export LC_ALL=C.UTF-8
  # shellcheck disable=SC2086
  exec "$java" "${options[@]}" ${LOFTSMAN_OPTS:-} -cp "$jars/*" dev.loftsman.cli.Main "$@"
}
