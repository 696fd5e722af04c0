#!/usr/bin/env bash
# ksub vectors, and the schemas.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"
cd "$scratch" || exit 1

says "saving them lists them" 0 "solve/best-single" "$ksub" vectors -o vectors.json
is "one operation's" "$("$ksub" vectors --op round | field vectors.0.id)" round/last-fraction
for name in instance vectors; do
    is "the command writes the $name schema" "$("$ksub" vectors --schema $name | field '')" \
        "$(field '' <"$srcdir/schemas/$name.schema.json")"
done
says "an unknown operation" 2 "is not one of" "$ksub" vectors --op rounding

# check TASK [INSTANCE...]
check() {
    "$python" -W ignore "$srcdir/t/validate/vectors.py" "$1" "$srcdir" vectors.json "${@:2}"
}
python=python3
if command -v $python >/dev/null; then
    # A new vector adds a line to vectors.pins; no line ever changes.
    ok "every id names what it always has" diff <(check pins) "$srcdir/t/validate/vectors.pins"
    ok "the answers follow from the definitions" check answers
else
    skip "pins and answers" "python3 is not installed"
fi

$python -c 'import jsonschema' 2>/dev/null || python=/usr/bin/python3
if $python -c 'import jsonschema' 2>/dev/null; then
    set -- uniform partition laminar graphic linear bases knapsack label_size label_knapsack
    for type in table linear coverage cut facility influence entropy features sum; do
        "$ksub" generate $type --n 4 --k 2 --constraint "$1" >"instance-$type.json"
        shift
    done
    ok "vectors and instances of every type meet their schemas, and broken ones do not" check schemas instance-*.json
else
    skip "the schemas" "python3-jsonschema is not installed"
fi
done_testing
