# Completion for bash. Commands and options are read from the program's own help.
_hygem() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices
  if ((COMP_CWORD == 1)); then
    choices="$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')"
    choices+=" --help --version"
  elif [[ $word == -* ]]; then
    choices=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  .\{0,4\}\(--[a-z-]*\).*/\1/p')
  elif [[ $previous == -o || $previous == --output ]]; then
    mapfile -t COMPREPLY < <(compgen -d -- "$word")
    return
  else
    return # bash offers file names
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -o filenames -F _hygem hygem
