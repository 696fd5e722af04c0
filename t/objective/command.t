#!/usr/bin/env bash
# ksub generate, and the examples of docs/formats.md.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"

for type in table linear coverage cut facility influence entropy features sum; do
    "$ksub" generate "$type" --n 4 --k 3 --constraint partition --constraint knapsack >"$scratch/instance.json"
    is "$type is k-submodular" "$("$ksub" check "$scratch/instance.json" --json | field k_submodular)" true
done
is "constraints come in order" "$(field constraints.1.type <"$scratch/instance.json")" knapsack
is "or not at all" "$("$ksub" generate --constraint none | field constraints)" "[]"
is "non-monotone" "$("$ksub" generate --monotone no | "$ksub" check - --json | field monotone)" false
is "a seed fixes the bytes" "$("$ksub" generate table --seed 5)" "$("$ksub" generate table --seed 5)"
ok "another changes them" test "$("$ksub" generate --seed 5 | field objective)" != "$("$ksub" generate | field objective)"
is "constraints leave the objective alone" "$("$ksub" generate --constraint graphic | field objective)" \
    "$("$ksub" generate | field objective)"
says "a large sparse instance" 0 "n = 100000" "$ksub" generate coverage --n 100000 --k 1 -o "$scratch/large.json"

"$ksub" generate matching --n 10 --dimensions 4 --size 3 >"$scratch/matching.json"
is "a matching has a matroid a dimension" "$(field constraints.3.type <"$scratch/matching.json")" partition
is "and its planted optimum" "$("$ksub" opt "$scratch/matching.json" --json | field value)" 3

# ratio RULE: F at the end of the rule's run on its bad case, over the optimum.
ratio() {
    "$ksub" generate "tight-$1" | "$ksub" solve - --algorithm "$1" --json >"$scratch/run.json" || return
    perl -e 'my ($value, $optimum) = map { my ($p, $q) = split "/"; $p / ($q // 1) } @ARGV;
             printf "%.4f", $value / $optimum' \
        "$(field fractional_value <"$scratch/run.json")" "$(field optimum <"$scratch/run.json")"
}
is "the monotone rule meets its bound" "$(ratio monotone)" 0.5000
is "the nonmonotone rule comes near its bound" "$(ratio nonmonotone)" 0.4000
is "top-two falls below a half" "$(ratio top-two)" 0.4857

says "an unknown objective" 2 "is not one of: table" "$ksub" generate tree
says "an unknown constraint" 2 "cannot generate a constraint" "$ksub" generate --constraint tree
says "a kind that cannot lose" 2 "always monotone" "$ksub" generate coverage --monotone no
says "a cut of one item" 2 "on one item" "$ksub" generate cut --n 1 --monotone no
says "a bad case has no size" 2 "--n is not an option" "$ksub" generate tight-monotone --n 3
says "a matching larger than n" 2 "--size" "$ksub" generate matching --size 7
says "too many pairs" 3 "n * k" "$ksub" generate --n 1000000 --k 1000
says "too large a table" 3 "for generating" "$ksub" generate table --n 13 --k 3
says "too many similarities" 3 "for generating" "$ksub" generate facility --n 100000
many=()
for _ in {0..64}; do many+=(--constraint uniform); done
says "too many constraints" 3 "64 constraints" "$ksub" generate "${many[@]}"

perl -0777 -ne 'my $count = 0;
    for (/```json\n(.*?)```/sg) {
        open my $file, ">", "'"$scratch"'/example" . ++$count . ".json" or die;
        print $file /"format"/ ? $_ : qq({"format": "ksub-instance/1", "n": 2, "k": 2, "objective": $_});
    }' "$srcdir/docs/formats.md"
for example in 1 2 3 4 5 6 7 8 9; do
    ok "example $example of the manual" "$ksub" check "$scratch/example$example.json"
done

is "generated features are few enough to solve" "$("$ksub" generate features --n 100 --k 1 | field constraints.0.rank)" 8
done_testing
