# shellcheck shell=bash
# What the submit scripts share. Source it, and call submit.
#
#   SPARK_HOME   the Spark to submit with; else spark-submit on the PATH; else ribsim's own jars
#   RIBSIM_JAR   the application jar, where the cluster cannot read the local one

# shellcheck source=../ribsim
source "$(dirname "${BASH_SOURCE[0]}")/../ribsim"

# Prints the calling script's opening comment.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0" >&2
  exit 2
}

# Puts the start of spark-submit's command line in the array launcher.
find_launcher() {
  if [[ -x ${SPARK_HOME:-}/bin/spark-submit ]]; then
    launcher=("$SPARK_HOME/bin/spark-submit")
  elif [[ -z ${SPARK_HOME:-} ]] && command -v spark-submit >/dev/null; then
    launcher=(spark-submit)
  else
    launcher=("$java" "@$root/conf/jvm.options" -cp "${SPARK_HOME:-$lib/spark}/jars/*$site"
      org.apache.spark.deploy.SparkSubmit)
  fi
}

# Prints a Spark setting as the options give it, or else the site's file of defaults.
setting() {
  local file=${SPARK_CONF_DIR:-${SPARK_HOME:-}/conf}/spark-defaults.conf value='' option previous=''
  for option in ${options[@]+"${options[@]}"}; do
    if [[ $previous == --properties-file ]]; then file=$option; fi
    if [[ $option == --properties-file=* ]]; then file=${option#*=}; fi
    if [[ ${option#--conf=} == "$1="* ]]; then value=${option#*"$1="}; fi
    if [[ -n ${2:-} && $previous == "$2" ]]; then value=$option; fi
    if [[ -n ${2:-} && $option == "$2="* ]]; then value=${option#*=}; fi
    previous=$option
  done
  if [[ -z $value && -f $file ]]; then
    value=$(sed -n "s/^[[:space:]]*${1//./\\.}[[:space:]=]\{1,\}//p" "$file" | tail -n 1)
  fi
  echo "${value%"${value##*[![:space:]]}"}"
}

# Whether a path without a scheme would be on the driver's own disk.
default_is_local() {
  local default
  default=$(setting spark.hadoop.fs.defaultFS)
  if [[ -n $default ]]; then
    [[ $default == file:* ]]
  else
    ! cat "${HADOOP_CONF_DIR:-${YARN_CONF_DIR:-/nonexistent}}/core-site.xml" 2>/dev/null |
      tr -d ' \t\r\n' | sed 's/<\/property>/&\n/g' | grep -E '<name>fs\.default(FS|\.name)</name>' |
      grep -qv '<value>file:'
  fi
}

# Refuses a FLAG VALUE that would be written where the cluster deletes it with the driver.
check_lasting() {
  local flag=$1 path=$2 mount
  if [[ $path == file:* ]]; then
    path=${path#file:}
    path=${path#//}
  elif [[ $flag == --out ]] && { [[ $path =~ ^[a-zA-Z][a-zA-Z0-9+.-]*:/ ]] || ! default_is_local; }; then
    return 0
  fi
  if [[ $path == /* && $manager != kubernetes ]]; then return 0; fi
  # All of a pod's disk is scratch, but for its volumes, which a template may define as well.
  for mount in $(printf '%s\n' "${options[@]}" | sed -n \
    's/.*spark\.kubernetes\.driver\.volumes\.[^=]*\.mount\.path=//p'); do
    if [[ $path/ == "${mount%/}"/* ]]; then return 0; fi
  done
  if [[ $path == /* && -n $(setting spark.kubernetes.driver.podTemplateFile) ]]; then return 0; fi
  fail "$flag $2 would be in the driver's scratch directory, which the cluster deletes; give a place that lasts, such as hdfs:///results, s3a://BUCKET/results or a shared mount" 2
}

# Sets shipped to the argument that stands for a local file; see ShippedFiles.java.
ship() {
  local data=''
  [[ -r $1 ]] || fail "cannot read $1" 2
  count=$((count + 1))
  if [[ $manager == standalone ]]; then
    data=$(gzip -9 <"$1" | base64 | tr -d '\n' | tr '+/' '-_')
    ((${#data} < 120000)) ||
      fail "$1 is too large to travel as an argument; use client deploy mode, which reads it here" 2
  else
    cp -- "$1" "$staging/ribsim-input-$count"
    files+=${files:+,}$staging/ribsim-input-$count
  fi
  shipped=shipped:$count:$data:${1##*/}
}

# Fills the array arguments for a driver on another machine, and has the options ship its inputs.
prepare_remote() {
  local argument flag prefix value previous='' stored='' count=0 files='' shipped own
  arguments=("$1")
  for argument in "${@:2}"; do
    flag=$previous prefix='' value=$argument previous=''
    if [[ $argument == --*=* ]]; then
      flag=${argument%%=*} prefix=${argument%%=*}= value=${argument#*=}
    elif [[ $argument == --* ]]; then
      flag='' value='' previous=$argument
    fi
    case $flag in
      --out) stored=yes && check_lasting "$flag" "$value" ;;
      --write) check_lasting "$flag" "$value" ;;
      --target | --measure | --set | --sweep | --method | --format | --master) ;;
      *) if [[ -f $value ]]; then ship "$value" && argument=$prefix$shipped; fi ;;
    esac
    arguments+=("$argument")
  done
  [[ -n $stored ]] ||
    fail "in cluster deploy mode the rows are printed on another machine; add --out URI" 2
  if [[ -n $files ]]; then
    # Of several --files, spark-submit heeds only the last.
    own=$(setting spark.files --files)
    options+=(--files "${own:+$own,}$files")
  fi
}

# Reads spark-submit's log, names the driver, and returns the code that it ended with. On a
# standalone cluster and on Kubernetes, spark-submit itself exits with 0 whatever happened.
follow() {
  local line name='' state='' code='' ended='' hidden=''
  while IFS= read -r line; do
    if [[ $line =~ ^[0-9:]{8}\ ([A-Z]+)\  ]]; then
      hidden=''
      if [[ ${BASH_REMATCH[1]} == INFO && -z ${RIBSIM_LOG:-} ]]; then hidden=yes; fi
    elif [[ $line != [[:space:]]* && -n $line ]]; then
      hidden=''
    fi
    if [[ -z $hidden && (-n ${RIBSIM_LOG:-} || $line != $'\t'at\ *) ]]; then echo "$line" >&2; fi
    if [[ -z $name && $line =~ (Submitted\ application|submitted\ as|created\ as|pod\ name:|submission\ ID)\ ([a-z0-9_:.-]*[a-z0-9]) ]]; then
      name=${BASH_REMATCH[2]##*:}
      echo "ribsim: submitted $name" >&2
    fi
    if [[ $line =~ phase:\ ([A-Za-z]+) ]]; then state=${BASH_REMATCH[1]}; fi
    if [[ $line =~ exit\ code:\ ([0-9]+) && ${code:-0} == 0 ]]; then code=${BASH_REMATCH[1]}; fi
    if [[ $line =~ submission\ ID\ .*\ finished ]]; then ended=yes; fi
    if [[ $line =~ State\ of\ driver\ .*\ is\ (FINISHED|FAILED|KILLED|ERROR) ]]; then
      state=${BASH_REMATCH[1]} ended=yes
    fi
  done
  [[ -n $ended && $state != Succeeded && $state != FINISHED ]] || return 0
  if [[ $code == 3 ]]; then fail "$name finished, but some row is not ok" 3; fi
  [[ $code == 2 ]] || code=1
  if [[ $manager == kubernetes ]]; then fail "$name ended as $state; see: kubectl logs $name" "$code"; fi
  fail "$name ended as $state; its messages are in the worker's directory of that name" "$code"
}

# submit standalone|yarn|kubernetes [SPARK-SUBMIT OPTION]... -- COMMAND [ARGUMENT]...
submit() {
  local manager=$1 options=() arguments=() defaults=() launcher=() key value remote=''
  shift
  while [[ $# -gt 0 && $1 != -- ]]; do
    options+=("$1")
    shift
  done
  [[ $# -gt 1 ]] || usage
  shift
  arguments=("$@")
  if [[ $(setting spark.submit.deployMode --deploy-mode) == cluster ]]; then
    remote=yes
    staging=$(mktemp -d)
    trap 'rm -rf "$staging"' EXIT
    prepare_remote "$@"
  fi
  if [[ -z ${RIBSIM_JAR:-} || -z ${SPARK_HOME:-} ]]; then build_if_stale; fi
  find_launcher
  # This file's defaults go in as --conf, since --properties-file would hide the cluster's own.
  while read -r key value; do
    if [[ -n $key && $key != \#* ]]; then defaults+=(--conf "$key=$value"); fi
  done <"$root/conf/spark-defaults.conf"
  launcher+=("${defaults[@]}" --class org.ribsim.driver.cli.Main "${options[@]}"
    "${RIBSIM_JAR:-$lib/ribsim.jar}" "${arguments[@]}")
  if [[ -z $remote ]]; then
    export LOG4J_CONFIGURATION_FILE=${LOG4J_CONFIGURATION_FILE:-$root/conf/log4j2.properties}
    exec "${launcher[@]}"
  fi
  mkfifo "$staging/log"
  LOG4J_CONFIGURATION_FILE=$root/conf/log4j2.properties "${launcher[@]}" 2>"$staging/log" &
  client=$!
  # A signal ends the waiting. The driver goes on, as it would under spark-submit alone.
  trap 'kill "$client" 2>/dev/null || true; rm -rf "$staging"' EXIT
  follow <"$staging/log"
  wait "$client"
}
