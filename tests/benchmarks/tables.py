"""Reading a table of three columns, as a rig records it."""

import io
import time
import tracemalloc

import numpy as np

from exercises.tables.numbers import read_numbers
from tests.benchmarks.result import Result
from tests.exercises.tables.files import mat, saved, xlsx_of_xml


def recording(rows):
    time_s = np.arange(rows) / 5000
    return np.column_stack([time_s, 5 * (time_s * 5 % 1), 4 + 3 * np.cos(31 * time_s)]).round(4)


def csv(rows):
    options = {"fmt": "%.4f", "delimiter": ",", "newline": "\r\n", "comments": ""}
    return saved(np.savetxt, recording(rows), header="t [s],encoder [V],LVDT [V]", **options)


def workbook(rows):
    return xlsx_of_xml(
        "".join(
            f'<row r="{line}">'
            + "".join(f'<c r="{name}{line}"><v>{x}</v></c>' for name, x in zip("ABC", row, strict=True))
            + "</row>"
            for line, row in enumerate(recording(rows).tolist(), 1)
        )
    )


def best_seconds(work, rounds):
    times = []
    for _ in range(rounds):
        started = time.process_time()
        work()
        times.append(time.process_time() - started)
    return min(times)


def reading(name, data, rows, at_most=None, rounds=5):
    assert np.array_equal([column.values for column in read_numbers(data).columns], recording(rows).T)
    milliseconds = 1e3 * best_seconds(lambda: read_numbers(data), rounds)
    return Result(f"read {rows:,} rows of {name}", milliseconds, "ms", at_most=at_most)


def measure():
    short, long = csv(10_000), csv(300_000)
    italian = b"Prova 3;;\r\n" + long.replace(b",", b";").replace(b".", b",")
    tracemalloc.start()
    read_numbers(italian)
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yardstick = best_seconds(lambda: np.loadtxt(io.BytesIO(short), delimiter=",", skiprows=1), 40)
    return [
        reading("CSV", short, 10_000, at_most=8, rounds=40),
        Result("numpy.loadtxt on the same file, told its dialect", 1e3 * yardstick, "ms"),
        reading("CSV", long, 300_000, at_most=300),
        reading("CSV with semicolons and decimal commas", italian, 300_000, at_most=300),
        Result("memory to read that file", megabytes, "MB", at_most=60),
        reading("xlsx", workbook(300_000), 300_000, rounds=2),
        reading(".mat", mat({"M": recording(300_000)}, do_compression=True), 300_000),
    ]
