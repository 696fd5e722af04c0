#!/usr/bin/env bash
# Flags, help, standard input and exit statuses.
# shellcheck source=t/support/tap.sh
. "${srcdir:-.}/t/support/tap.sh"
cd "$scratch" || exit

echo '{"format": "ksub-instance/1", "n": 2, "k": 2,
 "objective": {"type": "Table", "values": [0, 4, 1, 4, 4, 5, 1, 5, 2]},
 "constraints": [{"type": " UNIFORM", "rank": 1}]}' >good.json
sed 's/5, 2]/5, 20]/' good.json >bad.json
echo '[[0.5, 0], [0, "1/2"]]' >point.json

says "the version" 0 "ksub 0." "$ksub" --version
says "no command" 2 "ksub --help" "$ksub"
says "a mistyped command" 2 'did you mean "solve"' "$ksub" slove good.json
says "an unknown command" 2 "see ksub --help" "$ksub" frobnicate
says "a mistyped flag" 2 "did you mean --steps" "$ksub" solve good.json --stpes 8
says "a shortened flag" 2 "did you mean --epsilon" "$ksub" solve good.json --eps 0.1
says "a flag with one dash" 2 "did you mean --json" "$ksub" opt good.json -json
says "another command's flag" 2 "see ksub opt --help" "$ksub" opt good.json --hessian
says "a flag without its value" 2 "--steps needs a value" "$ksub" solve good.json --steps --json
says "a value for --json" 2 "takes no value" "$ksub" opt good.json --json=no
says "a bad value names only its flag" 2 "ksub: --steps" "$ksub" solve good.json --steps -1
says "no file" 2 "usage: ksub opt FILE" "$ksub" opt
says "two files" 2 "one word too many" "$ksub" opt good.json bad.json
says "an absent file" 2 "absent.json: cannot read" "$ksub" opt absent.json
says "a folder" 2 "cannot read" "$ksub" opt .
says "no point" 2 "--at" "$ksub" round good.json
says "standard input twice" 2 "both" "$ksub" eval - --at -
says "a bad point in the argument" 2 "--at: line 1" "$ksub" eval good.json --at '[[1,'
says "a point of another size names the instance" 2 "good.json: the point has" "$ksub" eval good.json --at '[[1]]'
echo '[[1]]' >small.json
says "and its own file" 2 "small.json, for good.json: the point has" "$ksub" round good.json --at small.json
says "a refutation" 1 "k-submodular" "$ksub" check bad.json
says "an argument cannot steer the terminal" 2 '"?[2J??"' "$ksub" $'\e[2J\xC2\x9B'

is "a point from a file" "$("$ksub" eval good.json --at point.json --json | field value)" 5/2
is "a point from standard input" "$("$ksub" eval --json --at - good.json <point.json | field value)" 5/2
is "a point in the argument" "$("$ksub" eval - --at="$(cat point.json)" --json <good.json | field value)" 5/2
is "--steps=8" "$("$ksub" solve good.json --steps=8 --json | field steps)" 8
cp good.json ./-odd.json
is "a file after --" "$("$ksub" opt --json -- -odd.json | field value)" 4
is "nothing on standard error without a terminal" "$("$ksub" solve good.json 2>&1 >/dev/null)" ""

# Every flag that the help lists is in the man page.
documented() {
    local flag status=0
    grep -qE "^\.SS \"?$1" "$srcdir/man/ksub.1" || return 1
    for flag in $("$ksub" "$1" --help | grep -oE '^  --[a-z-]+'); do
        sed 's/\\-/-/g' "$srcdir/man/ksub.1" | grep -qE -e "$flag([^a-z-]|$)" || { echo "$flag"; status=1; }
    done
    return $status
}

for name in $("$ksub" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    says "$name --help has an example" 0 $'Example:\n  ' "$ksub" "$name" --help
    is "help $name" "$("$ksub" help "$name")" "$("$ksub" "$name" -h)"
    ok "$name is in the man page" documented "$name"
done

done_testing
