#!/usr/bin/env bash
# Runs of the C engine, fed to both checkers.
# shellcheck disable=SC2016 # the single quotes hold Perl
# shellcheck source=t/proofs/common.sh
. "${srcdir:-.}/t/proofs/common.sh"
cd "$scratch" || exit 1
seed=${KSUB_SEED:-1}
echo "# seed $seed"

# certify ALGORITHM GENERATE-ARGUMENT...: the certificate is valid, and is about the solution that was printed.
certify() {
    rm -f run.json table.json
    "$ksub" generate "${@:2}" --seed $((seed * 1000 + results)) -o instance.json &&
        "$ksub" solve instance.json --algorithm "$1" --steps 9 --certificate run.json --json >solved.json &&
        "$ksub" verify instance.json run.json --json >verified.json &&
        "$ksub" export instance.json -o table.json &&
        same_text "$(edit verified.json '$_ = [@$_{qw(solution value)}]')" \
            "$(edit solved.json '$_ = [@$_{qw(solution value)}]')" &&
        field claim <verified.json >>claims
}

# After one mass of one direction is changed at random, both checkers give the same verdict at the same step.
agree_after_change() {
    edit run.json "srand $((seed * 1000 + results));"'
        my $direction = $_->{directions}[rand @{$_->{directions}}];
        $direction->[rand @$direction] = (qw(0 1 1/2 1/100))[rand 4]' >changed.json &&
        same_text "$("$ksub" verify table.json changed.json | grep -oE '^(Valid|Refuted[^:]*)' | tee -a verdicts)" \
            "$("$checker" table.json changed.json | grep -oE '^(Valid|Refuted[^:]*)' || echo "no verdict")"
}

# tie ALGORITHM OBJECTIVE N K MONOTONE CONSTRAINT...
tie() {
    local arguments=("$2" --n "$3" --k "$4" --monotone "$5" --size 3) type
    for type in "${@:6}"; do arguments+=(--constraint "$type"); done
    ok "C: $*" certify "$1" "${arguments[@]}"
    with_coq ok "$*" "$checker" table.json run.json
    with_coq ok "the same verdict on a changed run" agree_after_change
}

for ((round = 0; round < ${KSUB_ROUNDS:-1}; round++)); do
    for algorithm in auto monotone nonmonotone top-two; do
        tie $algorithm table 4 3 yes uniform
        tie $algorithm table 5 2 no partition
        tie $algorithm coverage 7 1 yes knapsack
        tie $algorithm cut 5 2 no knapsack knapsack
        tie $algorithm facility 5 2 yes graphic laminar
        tie $algorithm sum 5 2 no linear knapsack
    done
    tie auto linear 3 4 yes
    tie auto influence 4 2 yes bases
done
ok "some runs claim the bound for their solution" grep -q solution claims
with_coq ok "some changed runs fail at a step" grep -q "at step" verdicts

# Algorithm 2 leaves half the mass of this one item unused, so random rounding drops it half the time.
echo '{"format": "ksub-instance/1", "n": 1, "k": 2, "objective": {"type": "table", "values": [1, 2, 0]}}' >coin.json
for draw in {1..20}; do
    "$ksub" solve coin.json --algorithm nonmonotone --rounding randomized --seed "$draw" --steps 4 \
        --certificate run.json >/dev/null
    [ "$(field claim <run.json)" = fractional ] && break
done
both "a rounding that loses claims only the fractional bound" 0 "F(x) - f(0) >= " coin.json run.json

for objective in entropy features; do
    ok "C: $objective, whose values are rounded" certify auto $objective --n 5 --k 2 --constraint uniform
    is "auto under one matroid claims the bound for its solution" "$(field claim <verified.json)" solution
done

# Written by version 0.1.0. Every later version must still accept it.
both "a saved certificate" 0 "value - f(0) >= " "$srcdir/t/proofs/saved.json" "$srcdir/t/proofs/saved-certificate.json"

# refused NAME STATUS WORDS SOLVE-ARGUMENT...
refused() {
    says "no certificate for $1" "$2" "$3" "$ksub" solve "${@:4}" --certificate refused.json
}

"$ksub" generate cut --n 4 --k 1 --monotone no -o one-label.json >/dev/null
"$ksub" generate linear --n 21 --k 1 --monotone yes -o large.json >/dev/null
"$ksub" generate table --n 3 --k 2 --constraint label_size -o per-label.json >/dev/null
refused greedy 2 --certificate "$srcdir/t/proofs/saved.json" --algorithm greedy
refused "the sampled engine" 2 --certificate "$srcdir/t/proofs/saved.json" --engine sampled
refused "measured continuous greedy" 2 --certificate one-label.json
refused "per-label constraints" 2 certificate per-label.json
refused "too many items" 3 "n <= 20" large.json
refused "too many steps" 3 "steps" "$srcdir/t/proofs/saved.json" --steps 5000000
ok "and no file is left" test ! -e refused.json
says "export has the same limit" 3 "n <= 20" "$ksub" export large.json

done_testing
