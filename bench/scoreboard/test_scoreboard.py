"""The test rules and the scoreboard's judgement, on tables small enough to work out."""

import tempfile
import unittest
from pathlib import Path

from board import in_time, met, over_best
from runs import DEFAULTS, Run
from scoring import RunError, model_error, rows, write_readings
from sets import SETS

NAMED = {data.name: data for data in SETS}


def score(name, lines, test=0):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "predictions.csv")
        path.write_text("\n".join(lines), encoding="utf-8")
        return model_error(NAMED[name], NAMED[name].tests[test], path)


def judge(name, errors, verdict="good"):
    runs = [Run(name, DEFAULTS, 1, "", [], errors=[error], verdict=verdict) for error in errors]
    return met(NAMED[name], 0, runs, 3)


class ScoreboardTest(unittest.TestCase):
    def test_silverbox_scores_each_run_from_its_row_51_in_millivolts(self):
        lines = ["run,y,Prediction (y)"]
        for run, last in (("multisine", 0.002), ("arrow_full", 0.003)):
            lines += [f"{run},0,9"] * 50 + [f"{run},0,{last}"]
        self.assertAlmostEqual(score("silverbox", lines, 0), 2)
        self.assertAlmostEqual(score("silverbox", lines, 1), 3)

    def test_the_transformer_scores_the_whole_days_of_2018_without_their_midnights(self):
        rows = ["2017-12-31 23:00:00,0,9", "2018-01-01 00:00:00,0,9", "2018-01-01 10:00:00,0,2"]
        rows.append("2018-06-26 10:00:00,0,9")
        self.assertEqual(score("transformer", ["date,OT,Prediction (OT)", *rows]), 2)

    def test_the_transformers_second_line_scores_the_hours_after_noon(self):
        rows = ["2018-01-01 12:00:00,0,9", "2018-01-01 13:00:00,0,2", "2018-01-02 00:00:00,0,9"]
        self.assertEqual(score("transformer", ["date,OT,Prediction (OT)", *rows], 1), 2)

    def test_silverbox_reads_only_the_rows_that_it_does_not_score(self):
        with tempfile.TemporaryDirectory() as folder:
            query, readings = Path(folder, "query.csv"), Path(folder, "readings.csv")
            query.write_text("\n".join(["run,y"] + [f"{run},{i}" for run in "ab" for i in range(60)]), encoding="utf-8")
            write_readings(NAMED["silverbox"], NAMED["silverbox"].tests[0].read, query, readings)
            self.assertEqual([int(row["y"]) for row in rows(readings)], list(range(50)) * 2)

    def test_the_dead_sensor_is_not_scored(self):
        lines = ["Tree 4-8,Tree 4-9,Prediction (Tree 4-8),Prediction (Tree 4-9)", "20,0,23,99", ",0,50,99"]
        self.assertEqual(score("room-fires", lines), 3)

    def test_the_battery_scores_each_output_by_itself_and_the_furnace_pools_them(self):
        lines = ["voltage,cell_temp,Prediction (voltage),Prediction (cell_temp)", "4,20,3,23"]
        self.assertEqual([score("battery", lines, test) for test in (0, 1)], [1, 3])
        self.assertAlmostEqual(score("furnace", ["T1,T2,scored,Prediction (T1),Prediction (T2)", "0,0,1,1,7"]), 5)

    def test_a_generated_case_is_scored_against_its_deviation(self):
        self.assertAlmostEqual(score("wake", ["velocity,Prediction (velocity)", "8,9", "12,11"]), 0.5)

    def test_a_missing_prediction_fails_the_run_unless_its_row_is_unscored(self):
        lines = ["y,scored,Prediction (y)", "1,0,", "1,1,3"]
        self.assertEqual(score("tanks", lines), 2)
        self.assertRaises(RunError, score, "tanks", [*lines, "1,1,"])

    def test_the_median_meets_a_target(self):
        self.assertEqual(judge("tanks", [0.2, 0.3, 0.32]), "yes")
        self.assertEqual(judge("tanks", [0.2, 0.31, 0.32], "weak"), "no")
        self.assertIn("a quarter worse", judge("tanks", [0.2, 0.2, 0.26]))
        self.assertEqual(judge("tanks", [0.2]), "1 of 3 seeds")
        self.assertEqual(judge("falling-creek", [3, 3, 3], "weak"), "no")

    def test_the_median_may_be_a_tenth_behind_the_best_plain_model(self):
        self.assertEqual(over_best([1, 2.1, 9], [5, 2, 3]), "1.05")
        self.assertEqual(over_best([1, 2.3, 9], [5, 2, 3]), "1.15, loses")
        self.assertEqual(over_best([1], []), "")

    def test_every_seed_must_train_within_two_minutes(self):
        self.assertEqual([in_time(seconds) for seconds in ([5, 120], [5, 5, 121], [])], ["yes", "no", ""])
