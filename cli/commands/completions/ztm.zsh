#compdef ztm
# Completions for ztm. Token names come from a file that the app keeps, so the app is never started.

_ztm() {
  local command=ztm option= position=0 offer= word
  (( CURRENT < 3 )) || command=$words[2]
  for word in "${(@)words[3,CURRENT-1]}"; do
    if [[ -n $option ]]; then option=
    elif [[ ' VALUED_FLAGS ' == *" $word "* ]]; then option=$word
    elif [[ $word != -?* && $position -lt 3 ]]; then position=$((position + 1))
    fi
  done
  [[ -n $option || $PREFIX != -* ]] || option=-
  [[ $position -lt 2 || ' PROGRAM_COMMANDS ' != *" $command "* ]] || option=
  case "$command ${option:-$position}" in
    # OFFERS
  esac

  case $offer in
    @names)
      local folder=${XDG_CONFIG_HOME:-$HOME/.config}
      [[ $OSTYPE != darwin* ]] || folder="$HOME/Library/Application Support"
      local file=${ZTM_HOME:-$folder/zoho-token-manager}${ZTM_SIMULATOR:+/simulator}/NAMES_FILE
      [[ -s $file ]] && compadd -- "${(@f)$(<$file)}"
      ;;
    @files) _files ;;
    @programs) _command_names -e ;;
    *) compadd -- ${=offer} ;;
  esac
}

# From a folder in fpath this file is the function itself; otherwise it is being sourced.
if [[ $funcstack[1] == _ztm ]]; then
  _ztm "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef _ztm ztm
fi
