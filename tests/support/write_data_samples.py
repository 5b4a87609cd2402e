"""Has the real libraries write one small file of each format, and gives them in base64."""

import base64
import io
import json
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

FRAME = pd.DataFrame(
    {
        "town": ["Northby", None, "R&D <1>"],
        "visits": [3, 1, 2],
        "share": [0.5, None, 1.0],
        "open": [True, False, True],
        "day": pd.to_datetime(["2024-01-02", "2024-02-03", "2024-03-04"]),
        "kind": pd.Categorical(["a", "b", "a"]),
        "wait": pd.to_timedelta([1, 2, 3], unit="h"),
    }
)
WRITERS: dict[str, Callable[[io.BytesIO], object]] = {
    "csv": lambda file: FRAME.to_csv(file, index=False),
    "gz": lambda file: FRAME.to_csv(file, index=False, compression="gzip"),
    "zip": lambda file: FRAME.to_csv(file, index=False, compression="zip"),
    "json": lambda file: FRAME.to_json(file, orient="records", date_format="iso"),
    "parquet": FRAME.to_parquet,
    "xlsx": lambda file: FRAME.iloc[:, :5].to_excel(file, sheet_name="Q1 & Q2", index=False),
    "npy": lambda file: np.save(file, np.zeros((2, 3), dtype="<f4")),
    "npz": lambda file: np.savez_compressed(file, x=np.zeros(4), y=np.int16(1)),
}


def written(write: Callable[[io.BytesIO], object]) -> str:
    file = io.BytesIO()
    write(file)
    return base64.b64encode(file.getvalue()).decode()


Path(sys.argv[1]).write_text(json.dumps({name: written(each) for name, each in WRITERS.items()}))
