#!/usr/bin/env bash
# F and its gradient from the C engine equal those from the program that Coq proves right.
# shellcheck source=t/proofs/common.sh
. "${srcdir:-.}/t/proofs/common.sh"
cd "$scratch" || exit 1
seed=${KSUB_SEED:-1}
echo "# seed $seed"

# random_case SEED N K DIGITS: any table of numbers that long, and a point with zero entries and full rows.
random_case() {
    perl -e '
        my ($seed, $n, $k, $digits) = @ARGV;
        srand $seed;
        my $number = sub { join "", 1 + int rand 9, map { int rand 10 } 2 .. $digits };
        my @values = map { sprintf q{"%s%s/%d"}, rand() < 0.2 ? "-" : "", &$number, 1 + int rand 4 } 1 .. ($k + 1)**$n;
        my @rows = map {
            my ($total, @weights) = (0, map { rand() < 0.3 ? 0 : int rand 10**(1 + $seed % 9) } 0 .. $k);
            $total += $_ for @weights;
            "[" . join(",", map { sprintf q{"%d/%d"}, $_, $total || 1 } @weights[1 .. $k]) . "]"
        } 1 .. $n;
        $" = ",";
        open STDOUT, ">", "point.json";
        print "[@rows]";
        open STDOUT, ">", "table.json";
        print qq({"format": "ksub-instance/1", "n": $n, "k": $k, "objective": {"type": "table", "values": [@values]}})' "$@"
}

# shellcheck disable=SC2016 # the single quotes hold Perl
agree() {
    random_case "$@" && "$checker" --eval table.json point.json >coq.json &&
        "$ksub" eval table.json --at point.json --engine exact --json >c.json &&
        same_text "$(edit c.json '$_ = {%$_{qw(value gradient)}}')" "$(edit coq.json '')"
}

for ((round = 0; round < ${KSUB_ROUNDS:-1}; round++)); do
    for size in "1 1" "1 4" "2 2" "3 5" "4 3" "5 2" "8 1"; do
        for digits in 1 7 16 45; do
            read -r n k <<<"$size"
            with_coq ok "n = $n, k = $k, values of $digits digits" agree $((seed * 1000 + results)) "$n" "$k" "$digits"
        done
    done
done

done_testing
