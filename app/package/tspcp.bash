# shellcheck shell=bash
# Completion for tspcp. The options of each command come from its --help.

# The words that an option takes; nothing for a file or a number.
_tspcp_values() {
  case $1 in
  --objective) echo cost makespan ;;
  --start | --end) echo any ;;
  --format) echo json osrm tsplib zib dumas potvin-bengio langevin window-matrix csv-stops csv-matrix ;;
  --distance) echo exact round floor ceil dumas haversine ;;
  --time-unit) echo s min ;;
  --bound) echo auto none all hk ap lnp lp ng ;;
  --propagators)
    echo auto none all arb pos alldiff reduced-path bst precedence edge-finding npath-time k-cutset k-opt
    ;;
  --search) echo auto tree dp ;;
  --branching)
    echo auto Sparse EnforceSparse maxCost EnforceMaxRC RemoveMaxRC RemoveMaxMC chronological \
      chronological-forward chronological-backward strong
    ;;
  --hk-filter) echo auto basic simple-relaxed simple-complete hybrid ;;
  --hk-directed) echo jonker-volgenant in-out ;;
  --ap-filter) echo lp exact ;;
  esac
}

# _tspcp_offer COMPGEN_ARGUMENT...
_tspcp_offer() { mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@"); }

# With no reply, bash completes file names.
_tspcp() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3
  local commands='solve bounds batch check split merge' command=solve values options
  [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]} # bash cuts --bound=hk into three words
  values=$(_tspcp_values "$previous")

  COMPREPLY=()
  if [[ -n $values ]]; then
    _tspcp_offer -W "$values" -P "${word%"${word##*,}"}" -- "${word##*,}"
  elif [[ $word == -* ]]; then
    options=$("$program" "$command" --help 2>/dev/null | sed -nE 's/^  (-[a-z], )?(--[a-z-]+).*/\2/p')
    _tspcp_offer -W "$options" -- "$word"
  elif ((COMP_CWORD == 1)); then
    compopt -o filenames 2>/dev/null
    _tspcp_offer -W "$commands" -f -- "$word"
  fi
}

complete -o default -F _tspcp tspcp
