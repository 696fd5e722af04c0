#!/usr/bin/env bash
# A harness can fail, its finding replays in ksub, past findings stay fixed, and the planted faults still fit the source.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"
ulimit -c 0
own=$builddir/t/fuzz/own.test
cd "$scratch" || exit 1

perl -e 'for (1 .. 1500) { open my $f, ">", "input-$_" or die; print $f pack "N", $_ }'
ok "the example's correct code gives no finding" "$own" input-*
says "its faulty gradient is found" 134 "FINDING in own-harness: gradient[" env MY_FAULT=gradient "$own" input-*
says "its faulty solver is found" 134 "the solution gains" env MY_FAULT=solver "$own" input-*

# replays HARNESS INPUT: the command that the harness prints works on the file that it writes.
replays() {
    local command
    command=$(KSUB_FUZZ_SAVE=case.json "$builddir/t/fuzz/$1.test" "$2" | head -n 1) &&
        [[ $command == "ksub "* ]] && eval "\"\$ksub\" ${command#ksub }"
}
for harness in exact sampled solve lp round own; do
    ok "a case of $harness converts to an instance that ksub replays" replays "$harness" input-3
done
KSUB_FUZZ_SAVE=case.json "$builddir/t/fuzz/check.test" input-3 >/dev/null
ok "and so does a case of check" "$ksub" opt case.json

# Past findings.
echo '{"format": "ksub-instance/1", "n": 1, "k": 1, "objective": {"type": "table", "values": [0, 1]}}' >one.json
for rule in auto monotone nonmonotone top-two; do
    "$ksub" solve one.json --algorithm $rule --certificate $rule.json >/dev/null
    ok "at k = 1 the certificate of $rule verifies" "$ksub" verify one.json $rule.json
done

# The campaigns have a makefile of their own. It is tried without a fuzzer, so that clang is not needed.
links_for_campaigns() {
    echo 'int main(void) { return 0; }' >main.c
    env -u MAKEFLAGS make -s -C "$srcdir" -f fuzz/build.mk OUT="$scratch/out" "$scratch/out/$1" \
        CCACHE= CLANG="$CC" SANITIZE=-O0 LIBRARY="$builddir/.libs/libcore.a" LINK="$CC ${LDFLAGS-} $scratch/main.c"
}
for source in "$srcdir"/fuzz/*.c; do
    harness=$(basename "$source" .c)
    ok "the campaigns' makefile links $harness" links_for_campaigns "$harness"
done

ok "every planted fault still matches one place in the source" "$srcdir/fuzz/plant" --check
printf 'stale | exact | src/base/number.c\n- no such text\n+ other text\n' >stale.txt
says "a fault that matches nothing is an error" 2 "stale: its text occurs 0 times" \
    "$srcdir/fuzz/plant" --check --list stale.txt
done_testing
