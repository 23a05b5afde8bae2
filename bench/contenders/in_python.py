"""The two Python peers, Py4J and JPype. It speaks as worker.mjs does. Classes are looked up once."""

import json
import os
import sys
import time
from collections.abc import Callable
from typing import Any

MEBIBYTE = (b"farcall" * (1 << 18))[: 1 << 20]

load: Callable[[str], Any]
to_java: Callable[[bytes], Any]
if sys.argv[1] == "jpype":
    import jpype

    jpype.startJVM(classpath=sys.argv[2].split(os.pathsep) if len(sys.argv) > 2 else None)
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


def read_rows() -> str:
    cursor = database.createStatement().executeQuery("select id, name, price from t")
    rows = []
    while cursor.next():
        rows.append((cursor.getInt(1), str(cursor.getString(2)), cursor.getDouble(3)))
    return "{} {} {} {:g}".format(len(rows), *rows[-1])


def fill_cells() -> float:
    sheet = Workbook().createSheet()
    for r in range(1000):
        row = sheet.createRow(r)
        for c in range(10):
            row.createCell(c).setCellValue(r * 10 + c + 0.5)
    return float(sheet.getRow(999).getCell(9).getNumericCellValue())


# For each workload: an operation, and its right answer.
WORKLOADS: dict[str, tuple[Callable[[int], object], Callable[[int], object]]] = {
    "one": (lambda i: java_max(i, 7), lambda i: max(i, 7)),
    "ten": (lambda _: build(10), lambda _: "x" * 8),
    "thousand": (lambda _: build(1000), lambda _: "x" * 998),
    "mebibyte": (lambda _: bytes(copy_of(to_java(MEBIBYTE), len(MEBIBYTE))), lambda _: MEBIBYTE),
}

if len(sys.argv) > 2:
    Workbook = load("org.apache.poi.xssf.usermodel.XSSFWorkbook")
    database = load("org.h2.Driver").load().connect("jdbc:h2:mem:", None)
    database.createStatement().execute(
        "create table t as select x id, 'item ' || x name, x / 2.0e0 price"
        " from system_range(1, 10000)"
    )
    WORKLOADS = {
        "rowsLoop": (lambda _: read_rows(), lambda _: "10000 10000 item 10000 5000"),
        "cells": (lambda _: fill_cells(), lambda _: 9999.5),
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
