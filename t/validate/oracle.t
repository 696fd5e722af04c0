#!/usr/bin/env bash
# --oracle: f from a command.
# shellcheck source=t/support/tap.sh
# shellcheck disable=SC2016 # the oracles are scripts for another shell
. "${srcdir:-.}/t/support/tap.sh"
instance=$srcdir/examples/oracle.json

with() {
    "$ksub" opt "$instance" --oracle "$1" --json
}
if command -v python3 >/dev/null; then
    example="python3 '$srcdir/examples/oracle.py'"
    is "the example's optimum" "$(with "$example" | field value)" 8
    is "solve finds it" "$("$ksub" solve "$instance" --oracle "$example" --json | field value)" 8
else
    skip "the example" "python3 is not installed"
fi
is "a fraction is read exactly, in quotes or not" \
    "$(with 'while read -r s; do [ "$s" = "[0,0,0,0,1,2]" ] && echo \"2/3\" || echo 1/3; done' | field value)" 2/3
says "an oracle that dies" 4 "exited with status 5" with 'exit 5'
says "one that is not there" 4 "not found" with './no-such-oracle'
says "one that prints no number" 4 "the oracle, asked for [" with 'while read -r s; do echo NaN; done'
says "one that prints too much" 4 "more than one line" with 'while read -r s; do printf "1\n2\n"; done'
says "an empty command" 2 "needs an instance file and a command" with ''
says "a file that is no instance" 2 "oracle.py" "$ksub" opt "$srcdir/examples/oracle.py" --oracle cat
done_testing
