# Completions for ztm. Token names come from a file that the app keeps, so the app is never started.

function __ztm_names
    set -l folder $HOME/.config
    test -n "$XDG_CONFIG_HOME"; and set folder $XDG_CONFIG_HOME
    test (uname) = Darwin; and set folder "$HOME/Library/Application Support"
    set folder $folder/zoho-token-manager
    test -n "$ZTM_HOME"; and set folder $ZTM_HOME
    test -n "$ZTM_SIMULATOR"; and set folder $folder/simulator
    cat $folder/NAMES_FILE 2>/dev/null
end

function __ztm_offers
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l command ztm
    set -l option
    set -l offer
    set -l position 0
    set -q words[2]; and set command $words[2]
    for word in $words[3..]
        if test -n "$option"
            set option
        else if contains -- $word VALUED_FLAGS
            set option $word
        else if not string match -qr -- '^-.' $word; and test $position -lt 3
            set position (math $position + 1)
        end
    end
    test -z "$option"; and string match -q -- '-*' "$typed"; and set option -
    test $position -ge 2; and contains -- $command PROGRAM_COMMANDS; and set option
    test -n "$option"; or set option $position
    switch "$command $option"
        # OFFERS
    end

    switch "$offer"
        case @names
            __ztm_names
        case @files
            __fish_complete_path "$typed"
        case @programs
            complete -C "$typed"
        case '*'
            string join \n -- $offer
    end
end

complete -c ztm -f -a '(__ztm_offers)'
