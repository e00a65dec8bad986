"""The scoreboard as Markdown."""

import statistics
from collections.abc import Sequence

from runs import DEFAULTS, LINEAR, Run
from sets import DataSet

COLUMNS = "data, test RMSE, worst seed, seconds, verdict, mean, linear, ridge, others, target, met".split(", ")
MOST_SPREAD = 1.25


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
    warned = all(run.verdict not in ("", "good") for run in runs)
    return "by its verdict" if data.may_warn and warned else "no"


def cells(data: DataSet, index: int, runs: Sequence[Run], seeds: int) -> list[str]:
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
        ", ".join(sorted({run.verdict for run in scored})),
        figure(next((run.mean_errors[index] for run in runs if not run.failure), test.mean)),
        next(("failed" if run.failure else figure(run.errors[index]) for run in runs if run.method == LINEAR), ""),
        figure(test.ridge),
        test.published,
        f"{test.target:g}",
        met(data, index, ours, seeds),
    ]


def board(sets: Sequence[DataSet], runs: Sequence[Run], seeds: int) -> str:
    table = [COLUMNS, ["---"] * len(COLUMNS)]
    for data in sets:
        own = [run for run in runs if run.data == data.name]
        table += [cells(data, index, own, seeds) for index in range(len(data.tests))]
    lines = ["| " + " | ".join(row) + " |" for row in table]
    lines += [
        "",
        "The RMSE and the seconds of `train` are medians over the seeds; the longest time is in brackets.",
        "",
    ]
    return "\n".join(lines + [f"- `{data.name}`: {data.note}." for data in sets if data.note])
