# Completes the commands, flags and values of epl. It asks epl's own help, so it cannot fall behind.
_epl() {
  local epl=$1 word=$2 before=$3 choices=
  if ((COMP_CWORD == 1)); then
    choices="--help --version $("$epl" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices=$("$epl" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(-h,\)\?\(--[a-z-]*\).*/\2/p')
  else
    case $before in
      --mutant | --mutants) choices=$("$epl" mutants | cut -d' ' -f1) ;;
      --target) choices="am display register" ;;
      --language) choices="procedures data blocks csc488 full" ;;
      --generator | --generators) choices="uniform swarm directed" ;;
      --oracle | --oracles) choices="result retrieve addresses validation" ;;
      --*) choices=$("$epl" "${COMP_WORDS[1]}" --help 2>/dev/null |
        awk -v flag="$before" '$1 == flag && split($2, part, /[{}]/) == 3 { gsub(/,/, " ", part[2]); print part[2] }') ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _epl epl
