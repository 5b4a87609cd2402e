"""Writes random data files, and has the real libraries read them with random arguments.

It is given a folder and seeds, and gives each call with what came of it.
"""

import gzip
import json
import os
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
import openpyxl
import pandas as pd
import polars as pl

NAMES = ["id", "town", "price", "day", "note", "note", "note.1", "", " qty ", "a,b", "größe", "7"]
ODD = ["", "NA", "null", "-", "nan", " 1", "1e3", "inf", "1_0", "1,5", "1.000", 'x"y', "a\nb", "#1"]
CELLS: list[Callable[[Random], Any]] = [
    lambda r: r.randrange(-2, 2000),
    lambda r: r.randrange(900) / 8,
    lambda r: r.choice(["tea", "cake", "$3.50", "é", "two words", "1.2.2024"]),
    lambda r: r.choice([True, False]),
    lambda r: f"2024-0{r.randrange(1, 4)}-{r.randrange(10, 31)}",
]


def table(r: Random, is_odd: bool = True) -> tuple[list[str], list[list[Any]]]:
    names = r.sample(NAMES if is_odd and r.random() < 0.5 else NAMES[:5], r.randrange(1, 5))
    makers = [r.choice(CELLS) for _ in names]
    oddness = r.choice([0, 0, 0.1, 0.3]) if is_odd else 0
    rows = [
        [r.choice(ODD) if r.random() < oddness else make(r) for make in makers]
        for _ in range(r.randrange(6))
    ]
    return names, rows


def some(r: Random, choices: dict[str, list[Any]], chance: float = 0.12) -> dict[str, Any]:
    return {name: r.choice(values) for name, values in choices.items() if r.random() < chance}


def call(function: str, path: str, options: dict[str, Any]) -> str:
    given = "".join(f", {name}={value!r}" for name, value in options.items())
    return f"{function}({path!r}{given})"


def write_csv(r: Random, stem: str) -> tuple[str, list[str], str, str]:
    names, rows = table(r)
    separator = r.choice(",,,,;\t| ")

    def field(cell: Any) -> str:
        text = str(cell)
        is_quoted = separator in text or "\n" in text or r.random() < 0.05
        return '"' + text.replace('"', '""') + '"' if is_quoted else text

    lines = [separator.join(map(field, row)) for row in [names, *rows]]
    for extra in ["", " ", "Title", "# remark", separator, f"x{separator}" * 4]:
        if r.random() < 0.07:
            lines.insert(r.choice([0, r.randrange(len(lines) + 1)]), extra)
    if r.random() < 0.07:
        lines[1:] = [line + separator for line in lines[1:]]
    ending = r.choice(["\n"] * 6 + ["\r\n"] * 3 + ["\r"])
    encoding = r.choice(["utf-8"] * 8 + ["utf-8-sig", "latin-1", "utf-16"])
    data = (ending.join(lines) + r.choice([ending, ending, ""])).encode(encoding)
    path = stem + r.choice([".csv"] * 6 + [".csv.gz"])
    Path(path).write_bytes(gzip.compress(data) if path.endswith(".gz") else data)
    return path, names, separator, encoding


def layout_choices(r: Random, names: list[str]) -> dict[str, list[Any]]:
    name, width = r.choice(names), len(names)
    return {
        "header": [None, 0, 1, 2],
        "names": [list("uvwxyz"[: width + more]) for more in (0, 0, 0, -1, 1)],
        "usecols": [[name], r.sample(names, min(2, width)), [0], [width - 1, 0], ["nope"], ["u"]],
        "index_col": [0, name, False, [name], 1, "nope", None],
        "skiprows": [1, 2, [1], [0, 2]],
        "nrows": [1, 2],
        "dtype": ["str", {name: "float64"}, {name: "category"}, {name: "str"}, {0: "str"}],
        "parse_dates": [[name], True, [0], ["nope"]],
        "na_values": ["-", ["tea", "cake"], [-1], {name: ["-"]}],
        "keep_default_na": [False],
        "thousands": [",", "."],
        "decimal": [","],
    }


def pandas_csv(r: Random, stem: str) -> str:
    path, names, separator, encoding = write_csv(r, stem)
    options = some(r, layout_choices(r, names), r.choice([0, 0.08, 0.16]))
    rare: dict[str, list[Any]] = {
        "comment": ["#"],
        "skipinitialspace": [True],
        "skip_blank_lines": [False],
        "escapechar": ["-"],
        "engine": ["python", "c"],
        "on_bad_lines": ["skip"],
        "skipfooter": [1],
        "na_filter": [False],
        "quoting": [3],
        "true_values": [["tea", "cake"]],
    }
    options |= some(r, rare, 0.04)
    if r.random() < 0.9:
        options["sep"] = r.choice([" ", r"\s+"]) if separator == " " else separator
    if encoding != "utf-8" and r.random() < 0.7:
        options["encoding"] = encoding
    return call("pd.read_csv", path, options)


def polars_csv(r: Random, stem: str) -> str:
    path, names, separator, _ = write_csv(r, stem)
    choices: dict[str, list[Any]] = {
        "has_header": [False],
        "skip_rows": [1, 2],
        "new_columns": [list("uvwxyz"[: len(names)])],
        "null_values": ["NA", ["-", "tea"]],
        "try_parse_dates": [True],
        "infer_schema_length": [0, 2, None],
        "quote_char": [None],
        "n_rows": [1],
        "truncate_ragged_lines": [True],
    }
    function = r.choice(["pl.read_csv", "pl.scan_csv"])
    if function == "pl.read_csv":
        choices["columns"] = [names[:1], names[::-1], ["nope"]]
    options = some(r, choices, 0.08) | ({"separator": separator} if r.random() < 0.9 else {})
    return call(function, path, options)


def excel(r: Random, stem: str) -> str:
    names, rows = table(r)
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Sales", r.choice([0, 0, 0, 1]))
    above: list[list[Any]] = r.choice([[], [], [], [["Title"]], [[]], [["Title"], []]])
    margin = [None] * r.choice([0, 0, 0, 1])
    is_dated = r.random() < 0.5
    for row in [*above, [2024 if name == "7" else name for name in names], *rows]:
        cells = [
            pd.Timestamp(cell) if is_dated and str(cell).startswith("2024-01") else cell
            for cell in row
        ]
        sheet.append(margin + cells)
        if r.random() < 0.04:
            sheet.append([])
    book.save(f"{stem}.xlsx")
    choices = layout_choices(r, names) | {"sheet_name": ["Sales", "Sale", 0, 1]}
    choices["usecols"] += ["A", "A:B"]
    return call("pd.read_excel", f"{stem}.xlsx", some(r, choices, r.choice([0, 0.08, 0.16])))


def records(r: Random, stem: str) -> str:
    names, rows = table(r)
    found = [
        {
            n: None if r.random() < 0.1 else c
            for n, c in zip(names, row, strict=True)
            if r.random() < 0.9
        }
        for row in rows
    ]
    has_lines = r.random() < 0.5
    by_column = {name: [row[at] for row in rows] for at, name in enumerate(names)}
    whole = json.dumps(r.choice([found, found, by_column, *found[:1]]), indent=r.choice([None, 1]))
    path = f"{stem}.json"
    Path(path).write_text(
        "".join(json.dumps(each) + "\n" for each in found) if has_lines else whole
    )
    has_lines ^= r.random() < 0.15
    if r.random() < 0.4:
        return call("pl.read_ndjson" if has_lines else "pl.read_json", path, {})
    options = some(r, {"orient": ["records", "columns", "index"], "dtype": [False]})
    return call("pd.read_json", path, options | ({"lines": True} if has_lines else {}))


def parquet(r: Random, stem: str) -> str:
    names, rows = table(r, is_odd=False)
    frame = pd.DataFrame(rows, columns=list(dict.fromkeys(f"{n}{i}" for i, n in enumerate(names))))
    frame["gaps"] = pd.Series([None if r.random() < 0.3 else 1 for _ in rows], dtype=object)
    frame["gaps"] = frame["gaps"].astype(
        r.choice(["Int64", "float32", "category", "string", "M8[s]"])
    )
    frame["wait"] = pd.to_timedelta(range(len(rows)), unit="h")
    path = f"{stem}.parquet"
    if r.random() < 0.4:
        pl.from_pandas(frame).write_parquet(path)
    else:
        index = r.choice([None, None, "wait", ["wait", frame.columns[0]]])
        frame = (
            frame.set_index(index) if index else frame.iloc[r.choice([slice(9), slice(9, 0, -2)])]
        )
        frame.to_parquet(path, index=r.choice([None, None, True, False]))
    options = some(r, {"columns": [["gaps"], ["wait", "gaps"], ["nope"]]}, 0.3)
    return call(r.choice(["pd.read_parquet", "pd.read_parquet", "pl.read_parquet"]), path, options)


def array(r: Random, stem: str) -> str:
    shape = [r.randrange(1, 4) for _ in range(2)]
    if r.random() < 0.3:
        np.save(stem, np.zeros(shape[: r.randrange(3)], r.choice(["f4", "i8", "?", "U2", "i2,f4"])))
        return call("np.load", f"{stem}.npy", {})
    delimiter = r.choice([" ", ",", "\t"])
    header = r.choice(["", "", delimiter.join("abc"[: shape[1]])])
    path = stem + r.choice([".txt", ".txt", ".gz"])
    np.savetxt(path, np.ones(shape), "%g", delimiter, header=header, comments=r.choice(["# ", ""]))
    function, skip = r.choice([("np.loadtxt", "skiprows"), ("np.genfromtxt", "skip_header")])
    choices: dict[str, list[Any]] = {
        skip: [1],
        "usecols": [0, (0, 1), [-1]],
        "unpack": [True],
        "ndmin": [1, 2],
        "max_rows": [1, 2],
        "dtype": ["int64", "str", "i4,i4", None],
    }
    options = some(r, choices, 0.15) | ({"delimiter": delimiter} if r.random() < 0.6 else {})
    return call(function, path, options)


def outcome(code: str) -> dict[str, Any]:
    try:
        value = eval(code)
        value = value.collect() if isinstance(value, pl.LazyFrame) else value
    except (Exception, pl.exceptions.PanicException) as error:
        return {"raised": f"{type(error).__name__}: {error}"[:200]}
    if isinstance(value, list):
        return {}
    if isinstance(value, np.ndarray):
        return {"shape": value.shape, "dtypes": [value.dtype.name]}
    labels = [each if isinstance(each, str | int) else repr(each) for each in value.columns]
    levels = value.index.names if isinstance(value, pd.DataFrame) else []
    return {
        "labels": labels,
        "dtypes": [str(each) for each in value.dtypes],
        "missing": value.isna().any().tolist() if isinstance(value, pd.DataFrame) else [],
        "length": len(value),
        "indexNames": [name for name in levels if name is not None],
    }


MAKERS = [pandas_csv] * 5 + [polars_csv, polars_csv, excel, records, records, parquet, array]

warnings.simplefilter("ignore")
request = json.load(sys.stdin)
os.chdir(request["folder"])
calls = [MAKERS[seed % len(MAKERS)](Random(seed), str(seed)) for seed in request["seeds"]]
results = [{"code": code, **outcome(code)} for code in calls]
Path(sys.argv[1]).write_text(json.dumps(results, default=str))
