# Completions for ztm. Token names come from a file that the app keeps, so the app is never started.

_ztm_names() {
  local folder=${XDG_CONFIG_HOME:-$HOME/.config} name quote=$1 typed=$2
  [[ $OSTYPE != darwin* ]] || folder="$HOME/Library/Application Support"
  [[ $OSTYPE != msys* && $OSTYPE != cygwin* ]] || folder=$APPDATA
  local file=${ZTM_HOME:-$folder/zoho-token-manager}${ZTM_SIMULATOR:+/simulator}/NAMES_FILE
  [[ -r $file ]] || return 0
  while IFS= read -r name; do
    [[ $name == "$typed"* ]] || continue
    # A name must stay one word of plain text, within a quote that is open or without one.
    case $quote in
      \') COMPREPLY+=("'$(sed "s/'/'\\\\''/g" <<<"$name")'") ;;
      \") COMPREPLY+=("\"$(sed 's/[\\"$`]/\\&/g; s/!/"\\!"/g' <<<"$name")\"") ;;
      *)
        printf -v name %q "$name"
        name=${name//:/\\:}
        COMPREPLY+=("${name//=/\\=}")
        ;;
    esac
  done <"$file"
}

_ztm() {
  local command=ztm option= position=0 offer= word at typed=${2-${COMP_WORDS[COMP_CWORD]}} quote=
  [[ $COMP_CWORD -lt 2 ]] || command=${COMP_WORDS[1]}
  for ((at = 2; at < COMP_CWORD; at++)); do
    word=${COMP_WORDS[at]}
    if [[ $word == = ]]; then continue
    elif [[ $option ]]; then option=
    elif [[ ' VALUED_FLAGS ' == *" $word "* ]]; then option=$word
    elif [[ $word != -?* && $position -lt 3 ]]; then position=$((position + 1))
    fi
  done
  [[ $option || $typed != -* ]] || option=-
  [[ $position -lt 2 || ' PROGRAM_COMMANDS ' != *" $command "* ]] || option=
  case "$command ${option:-$position}" in
    # OFFERS
  esac

  COMPREPLY=()
  case $offer in
    @names)
      [[ ${COMP_WORDS[COMP_CWORD]} != [\'\"]* ]] || quote=${COMP_WORDS[COMP_CWORD]:0:1}
      typed=${typed#"$quote"}
      [[ $quote ]] || IFS= read typed <<<"$typed"
      _ztm_names "$quote" "$typed"
      ;;
    @files) compopt -o default 2>/dev/null ;;
    @programs)
      compopt -o default 2>/dev/null
      while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -c -- "$typed")
      ;;
    *) for word in $offer; do [[ $word != "$typed"* ]] || COMPREPLY+=("$word"); done ;;
  esac
  return 0
}

complete -F _ztm ztm
