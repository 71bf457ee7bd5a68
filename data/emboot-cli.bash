# Completion for emboot-cli. It reads the program's own help, and so cannot be out of date.
# shellcheck shell=bash

_emboot_cli() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help words
    if ((COMP_CWORD == 1)); then
        words=$(LC_ALL=C "$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
    else
        help=$(LC_ALL=C "$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            words=$(sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p' <<<"$help")
        elif [[ $before == --plot && $help == *plots:* ]]; then
            words=$(tr '\n' ' ' <<<"$help" | sed -E 's/.*The +plots:(.*)page +for.*/\1 page, all,/; s/,/=/g')
            compopt -o nospace
        elif [[ $before == --* ]]; then
            words=$(awk -v flag="$before" '$1 == flag && $2 ~ /^[a-z0-9|,-]+$/ { print $2 }' <<<"$help" |
                tr '|,' '  ')
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
}

complete -o default -F _emboot_cli emboot-cli
