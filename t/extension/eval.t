#!/usr/bin/env bash
# ksub eval, as a user runs it.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"
cd "$scratch" || exit 1

# instance FILE N K OBJECTIVE [MORE FIELDS]
instance() {
    echo "{\"format\": \"ksub-instance/1\", \"n\": $2, \"k\": $3, \"objective\": $4${5:+, $5}}" >"$1"
}

# get FIELD ARGUMENTS...
get() {
    "$ksub" eval "${@:2}" --json | field "$1"
}

# rows COUNT ROW
rows() {
    perl -e 'print "[", join(",", ($ARGV[1]) x $ARGV[0]), "]"' "$1" "$2"
}

instance table.json 2 2 '{"type": "table", "values": [0, 4, 1, 4, 4, 5, 1, 5, 2]}' \
    '"items": ["hall", "lab"], "labels": ["heat", "damp"]'
x='[[0.5, 0.25], [0, "1/3"]]'
is "the value of a table" "$(get value table.json --at "$x")" 31/12
is "its gradient" "$(get gradient table.json --at "$x")" '[["4","1"],["2","1"]]'
is "its Hessian" "$(get hessian table.json --at "$x" --hessian)" \
    '[["0","0","-4","0"],["0","0","0","0"],["-4","0","0","0"],["0","0","0","0"]]'
says "the text uses names" 0 "lab:  heat = 2,  damp = 1" "$ksub" eval table.json --at "$x" --hessian

for name in monotone-partition nonmonotone-graphic; do
    file=$shared/cases/$name.json
    if [ ! -f "$file" ]; then
        skip "$name" "no public data"
        continue
    fi
    field instance <"$file" >case.json
    for part in value gradient; do
        is "$name: $part" "$(get $part case.json --at "$(field x <"$file")")" "$(field $part <"$file")"
    done
done

sampled=(--engine sampled --at "$x")
is "a table is checked before a radius rests on it" "$(get ranges table.json "${sampled[@]}")" checked
is "the probability follows --eta" "$(get probability table.json "${sampled[@]}" --eta 0.001)" 999/1000
is "the paper's estimator takes 2nk + 1 values a sample" \
    "$(get queries table.json "${sampled[@]}" --estimator paper --samples 100)" 905
is "a seed gives the same bytes on any number of threads" \
    "$("$ksub" eval table.json "${sampled[@]}" --samples 300000 --seed 7 --threads 3 --json)" \
    "$("$ksub" eval table.json "${sampled[@]}" --samples 300000 --seed 7 --threads 1 --json)"
ok "and another seed does not" test "$(get value table.json "${sampled[@]}" --seed 7)" != \
    "$(get value table.json "${sampled[@]}" --seed 8)"
instance rising.json 2 1 '{"type": "table", "values": [0, 1, 1, 5]}'
is "any other table gets its true ranges" "$(get ranges rising.json --engine sampled --at '[[0.5], [0.5]]')" table

instance cut.json 300 1 '{"type": "cut", "edges": [[0, 1, 2], [1, 299, 4]]}'
rows 300 '["1/3"]' >third.json
is "a closed form is exact past enumeration" "$(get value cut.json --at third.json)" 4/3
is "with its Hessian" "$(get hessian.1.299 cut.json --at third.json --hessian)" -4
says "in doubles it has sure radii" 0 "Value 1.33333, within" "$ksub" eval cut.json --at third.json --engine closed
says "a long gradient is cut short" 0 "and 280 more" "$ksub" eval cut.json --at third.json

instance entropy.json 300 1 "{\"type\": \"entropy\", \"readings\": $(rows 300 '[[1, 2, 2]]')}"
says "exact refuses what it cannot enumerate" 3 "sampled" "$ksub" eval entropy.json --at third.json
is "auto samples it" "$(get engine entropy.json --at third.json --engine auto --samples 10)" sampled
says "closed refuses it" 2 "no closed form" "$ksub" eval entropy.json --at third.json --engine closed
echo "{\"solution\": $(rows 300 1), \"value\": \"0\"}" >solved.json
says "a solution is exact at any size" 0 "Value 0.918296" "$ksub" eval entropy.json --solution solved.json
echo '[2, 1]' >labels.json
is "and may be bare labels" "$(get value table.json --solution labels.json)" 5
echo '[3, 1]' >labels.json
says "which are checked" 2 "ksub: --solution: labels.json: " "$ksub" eval table.json --solution labels.json
is "or stand in the argument" "$(get value table.json --solution ' [2, 1]')" 5
says "and are checked there" 2 "ksub: --solution: [0]" "$ksub" eval table.json --solution '[3, 1]'

cat >oracle.pl <<'PERL'
$| = 1;
while (<STDIN>) { my $count = tr/1//; print $count ** $ARGV[0], "\n" }
PERL
echo '{"format": "ksub-instance/1", "n": 40, "k": 1}' >open.json
oracle=(eval open.json --at "$(rows 40 '[0.5]')" --engine sampled --samples 3 --oracle)
says "an unchecked oracle is marked" 0 "ASSUMES" "$ksub" "${oracle[@]}" "perl oracle.pl 1"
says "and refuted if a gain shows it" 1 "f is not k-submodular: item 0" "$ksub" "${oracle[@]}" "perl oracle.pl 2"

says "a point of the wrong shape" 2 "n is 2" "$ksub" eval table.json --at '[[0, 0]]'
says "a row above 1" 2 "more than 1" "$ksub" eval table.json --at '[[0.5, 0.6], [0, 0]]'
says "no point" 2 "--at" "$ksub" eval table.json
says "two points" 2 "either" "$ksub" eval table.json --at "$x" --solution labels.json
says "a sampled Hessian" 2 "needs the exact engine" "$ksub" eval table.json "${sampled[@]}" --hessian
says "no samples" 2 "--samples" "$ksub" eval table.json "${sampled[@]}" --samples 0
done_testing
