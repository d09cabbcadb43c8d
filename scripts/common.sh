# shellcheck shell=bash
# Sourced by the build and CI scripts. Stops at the first error, and works from the root of the repository.
set -euo pipefail
cd -P "$(dirname "${BASH_SOURCE[0]}")/.."

cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# The exit status of a check that has nothing to work on, as in Automake.
# shellcheck disable=SC2034
skipped_status=77

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# timed COMMAND...: runs the command between two lines that name it and give its duration.
timed() {
  local started=$SECONDS status=0
  echo "== $*"
  "$@" || status=$?
  echo "== $*: $((SECONDS - started)) s, exit status $status"
  return "$status"
}

# configure FOLDER [CMAKE OPTION...]
configure() {
  # The first python3 on PATH may be a private one that cannot see the system's modules.
  local python=python3
  if [[ -x /usr/bin/python3 ]] && command -v dpkg >/dev/null; then python=/usr/bin/python3; fi
  cmake -S . -B "$@" --log-level=WARNING --no-warn-unused-cli -DPython3_EXECUTABLE="$(command -v "$python")"
}

# compile FOLDER [TARGET...]
compile() {
  local folder=$1
  shift
  timed cmake --build "$folder" --parallel "$cores" --target "${@:-all}"
}

# run_tests FOLDER [CTEST OPTION...]
run_tests() {
  timed ctest --parallel "$cores" --output-on-failure --no-tests=error --test-dir "$@"
}

# Sets $scratch to an empty folder that is removed when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}
