"""Writes the Parquet files beside it with pandas and pyarrow, and the values that pandas gives for them."""

import datetime
import decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

HERE = Path(__file__).parent


def write_types() -> None:
    frame = pd.DataFrame()
    for name in ("int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"):
        limits = np.iinfo(name)
        frame[name] = np.array([limits.min, 1, limits.max], dtype=name)
    for name in ("float16", "float32", "float64"):
        frame[name] = np.array([-0.1, np.nan, 3e-6], dtype=name)
    frame["nullable"] = pd.array([1, None, -3], dtype="Int64")
    frame["flag"] = pd.array([True, None, False], dtype="boolean")
    frame["decimal"] = [decimal.Decimal("-12.345"), None, decimal.Decimal("1e20")]
    frame["lag"] = pd.to_timedelta([1500, None, -90_000_000], unit="ms")
    numbers = frame.assign(lag=frame["lag"].dt.total_seconds()).astype("float64")
    frame["word"] = ["Zürich", None, "a,b"]
    frame["category"] = pd.Categorical(["low", "high", "low"])
    frame["day"] = [datetime.date(1969, 12, 31), None, datetime.date(2024, 2, 29)]
    frame["clock"] = [datetime.time(0, 0), None, datetime.time(23, 59, 59, 250000)]
    times = pd.Series(pd.to_datetime(["1969-12-31 23:59:59.250", None, "2024-07-01 12:00:00.125"]))
    for unit in ("ms", "us", "ns"):
        frame[unit] = times.dt.as_unit(unit)
    frame["berlin"] = times.dt.tz_localize("Europe/Berlin")
    frame.to_parquet(HERE / "types.parquet")
    frame[["ns"]].to_parquet(HERE / "int96.parquet", use_deprecated_int96_timestamps=True)
    dated = frame[["word", "category", "day", "clock", "ms", "us", "ns", "berlin"]]
    pd.concat([numbers, dated], axis=1).to_csv(HERE / "types.csv", index=False)


def write_layouts() -> None:
    row = np.arange(60)
    frame = pd.DataFrame({"run": row // 20, "y": np.where(row % 7 == 3, np.nan, row / 4), "tag": row % 3})
    frame["tag"] = "tag " + frame["tag"].astype(str)
    frame.to_csv(HERE / "rows.csv", index=False)
    small = {"row_group_size": 25, "data_page_size": 64, "write_batch_size": 8, "write_statistics": False}
    for codec, version in (("snappy", 1), ("gzip", 2), ("zstd", 2), ("lz4", 1), ("none", 1), ("brotli", 1)):
        frame.to_parquet(HERE / f"{codec}.parquet", compression=codec, data_page_version=f"{version}.0", **small)
    encodings = {"run": "DELTA_BINARY_PACKED", "y": "BYTE_STREAM_SPLIT", "tag": "DELTA_BYTE_ARRAY"}
    frame.to_parquet(HERE / "delta.parquet", use_dictionary=False, column_encoding=encodings, **small)
    pq.write_metadata(pq.read_schema(HERE / "none.parquet"), HERE / "empty.parquet")


def write_indexes() -> None:
    frame = pd.DataFrame({"y": [1.5, 2.5]})
    frame.set_axis(pd.RangeIndex(10, 20, 5, name="t")).to_parquet(HERE / "range.parquet")
    frame.set_axis(pd.date_range("2024-01-01", periods=2)).to_parquet(HERE / "unnamed.parquet")
    frame.set_axis(pd.Index([0.1, 0.2], dtype="float32", name="t")).to_parquet(HERE / "single.parquet")
    months = pd.period_range("2024-01", periods=2, freq="M")
    nested = pd.DataFrame({"point": [{"a": 1, "b": [2]}, None], "month": months})
    nested.assign(y=frame["y"], t=["2024-01-01 10:00", "2024-01-01 11:00"]).to_parquet(HERE / "nested.parquet")


write_types()
write_layouts()
write_indexes()
