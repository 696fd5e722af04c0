#!/usr/bin/env bash
# More features fit than any value can be computed for. Each command still ends, with an answer that is true.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"
cd "$scratch" || exit 1

# write FILE N CATEGORIES ROWS FIXED: one target, random features, room for all, and the first few fixed.
write() {
    perl -MJSON::PP -e 'my ($n, $categories, $rows, $fixed) = map $_ + 0, @ARGV; srand 1;
        sub column { my $count = shift; [map int rand $count, 1 .. $rows] }
        print encode_json({format => "ksub-instance/1", n => $n, k => 1, constraints => [{type => "uniform", rank => $n}],
            fixed => [map { $_ <= $fixed ? 1 : 0 } 1 .. $n],
            objective => {type => "features", smoothing => 1, targets => [column(2)],
                features => [map column($categories), 1 .. $n]}})' "${@:2}" >"$1"
}
# summary FILE: why it stopped, how many items it took, and what proves its guarantee.
summary() {
    echo "$(field stopped <"$1") $(field solution <"$1" | tr -cd 1 | wc -c) $(field guarantee.by <"$1")"
}

# Two of these have 10^6 outcomes, and three are past the limit.
write wide.json 6 700 4000 0
for algorithm in auto greedy; do
    ok "$algorithm: the limit of outcomes does not lose the answer" \
        sh -c "'$ksub' solve wide.json --algorithm $algorithm --time-limit 0 --json >$algorithm.json"
    is "which is stopped, and rests on the bound alone" "$(summary $algorithm.json)" "work 2 upper bound"
done
"$ksub" solve wide.json --algorithm monotone --steps 2 --samples 2 --json >named.json
is "a named rule that meets the limit returns greedy's" "$(summary named.json)" "work 2 upper bound"
says "opt ends there too, though no budget holds it" 3 "Stopped" "$ksub" opt wide.json --time-limit 0 --proof wide.proof
says "and its proof of the gap holds" 0 "Valid: no feasible assignment is worth more" "$ksub" verify wide.json wide.proof
says "one such value names the limit" 3 "joint outcomes" "$ksub" eval wide.json --at '[[1], [1], [1], [0], [0], [0]]'

write narrow.json 60 2 100 0
"$ksub" solve narrow.json --json >narrow.out
is "greedy's budget ends a default solve" "$(field stopped <narrow.out) $(field guarantee.by <narrow.out)" "work upper bound"

write fixed.json 40 2 100 20
"$ksub" solve fixed.json --time-limit 0.05 --json >fixed.out
is "the first gains can be stopped as well" "$(summary fixed.out)" "time-limit 20 none"
done_testing
