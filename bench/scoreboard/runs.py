"""Trains and scores through the command line, and keeps each run as a line of JSON."""

import hashlib
import json
import os
import re
import shlex
import subprocess
import tempfile
import threading
import time
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import groupby
from pathlib import Path

from scoring import RunError, model_error, write_readings
from sets import DataSet

DEFAULTS = "defaults"
LINEAR = "linear"
TERMINATED = 143
READING_DONE = "Training on "
TIME_LEFT = re.compile(r"\d+% (?:\(about (\d+) (s|min|h) left\))?")
SECONDS_IN = {"s": 1, "min": 60, "h": 3600}
HERE = Path(__file__).resolve().parent
RIVALS = ("mean", "ridge", "arx")

# By plain model, an error for each of a set's tests.
Rivals = dict[str, list[float]]


@dataclass
class Run:
    """One training. A failed run has a reason in place of errors."""

    data: str
    method: str
    seed: int
    launcher: str
    flags: list[str]
    # One for each of the set's tests.
    errors: list[float] = field(default_factory=list)
    # Of the whole `train` process.
    seconds: float = 0
    processor_seconds: float = 0
    verdict: str = ""
    failure: str = ""
    # For each line of progress in training: its second, and the seconds that it says are left, or 0 if it does not say.
    forecasts: list[tuple[float, int]] = field(default_factory=list)


def processor_seconds() -> float:
    """Of all the commands that have ended."""
    times = os.times()
    return times.children_user + times.children_system


@dataclass
class Watch:
    """Follows what a training says. It stops one by the signal to terminate, which is treated as Ctrl-C is."""

    run: Run
    stop_seconds: float
    start: float = field(default_factory=time.monotonic)
    training: bool = False

    def hear(self, line: str, process: subprocess.Popen[str]) -> None:
        if line.startswith(READING_DONE):
            self.training = True
            if self.stop_seconds:
                threading.Timer(self.stop_seconds, process.terminate).start()
        elif self.training and (said := TIME_LEFT.match(line)):
            left = int(said[1]) * SECONDS_IN[said[2]] if said[1] else 0
            self.run.forecasts.append((time.monotonic() - self.start, left))


@dataclass
class Runner:
    launcher: str
    generator: str
    flags: list[str]
    data_folder: Path
    out: Path
    # If above zero, a training is stopped so many seconds after it has read its data.
    stop_seconds: float = 0

    @cached_property
    def json_flag(self) -> list[str]:
        """Release 1.0 has no verdict. Asking also builds the launcher before anything is timed."""
        usage = self.call(self.launcher, ["train", "--help"], self.out / "help.log")
        return ["--json"] if "--json" in usage else []

    def folder(self, data: DataSet) -> Path:
        return (self.out if data.generated else self.data_folder) / data.name

    def kept(self) -> list[Run]:
        """The earlier runs of this launcher with these flags, oldest first."""
        path = self.out / "runs.jsonl"
        lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
        runs = [Run(**json.loads(line)) for line in lines]
        return [run for run in runs if (run.launcher, run.flags) == (self.launcher, self.flags)]

    def run(self, data: DataSet, method: str, seed: int) -> Run:
        run = Run(data.name, method, seed, self.launcher, self.flags)
        try:
            self.measure(data, run)
        except RunError as cause:
            run.failure = str(cause)
        with (self.out / "runs.jsonl").open("a", encoding="utf-8") as file:
            print(json.dumps(asdict(run)), file=file)
        return run

    def measure(self, data: DataSet, run: Run) -> None:
        stem = self.out / f"{data.name}-{run.method}-{run.seed}"
        model, log, predictions = stem.with_suffix(".ldnet"), stem.with_suffix(".log"), self.out / "predictions.csv"
        # The checkpoint of an interrupted run would be resumed, and its time not counted.
        for old in self.out.glob(stem.name + ".*"):
            old.unlink()
        if data.generated:
            self.generate(data, log)
        train, query = self.words(data, data.train), self.words(data, data.query)
        command = ["train", *train, *data.roles.split(), "--seed", str(run.seed), "--model", str(model)]
        command += ["--until", data.until] if data.until else []
        command += ["--method", LINEAR] if run.method == LINEAR else []
        command += self.json_flag + self.flags
        start, spent = time.monotonic(), processor_seconds()
        printed = self.call(self.launcher, command, log, Watch(run, self.stop_seconds))
        run.seconds, run.processor_seconds = time.monotonic() - start, processor_seconds() - spent
        run.verdict = json.loads(printed)["verdict"] if self.json_flag and printed else ""
        for read, tests in groupby(data.tests, lambda test: test.read):
            command = ["predict", *query, "--model", str(model), "--out", str(predictions), "--quiet"]
            if read:
                write_readings(data, read, Path(query[1]), self.out / "readings.csv")
                command += ["--readings", str(self.out / "readings.csv")]
            self.call(self.launcher, command, log)
            run.errors += [model_error(data, test, predictions) for test in tests]
        predictions.unlink()

    def rivals_file(self, data: DataSet) -> Path:
        """Named after the code that its figures rest on, so that a change computes them anew."""
        sources = [HERE / "sets.py", HERE / "scoring.py", *sorted(HERE.glob("rivals/*.py"))]
        digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
        return self.out / f"{data.name}-rivals-{digest[:8]}.json"

    def kept_rivals(self, data: DataSet) -> Rivals:
        path = self.rivals_file(data)
        return dict(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else {}

    def rivals(self, data: DataSet) -> Rivals:
        """Fits the plain models, unless their errors are kept. They get the same readings as ours."""
        if kept := self.kept_rivals(data):
            return kept
        log = self.out / f"{data.name}-rivals.log"
        if data.generated:
            self.generate(data, log)
        query = [{"--data": "--query", "--inputs": "--query-inputs"}.get(w, w) for w in self.words(data, data.query)]
        errors: Rivals = {name: [] for name in RIVALS}
        with tempfile.TemporaryDirectory() as folder:
            for read, group in groupby(data.tests, lambda test: test.read):
                command = ["-m", "rivals", *self.words(data, data.train), *query, *data.roles.split(), "--out", folder]
                command += ["--until", data.until] if data.until else []
                if read:
                    write_readings(data, read, Path(query[1]), Path(folder, "readings.csv"))
                    command += ["--readings", str(Path(folder, "readings.csv"))]
                self.call(shlex.quote(str(HERE / "python")), command, log)
                for test in group:
                    for name in RIVALS:
                        errors[name].append(model_error(data, test, Path(folder, name + ".csv")))
        self.rivals_file(data).write_text(json.dumps(errors), encoding="utf-8")
        return errors

    def generate(self, data: DataSet, log: Path) -> None:
        for seed, part in enumerate(("train", "test"), start=1):
            folder = self.folder(data) / part
            if not (folder / "inputs.csv").exists():
                flags = ["--samples", "12", "--seed", str(seed), "--out", str(folder), "--quiet"]
                self.call(self.generator, ["generate", data.name, *flags], log)

    def words(self, data: DataSet, flags: str) -> list[str]:
        return [word.format(self.folder(data)) for word in flags.split()]

    @staticmethod
    def call(launcher: str, arguments: list[str], log: Path, watch: Watch | None = None) -> str:
        command, lines = shlex.split(launcher) + arguments, []
        with tempfile.TemporaryFile("w+", encoding="utf-8") as out:
            with subprocess.Popen(command, stdout=out, stderr=subprocess.PIPE, encoding="utf-8") as process:
                for line in process.stderr or ():
                    lines.append(line)
                    if watch:
                        watch.hear(line, process)
            out.seek(0)
            printed = out.read()
        with log.open("a", encoding="utf-8") as file:
            print(shlex.join(command), "".join(lines), printed, sep="\n", file=file)
        if process.returncode not in (0, TERMINATED if watch and watch.stop_seconds else 0):
            reason = "".join(lines).strip().rpartition("\n")[2]
            raise RunError(f"{arguments[0]} exited with {process.returncode}: {reason}")
        return printed
