"""Runs Optuna's TPE on the test functions and prints its medians beside those read from standard input."""

import math
import statistics
import sys
import warnings
from collections import defaultdict

import optuna

DEPTHS = (1, 1.2, 3, 3.2)
SCALES = ((10, 3, 17, 3.5, 1.7, 8), (0.05, 10, 17, 0.1, 8, 14), (3, 3.5, 1.7, 10, 17, 8), (17, 8, 0.05, 10, 0.1, 14))
CENTRES = (
    (1312, 1696, 5569, 124, 8283, 5886),
    (2329, 4135, 8307, 3736, 1004, 9991),
    (2348, 1451, 3522, 2883, 3047, 6650),
    (4047, 8828, 8732, 5743, 1091, 381),
)


def branin(trial: optuna.Trial) -> float:
    x, y = trial.suggest_float("x", -5, 10), trial.suggest_float("y", 0, 15)
    valley = y - 5.1 / (4 * math.pi**2) * x * x + 5 / math.pi * x - 6
    return valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(x) + 10 - 0.397887


def hartmann6(trial: optuna.Trial) -> float:
    x = [trial.suggest_float(f"x{i}", 0, 1) for i in range(6)]
    return 3.32237 - sum(
        depth * math.exp(-sum(s * (v - c / 1e4) ** 2 for s, v, c in zip(scales, x, centres)))
        for depth, scales, centres in zip(DEPTHS, SCALES, CENTRES)
    )


def mixed_ackley(trial: optuna.Trial) -> float:
    x = [trial.suggest_int(f"n{i}", -5, 10) for i in range(3)] + [trial.suggest_float(f"x{i}", -5, 10) for i in range(3)]
    squares = statistics.fmean(v * v for v in x)
    cosines = statistics.fmean(math.cos(2 * math.pi * v) for v in x)
    return 20 + math.e - 20 * math.exp(-0.2 * math.sqrt(squares)) - math.exp(cosines)


def main() -> None:
    trials, seeds = int(sys.argv[1]), int(sys.argv[2])
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
    found: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for line in sys.stdin:
        function, sampler, _, value = line.split()
        found[function.lower()][sampler].append(float(value))
    print(f"Distance to the minimum after {trials} trials: median (quartiles) of {seeds} seeds; Optuna {optuna.__version__}")
    for objective in (branin, hartmann6, mixed_ackley):
        results = found[objective.__name__]
        for name, multivariate in (("optuna-independent", False), ("optuna-multivariate", True)):
            for seed in range(seeds):
                study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=multivariate))
                study.optimize(objective, n_trials=trials)
                results[name].append(study.best_value)
        for name, values in results.items():
            low, median, high = statistics.quantiles(values)
            print(f"{objective.__name__:13} {name:20} {median:.3g} ({low:.3g} to {high:.3g})", flush=True)


if __name__ == "__main__":
    main()
