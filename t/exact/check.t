#!/usr/bin/env bash
# ksub check: verdicts, witnesses, tolerances and sizes past enumeration.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"

# table NAME N K VALUES [MORE KEYS]
table() {
    echo "{\"format\": \"ksub-instance/1\", \"n\": $2, \"k\": $3, ${5:-}
           \"objective\": {\"type\": \"table\", \"values\": [$4]}}" >"$scratch/$1.json"
}

# fields NAME 'PATH...' [FLAGS]
fields() {
    "$ksub" check "$scratch/$1.json" --json "${@:3}" >"$scratch/report" 2>/dev/null
    for path in $2; do field "$path" <"$scratch/report"; done | paste -sd ' '
}

verdicts='k_submodular monotone nonnegative'

table good 2 2 '0, 4, 1, 4, 4, 5, 1, 5, 2'
is "a k-submodular table has no witness" "$(fields good "$verdicts witness method")" "true true true null enumeration"
says "and exits with 0" 0 "all 9 values" "$ksub" check "$scratch/good.json"

table growing 2 1 '0, 1, 1, "7/3"' '"items": ["attic", "cellar"], "labels": ["smoke"],'
is "a gain that grows has a witness" \
    "$(fields growing "$verdicts $(echo witness.{s,t,meet,join,f_s,f_t,f_meet,f_join,amount})")" \
    "false true true [1,0] [0,1] [0,0] [1,1] 1 1 0 7/3 1/3"
says "which is told by name, with status 1" 1 "{attic: smoke, cellar: smoke}  f = 7/3" \
    "$ksub" check "$scratch/growing.json"
is "a large breach is not blamed on floating point" \
    "$("$ksub" check "$scratch/growing.json" 2>&1 | grep -c tolerance)" 0

table pairwise 1 2 '2, 3, 0'
is "two labels whose gains sum below 0 have a witness" \
    "$(fields pairwise "$verdicts $(echo witness.{s,t,join,amount})")" "false false true [1] [2] [0] 1"

table falling 1 2 '1, 4, -0.05'
is "monotonicity and sign have their own witnesses" \
    "$(fields falling "$verdicts $(echo monotone_witness.{s,t,amount} nonnegative_witness.{s,f_s})")" \
    "true false false [0] [2] 21/20 [2] -1/20"
says "and do not refute" 0 "f = -0.05" "$ksub" check "$scratch/falling.json"

table float 2 1 '0, 0.1, 0.2, 0.30000000000000004'
says "a miss of floating point shows all its digits" 1 "f = 0.30000000000000004" "$ksub" check "$scratch/float.json"
says "and names the option, with the size" 1 "--tolerance 4e-17" "$ksub" check "$scratch/float.json"
says "that tolerance allows it, and says so" 0 "largest local breach is 4e-17" \
    "$ksub" check "$scratch/float.json" --tolerance 4e-17
is "a smaller one does not" "$(fields float "k_submodular largest_breach" --tolerance 3.9e-17)" \
    "false 1/25000000000000000"
says "a negative tolerance is refused" 2 "--tolerance" "$ksub" check "$scratch/float.json" --tolerance=-1

# Independent readings make the entropy additive, so its rounding alone breaks submodularity.
readings() {
    perl -e 'my @sizes = (3, 5, 7); my $step = 1;
        print join ",", map { my ($size, $by) = ($_, $step); $step *= $size;
                              "[[" . join(",", map { int($_ / $by) % $size } 0 .. 104) . "]]" } @sizes'
}
echo "{\"format\": \"ksub-instance/1\", \"n\": 3, \"k\": 1,
       \"objective\": {\"type\": \"entropy\", \"readings\": [$(readings)], \"bin_widths\": [1]}}" >"$scratch/entropy.json"
is "rounded logarithms are no violation" "$(fields entropy "$verdicts witness")" "true true true null"
ok "although they do breach the inequality" test "$(fields entropy largest_breach)" != 0

echo '{"format": "ksub-instance/1", "n": 100, "k": 2, "objective": {"type": "cut", "edges": [[0, 1, 1]]}}' \
    >"$scratch/cut.json"
is "past enumeration, the construction answers what it can" "$(fields cut "$verdicts witness method")" \
    "true null true null construction"
says "and says so" 0 "By the construction of this cut objective" "$ksub" check "$scratch/cut.json"
says "an oracle of that size is refused" 3 "3^100 values" \
    "$ksub" check "$scratch/cut.json" --oracle 'while read -r _; do echo 0; done'

done_testing
