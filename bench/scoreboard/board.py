"""The scoreboard as Markdown."""

import statistics
from collections.abc import Mapping, Sequence

from runs import DEFAULTS, LINEAR, RIVALS, Rivals, Run
from sets import DataSet

COLUMNS = [
    *("data", "test RMSE", "worst seed", "seconds", "in time", "verdict", "linear"),
    *("mean", "ridge", "ARX", "over the best", "others", "target", "met"),
]
MOST_SPREAD = 1.25
MOST_RATIO = 1.1
MOST_SECONDS = 120


def figure(value: float | None) -> str:
    return "" if value is None else f"{value:#.3g}".rstrip(".")


def progress(run: Run) -> str:
    result = f"{' / '.join(map(figure, run.errors))} in {run.seconds:.0f} s {run.verdict}"
    return f"{run.data}, {run.method}, seed {run.seed}: {run.failure or result}".strip()


def met(data: DataSet, index: int, runs: Sequence[Run], seeds: int) -> str:
    failed = sum(1 for run in runs if run.failure)
    if failed:
        return f"no: {failed} failed"
    if len(runs) < seeds:
        return f"{len(runs)} of {seeds} seeds"
    errors = [run.errors[index] for run in runs]
    median = statistics.median(errors)
    if median <= data.tests[index].target:
        return "yes" if max(errors) <= MOST_SPREAD * median else "yes, but a seed is a quarter worse"
    return "no"


def over_best(errors: Sequence[float], plain: Sequence[float]) -> str:
    """The median seed's error over the best plain model's."""
    if not errors or not plain:
        return ""
    ratio = statistics.median(errors) / min(plain)
    return f"{ratio:.2f}" + (", loses" if ratio > MOST_RATIO else "")


def in_time(seconds: Sequence[float]) -> str:
    return ("yes" if max(seconds) <= MOST_SECONDS else "no") if seconds else ""


def cells(data: DataSet, index: int, runs: Sequence[Run], rivals: Rivals, seeds: int) -> list[str]:
    test = data.tests[index]
    ours = [run for run in runs if run.method == DEFAULTS]
    scored = [run for run in ours if not run.failure]
    errors = [run.errors[index] for run in scored]
    seconds = [run.seconds for run in scored]
    return [
        f"`{data.name}` {test.name or test.run or test.output}".strip() + f", {data.unit}",
        figure(statistics.median(errors)) if errors else "",
        figure(max(errors, default=None)),
        f"{statistics.median(seconds):.0f} ({max(seconds):.0f})" if seconds else "",
        in_time(seconds),
        ", ".join(sorted({run.verdict for run in scored})),
        next(("failed" if run.failure else figure(run.errors[index]) for run in runs if run.method == LINEAR), ""),
        *(figure(rivals[name][index]) if rivals else "" for name in RIVALS),
        over_best(errors, [own[index] for own in rivals.values()]),
        test.published,
        f"{test.target:g}",
        met(data, index, ours, seeds),
    ]


def board(sets: Sequence[DataSet], runs: Sequence[Run], rivals: Mapping[str, Rivals], seeds: int) -> str:
    table = [COLUMNS, ["---"] * len(COLUMNS)]
    for data in sets:
        own = [run for run in runs if run.data == data.name]
        table += [cells(data, index, own, rivals[data.name], seeds) for index in range(len(data.tests))]
    lines = ["| " + " | ".join(row) + " |" for row in table]
    lines += [
        "",
        "The RMSE and the seconds of `train` are medians over the seeds; the longest time is in brackets.",
        "In time: every seed within two minutes. Loses: by more than a tenth to the mean field, ridge or ARX.",
        "",
    ]
    return "\n".join(lines + [f"- `{data.name}`: {data.note}." for data in sets if data.note])
