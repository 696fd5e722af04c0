#!/usr/bin/env bash
# Constraints and errata through the command.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"

says "errata reproduces every row" 0 "11 of 11 reproduced" "$ksub" errata
is "and says so in JSON" "$("$ksub" errata --json | field reproduced)" true
"$ksub" errata --json | field errata.0.instances.0 >"$scratch/erratum.json"
is "its instances are instance files" "$("$ksub" opt "$scratch/erratum.json" --json | field value)" 1

# instance CONSTRAINT: four items, worth 4, 3, 2, 1 under label 1 and 1 each under label 2.
instance() {
    echo '{"format": "ksub-instance/1", "n": 4, "k": 2,
           "objective": {"type": "linear", "weights": [[4, 1], [3, 1], [2, 1], [1, 1]]},
           "constraints": ['"$1"']}' >"$scratch/instance.json"
}

optima=
while read -r example; do
    instance "$example"
    optima+="$("$ksub" opt "$scratch/instance.json" --json | field value) "
done < <(grep '^{"type"' "$srcdir/docs/constraints.md")
is "the manual's examples have the optima worked out by hand" "$optima" "7 7 6 8 6 7 8 6 9 "

instance '{"type": "partition", "parts": [[0, 1], [1, 2]], "capacities": [1, 1]}'
says "a mistake names its place" 2 "constraints[0].parts[1]" "$ksub" opt "$scratch/instance.json"

done_testing
