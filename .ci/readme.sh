#!/usr/bin/env bash
# Runs the README's examples, taken from the README itself. ManualTests holds its C# to samples/Quickstart, which one runs.
set -euo pipefail

blocks() {
    awk -v fence="\`\`\`$1" '/^```/ { inside = ($0 == fence); next } inside' README.md
}

# The test command has a step of its own.
test_command='^\./build\.sh test\( \|$\)'
blocks sh | grep "$test_command"
blocks sh | grep -v "$test_command" >artifacts/readme.sh
bash -euxo pipefail artifacts/readme.sh >artifacts/readme.log

# In the demo, the best preset is far ahead of the raw values on the pictures and the signals.
for title in 'Pictures of cloth' 'Vibration signals'; do
    grep -A 3 "^$title" artifacts/readme.log | grep -E '^Held-out accuracy +(100|9[0-9])\.[^)]*\) +[1-7][0-9]\.'
done
grep -A 3 '^Handwritten digits' artifacts/readme.log | grep -E '^Held-out accuracy +(100|9[89])\..* 99\..* 9[0-9]\.'
grep -E '^Accuracy (100|9[0-9])\.' artifacts/readme.log
grep -A 1 -x 'row,label,probability' artifacts/readme.log
grep -E '^Accuracy: (100|9[89])[.,]' artifacts/readme.log
grep -E '^Predicted ([0-9]) for a \1\.$' artifacts/readme.log
