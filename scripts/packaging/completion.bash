# shellcheck shell=bash
# Completes tickmark's commands, options and choices, all read from its own --help. Anything else is a file.
_tickmark() {
  local program=$1 word=$2 previous=$3 words=""
  if ((COMP_CWORD == 1)); then
    words="$("$program" --help | sed -n 's/^  \([a-z][a-z]*\).*/\1/p') --help --version"
  elif [[ $word == -* ]]; then
    words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(-.,\)\{0,1\}\(--[a-z-]*\).*/\2/p')
  elif [[ $previous == --lang ]]; then
    words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n '/^  --lang /{s/.*{\(.*\)}.*/\1/; s/,/ /g; p;}')
  elif [[ $previous == --format ]]; then
    words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n '/^  --format /{s/.*FORMAT//; s/(.*//; s/,\| or / /g; p;}')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _tickmark tickmark
