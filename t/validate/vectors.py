"""Checks the test vectors against their pins, their schema and the definitions, and instances against theirs.

Usage: vectors.py pins|answers|schemas SRCDIR VECTORS [INSTANCE...]
"""

import hashlib
import itertools
import json
import math
import pathlib
import sys
from fractions import Fraction

task, source = sys.argv[1], pathlib.Path(sys.argv[2])
text = pathlib.Path(sys.argv[3]).read_text()
vectors = json.loads(text, parse_float=Fraction)["vectors"]


def fractions(tree):
    return [fractions(part) for part in tree] if isinstance(tree, list) else Fraction(tree)


def flat(tree):
    return [leaf for part in tree for leaf in flat(part)] if isinstance(tree, list) else [tree]


def table(instance):
    every = itertools.product(range(instance["k"] + 1), repeat=instance["n"])
    return dict(zip(every, fractions(instance["objective"]["values"]), strict=True))


def extension(f, x):
    return sum(
        v * math.prod(row[j - 1] if j else 1 - sum(row) for row, j in zip(x, s, strict=True))
        for s, v in f.items()
    )


def derivative(function, item, label):
    def held(x, j):
        return [*x[:item], [int(j == column + 1) for column in range(len(x[0]))], *x[item + 1 :]]

    return lambda x: function(held(x, label)) - function(held(x, 0))


def within(limit, x):
    mass = [sum(row) for row in x]
    if limit["type"] == "uniform":
        return sum(mass) <= limit["rank"]
    if limit["type"] == "partition":
        return all(
            sum(mass[i] for i in part) <= most
            for part, most in zip(limit["parts"], limit["capacities"], strict=True)
        )
    costs = fractions(limit.get("costs", [1] * len(x)))
    if limit["type"] == "knapsack":
        return sum(c * m for c, m in zip(costs, mass, strict=True)) <= Fraction(limit["budget"])
    budgets = limit.get("budgets", limit.get("capacities"))
    return all(
        sum(c * row[j] for c, row in zip(costs, x, strict=True)) <= most for j, most in enumerate(budgets)
    )


def answer(vector):
    instance, op = vector["instance"], vector["op"]
    f, items, labels = table(instance), range(instance["n"]), range(1, instance["k"] + 1)

    def feasible(x):
        return all(sum(row) <= 1 for row in x) and all(within(limit, x) for limit in instance["constraints"])

    if op == "solve":
        values = {s: v for s, v in f.items() if feasible([[int(j == label) for j in labels] for label in s])}
        assert values[tuple(vector["example"])] == Fraction(vector["exact"])
        return max(values.values())
    if op == "direction":
        # These polytopes have their vertices at multiples of 1/2.
        rows = list(itertools.product([0, Fraction(1, 2), 1], repeat=len(labels)))
        gradient = flat(fractions(vector["gradient"]))
        points = filter(
            feasible, ([list(row) for row in x] for x in itertools.product(rows, repeat=len(items)))
        )
        return max(sum(g * v for g, v in zip(gradient, flat(x), strict=True)) for x in points)
    x = fractions(vector["x"])
    first = [derivative(lambda y: extension(f, y), i, j) for i in items for j in labels]
    if op == "hessian":
        return [derivative(d, i, j)(x) for d in first for i in items for j in labels]
    return extension(f, x) if op in ("value", "round") else [d(x) for d in first]


def pin(vector):
    fixed = [vector.get(key) for key in ("op", "instance", "x", "gradient", "compare", "exact")]
    digest = hashlib.sha256(json.dumps(fixed, sort_keys=True, default=str).encode()).hexdigest()
    return f"{vector['id']} {digest[:12]}"


def check_schemas():
    import jsonschema

    schemas = [
        json.loads((source / f"schemas/{name}.schema.json").read_text()) for name in ("instance", "vectors")
    ]
    for schema in schemas:
        jsonschema.Draft202012Validator.check_schema(schema)
    instances = jsonschema.Draft202012Validator(schemas[0])
    whole = jsonschema.Draft202012Validator(schemas[1])
    file = json.loads(text)
    whole.validate(file)
    for vector in file["vectors"]:
        instances.validate(vector["instance"])
    for path in sys.argv[4:]:
        instances.validate(json.loads(pathlib.Path(path).read_text()))
    good = file["vectors"][0]["instance"]
    knapsack = {"type": "knapsack", "costs": [1]}
    for change in [{"n": 0}, {"constraint": []}, {"objective": {"type": "table", "values": ["1/0"]}}]:
        assert not instances.is_valid(good | change), change
    for change in [{}, {"budget": -1}, {"budget": "-1/2"}]:
        assert not instances.is_valid(good | {"constraints": [knapsack | change]}), change
    file["vectors"][0]["instance"]["k"] = "two"
    assert not whole.is_valid(file)


if task == "pins":
    print(*map(pin, vectors), sep="\n")
elif task == "schemas":
    check_schemas()
else:
    assert len({vector["id"] for vector in vectors}) == len(vectors) > 100
    for vector in vectors:
        exact = flat(fractions(vector["exact"]))
        assert exact == flat(answer(vector)), vector["id"]
        assert all(abs(d - e) <= abs(e) / 10**17 for d, e in zip(flat(vector["decimal"]), exact, strict=True))
