# shellcheck shell=bash
# Runs the groups of .ci/run in two lanes, and counts their steps. A group is a function named group_NAME.

logs=artifacts/ci

# The arguments are a name, and the numbers that passed, failed and were skipped.
record() {
    printf '%s\t%s\t%s\t%s\n' "$2" "$3" "$4" "$1" >>"$logs/results"
}

# A step's output is shown whole when it ends, so that the lanes do not mix theirs.
run() {
    local name=$1 start=$SECONDS status=0
    shift
    flock "$logs/lock" echo "... $name has started"
    "$@" </dev/null >"$logs/$name.log" 2>&1 || status=$?
    {
        flock 9
        echo "=== $name"
        cat "$logs/$name.log"
        echo "=== $name: exit code $status after $((SECONDS - start)) s"
    } 9>"$logs/lock"
    return "$status"
}

step() {
    if run "$@"; then record "$1" 1 0 0; else record "$1" 0 1 0; fi
}

# Takes the counts from the command's last line. Without that line, it is one failure.
counted_step() {
    local status=0 pattern='^([0-9]+) passed, ([0-9]+) failed, ([0-9]+) skipped$'
    run "$@" || status=$?
    if [[ $(tail -n 1 "$logs/$1.log") =~ $pattern ]] && ((status == 0 || BASH_REMATCH[2] > 0)); then
        record "$1" "${BASH_REMATCH[@]:1}"
    else
        record "$1" 0 1 0
    fi
}

# Each lane takes the next group that the other has not claimed.
run_lane() {
    local group
    for group in "$@"; do
        mkdir "$logs/$group.claimed" 2>/dev/null || continue
        ("group_$group" && touch "$logs/$group.ended")
    done
}

# A pipeline keeps both lanes in the foreground, where Ctrl-C reaches them.
run_groups() {
    local group
    { run_lane "$@" >&3 3>&- | run_lane "$@" >&3 3>&-; } 3>&1
    for group in "$@"; do
        [[ -e $logs/$group.ended ]] || record "the group $group, which did not run to its end" 0 1 0
    done
}

report() {
    awk -F '\t' '
        { passed += $1; failed += $2; skipped += $3 }
        $2 > 0 { print "FAILED: " $4 }
        END {
            print passed " passed, " failed " failed" (skipped > 0 ? ", " skipped " skipped" : "")
            exit failed > 0
        }' "$logs/results"
}

# The arguments are the stages, each a list of groups, then --, and then any groups to keep to.
# A stage begins when the one before it has ended.
run_stages() {
    local stages=() stage group chosen
    while [[ $1 != -- ]]; do
        stages+=("$1")
        shift
    done
    shift
    for group in "$@"; do
        [[ " ${stages[*]} " == *" $group "* ]] || { echo "There is no group '$group'. Choose among: ${stages[*]}" >&2; return 2; }
    done

    rm -rf "$logs"
    mkdir -p "$logs"
    for stage in "${stages[@]}"; do
        chosen=()
        for group in $stage; do
            if (($# == 0)) || [[ " $* " == *" $group "* ]]; then chosen+=("$group"); fi
        done
        run_groups "${chosen[@]}"
    done
    echo "All took $SECONDS s."
    report
}
