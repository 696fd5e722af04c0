"""Your own f, for: ksub solve examples/oracle.json --oracle 'python3 examples/oracle.py'"""

import json
import sys

for line in sys.stdin:
    labels = json.loads(line)
    # The item at place i sees the places from i - label to i + label; f counts those of 0..7 that are seen.
    seen = {place for i, label in enumerate(labels) if label for place in range(i - label, i + label + 1)}
    print(len(seen & set(range(8))), flush=True)
