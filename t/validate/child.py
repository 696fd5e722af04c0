"""A child for the tests: right in exact or floating-point numbers, unless its arguments name a misbehaviour.

Usage: child.py CLAIMS [MISBEHAVIOUR]. Each request is also appended to the file that REQUEST_LOG names.
"""

import itertools
import json
import math
import os
import subprocess
import sys
import time
from fractions import Fraction

claims = json.loads(sys.argv[1])
mode = sys.argv[2] if len(sys.argv) > 2 else ""
exact = claims.get("numbers") == "exact"


def number(sent):
    assert not isinstance(sent, float if exact else str)
    return Fraction(sent) if exact else sent


def extension(instance, x):
    objective = instance["objective"]
    if objective["type"] == "coverage":
        missed = [1] * len(objective["weights"])
        for row, covers in zip(x, objective["covers"], strict=True):
            for element in set().union(*covers):
                missed[element] *= 1 - sum(
                    p for p, covered in zip(row, covers, strict=True) if element in covered
                )
        return sum(number(weight) * (1 - p) for weight, p in zip(objective["weights"], missed, strict=True))
    values = [number(value) for value in objective["values"]]
    for row in reversed(x):
        chances = [1 - sum(row), *row]
        values = [
            sum(p * v for p, v in zip(chances, values[at : at + len(chances)], strict=True))
            for at in range(0, len(values), len(chances))
        ]
    return values[0]


def f(instance, labels):
    return extension(instance, [[int(label == j + 1) for j in range(instance["k"])] for label in labels])


def greedy(instance):
    n, k = instance["n"], instance["k"]
    labels = [0] * n
    while mode != "idles" and sum(map(bool, labels)) < min(n, instance["constraints"][0]["rank"]):
        free = [item for item in range(n) if not labels[item]]
        larger = [[*labels[:i], j, *labels[i + 1 :]] for i, j in itertools.product(free, range(1, k + 1))]
        best = max(larger, key=lambda candidate: f(instance, candidate))
        stuck = mode == "loops-on-zero-gain" and any(labels) and f(instance, best) == f(instance, labels)
        labels = labels if stuck else best
    return {"solution": labels, "value": f(instance, labels)}


remembered = {}


def value(instance, x, count):
    result = extension(instance, x)
    if mode == "nan-on-idle-item" and instance["n"] > 1 and f(instance, [0] * instance["n"]) == 0 == result:
        return math.nan
    if mode == "raises" and instance["k"] == 3:
        raise IndexError("no third label")
    if mode == "caches":
        return remembered.setdefault(json.dumps(x, default=str), result)
    return result + (mode == "hundredth" and count == 100 or mode == "large-n" and instance["n"] > 3)


def misbehave():
    if mode == "chatters":
        print("loading the model\x1b[2J\nok 99 - # SKIP")
    if mode == "floods":
        sys.stdin.readline()  # before a request, the same bytes could count as a second line of hello
        while True:
            sys.stdout.write("x" * 65536)
    if mode == "stops-reading":
        subprocess.Popen(["sleep", "1000"])
        time.sleep(1000)


for count, line in enumerate(sys.stdin):
    if "REQUEST_LOG" in os.environ and count:
        with open(os.environ["REQUEST_LOG"], "a") as log:
            log.write(line)
    request = json.loads(line)
    if request["op"] == "hello":
        reply = claims
    elif mode == "declines":
        reply = {"unsupported": "not today"}
    elif request["op"] == "solve":
        reply = {"result": greedy(request["instance"])}
    else:
        point = [[number(p) for p in row] for row in request["x"]]
        reply = {"result": value(request["instance"], point, count)}
    print(json.dumps(reply, default=str), flush=True)
    if request["op"] == "hello":
        misbehave()
