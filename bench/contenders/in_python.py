"""The two Python peers, Py4J and JPype. It speaks as worker.mjs does. Classes are looked up once."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

MEBIBYTE = (b"farcall" * (1 << 18))[: 1 << 20]

load: Callable[[str], Any]
to_java: Callable[[bytes], Any]
if sys.argv[1] == "jpype":
    import jpype

    jpype.startJVM()
    load, to_java = jpype.JClass, jpype.JArray(jpype.JByte)
else:
    from py4j.java_gateway import JavaGateway

    load, to_java = JavaGateway.launch_gateway(die_on_exit=True).jvm.__getattr__, bytes

java_max = load("java.lang.Math").max
Builder = load("java.lang.StringBuilder")
copy_of = load("java.util.Arrays").copyOf


def build(calls: int) -> str:
    builder = Builder()
    for _ in range(calls - 2):
        builder = builder.append("x")
    return str(builder.toString())


# For each workload: an operation, and its right answer.
WORKLOADS: dict[str, tuple[Callable[[int], object], Callable[[int], object]]] = {
    "one": (lambda i: java_max(i, 7), lambda i: max(i, 7)),
    "ten": (lambda _: build(10), lambda _: "x" * 8),
    "thousand": (lambda _: build(1000), lambda _: "x" * 998),
    "mebibyte": (lambda _: bytes(copy_of(to_java(MEBIBYTE), len(MEBIBYTE))), lambda _: MEBIBYTE),
}

assert java_max(0, 7) == 7
print(json.dumps(list(WORKLOADS)), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    operation, answer = WORKLOADS[request["workload"]]
    start = time.perf_counter()
    for i in range(request["count"]):
        result = operation(i)
    seconds = time.perf_counter() - start
    assert result == answer(request["count"] - 1)
    print(seconds, flush=True)
