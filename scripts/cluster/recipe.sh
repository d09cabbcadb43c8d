# shellcheck shell=bash disable=SC2034 # the recipes use what is set here
# What the cluster recipes share. They run $TSPCP if it is set, else build/tspcp, else the tspcp on PATH.
set -euo pipefail

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

usage() { fail "$(sed -n 's/^# Usage/usage/p' "$0")"; }

need() { command -v "$1" >/dev/null || fail "cannot find $1"; }

tspcp=${TSPCP:-$(dirname "${BASH_SOURCE[0]}")/../../build/tspcp}
[[ -n ${TSPCP-} || -x $tspcp ]] || tspcp=tspcp
need "$tspcp"
tspcp=$(command -v "$tspcp")
[[ $tspcp == /* ]] || tspcp=$PWD/$tspcp

# COUNT DIR ...: sets $count and $out.
read_count_and_folder() {
  [[ $# -ge 3 && $1 =~ ^[1-9][0-9]*$ ]] || usage
  count=$1
  out=$2
}

# COUNT DIR PATH... [OPTION...]: sets $batch to the command that each shard runs.
prepare_batch() {
  read_count_and_folder "$@"
  batch=("$tspcp" batch "${@:3}" --out "$out")
}

# COUNT DIR FILE [SPLIT OPTION...] [-- SOLVE OPTION...]: splits the instance into DIR/parts, and sets $solve
# to the command that solves one part.
prepare_parts() {
  read_count_and_folder "$@"
  [[ ! -e $out/results ]] || fail "$out holds an earlier run; name another folder"
  shift 2
  local split=("$tspcp" split)
  while (($# > 0)) && [[ $1 != -- ]]; do
    split+=("$1")
    shift
  done
  solve=("$tspcp" solve --quiet --threads 1 "${@:2}")
  "${split[@]}" --parts "$count" --out "$out/parts" >/dev/null
  mkdir "$out/results"
}

# The words as a line of bash.
quoted() { printf '%q ' "$@"; }

# submit NAME SCRIPT [SBATCH OPTION...]: prints the id of the Slurm job, whose log goes to DIR/logs.
submit() {
  mkdir -p "$out/logs"
  printf '#!/usr/bin/env bash\n%s\n' "$2" |
    sbatch --parsable --job-name "tspcp-$1" --output "${out//%/%%}/logs/$1-%j.log" "${@:3}" | cut -d ';' -f 1
}
