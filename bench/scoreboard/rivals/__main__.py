"""Fits the mean field, ridge and ARX, and writes the predictions of each as `ldnet predict` would."""

import argparse
from pathlib import Path

import numpy as np

from rivals import arx, regression
from rivals.readings import corrected, leading_rows
from rivals.runs import Layout
from rivals.tables import Roles, read, write


def names(text: str) -> list[str]:
    return text.split(",")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, epilog="The other flags are those of `ldnet train`.")
    add = parser.add_argument
    add("--query", type=Path, nargs="+", required=True, help="the rows to predict; their outputs are not read")
    add("--query-inputs", type=Path, help="their inputs (--inputs)")
    add("--readings", type=Path, help="rows of the query whose outputs may be read")
    add("--out", type=Path, required=True, help="a folder for mean.csv, ridge.csv and arx.csv")
    add("--data", type=Path, nargs="+", required=True)
    add("--inputs", type=Path)
    add("--locations", type=Path)
    add("--sample", default="")
    add("--time", required=True)
    add("--until")
    for flag in ("--space", "--input", "--output", "--except-samples"):
        add(flag, type=names, default=[])
    return parser.parse_args()


def main() -> None:
    options = arguments()
    roles = Roles(options.sample, options.time, options.space, options.input, options.output, options.locations)
    table = read(options.data, roles).without(options.except_samples, options.until)
    query = read(options.query, roles)
    readings = read([options.readings], roles) if options.readings else None
    inputs = read([options.inputs], roles) if options.inputs else table
    query_inputs = options.query_inputs or options.inputs
    layout = Layout(table, inputs)
    # Inputs in a table of their own may be joined by lines or held.
    ways = [layout.training(table, inputs, held) for held in ([False, True] if options.inputs else [False])]
    if all(np.allclose(joined.inputs, held.inputs) for joined, held in zip(ways[0].runs, ways[-1].runs, strict=True)):
        del ways[1:]
    drivers = read([query_inputs], roles) if query_inputs else query
    asked = [layout.runs(query, drivers, way.held, readings) for way in ways]
    lead = min(leading_rows(run) for run in asked[0])
    options.out.mkdir(parents=True, exist_ok=True)
    for name, fits in (
        ("mean", regression.mean_fields(ways[0])),
        ("ridge", [fit for way in ways for fit in regression.ridges(way)]),
        ("arx", [fit for way in ways for fit in arx.models(way, lead)]),
    ):
        fields = [np.empty_like(run.outputs) for run in asked[0]]
        for index, output in enumerate(roles.outputs):
            best = min(fits, key=lambda fit: fit.errors[index])
            print(f"{name}, {output}: {best.name}, held {best.held}; held-out RMSE {best.errors[index] ** 0.5:.4g}")
            runs = asked[best.held]
            predicted = corrected(best, ways[best.held].runs, runs) if readings else best.predict(runs)
            for field, own in zip(fields, predicted, strict=True):
                field[:, layout.owners == index] = own[:, layout.owners == index]
        write(options.out / f"{name}.csv", query, layout.at_rows(query, asked[0], fields))


if __name__ == "__main__":
    main()
