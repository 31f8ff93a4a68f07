# Completion for lame-llvm. The compiler itself suggests commands, options and their values.

_lame_llvm() {
    local current=$2 previous=$3 line=${COMP_LINE:0:COMP_POINT}
    local -a words=() files=()
    case $previous in
    -o | --cpu) ;; # With no suggestion, the shell offers any file.
    --sysroot) mapfile -t files < <(compgen -d -- "$current") ;;
    *)
        [[ " $line" == *" -- "* ]] && return
        line=${line#*"$1"}
        mapfile -t words < <(command "$1" "[suggest:${#line}]" "$line" 2>/dev/null)
        case $previous in
        -O | --emit | --fp-model | --target | --language)
            mapfile -t words < <(printf '%s\n' "${words[@]}" | grep -v '^[-/]')
            ;;
        *)
            [[ $current == -* ]] || mapfile -t words < <(printf '%s\n' "${words[@]}" | grep -v '^[-/]')
            mapfile -t files < <(compgen -d -- "$current"; compgen -f -- "$current" | grep -iE '\.(lame|la|mm|matrx|mv)$')
            ;;
        esac
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${words[*]}" -- "$current")
    COMPREPLY+=("${files[@]}")
}

complete -o filenames -o default -F _lame_llvm lame-llvm
