"""The data sets: their roles, their test rows, and the figures that come with them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

Row = Mapping[str, str]


def every_row(_row: Row, _index: int) -> bool:
    return True


@dataclass(frozen=True)
class Test:
    """One line of the scoreboard. Its figures are in the set's unit."""

    target: float
    # The one test run that this line scores; by default all.
    run: str = ""
    published: str = ""
    # What tells this line from the set's others, if they score the same run.
    name: str = ""
    # The one output that this line scores; by default all, pooled.
    output: str = ""
    # Which of the set's scored rows this line scores.
    scored: Callable[[Row, int], bool] = every_row
    # The rows of the query whose outputs the prediction is given as readings.
    read: Callable[[Row, int], bool] | None = None


@dataclass(frozen=True)
class DataSet:
    """A set's flags name files relative to its folder, which stands for {}."""

    name: str
    unit: str
    roles: str
    tests: tuple[Test, ...]
    train: str = "--data {}/train.csv.gz"
    query: str = "--data {}/test.csv.gz"
    # Whether a row counts, given its index within its run.
    scored: Callable[[Row, int], bool] = every_row
    unscored_columns: tuple[str, ...] = ()
    # A training table's rows before this date, for a set that is one record.
    until: str = ""
    # From the file's unit to the set's.
    factor: float = 1
    # Whether `generate` makes the data. Errors are then over the test field's standard deviation.
    generated: bool = False
    note: str = ""

    def role(self, flag: str) -> str:
        words = self.roles.split()
        return words[words.index(flag) + 1] if flag in words else ""


def marked(row: Row, _index: int) -> bool:
    return row["scored"] == "1"


def first_fifty(_row: Row, index: int) -> bool:
    return index < 50


def at_hours(*hours: int) -> Callable[[Row, int], bool]:
    return lambda row, _index: int(row["date"][11:13]) in hours


SIGNAL = "--sample run --time t --input u --output y"
CREEK = "--data {}/raw/FCR_2013_2018_Observed_with_GLM_output.csv --inputs {}/raw/FCR_2013_2018_Drivers.csv"
FIRE_TABLES = "--locations {}/locations.csv --inputs {}/inputs.csv"
FIRE_TESTS = ("NIST_NRC_Test_05_file_1", "NIST_NRC_Test_16_file_1")


def generated(name: str, signal: str, output: str) -> DataSet:
    return DataSet(
        name,
        "of its deviation",
        f"--sample sample --time time --space x --input {signal} --output {output}",
        (Test(0.05),),
        train="--data {}/train/observations.csv --inputs {}/train/inputs.csv",
        query="--data {}/test/observations.csv --inputs {}/test/inputs.csv",
        generated=True,
        note="twelve runs of seed 1 train, and twelve of seed 2 are scored",
    )


SETS = (
    DataSet(
        "helium",
        "%",
        "--sample run --time time_s --space height_m --output helium_pct"
        " --input flow_l_min,source_height_m,source_y_m,vent_area_cm2,two_vents",
        (Test(0.95),),
        train="--data {}/train.csv --inputs {}/inputs.csv",
        query="--data {}/test.csv --inputs {}/inputs.csv",
    ),
    DataSet(
        "mendota",
        "°C",
        "--sample year --time day --space depth_m --output temp_c"
        " --input shortwave_w_m2,longwave_w_m2,air_temp_c,humidity_pct,wind_m_s",
        (Test(0.9),),
        train="--data {}/train.csv --inputs {}/inputs.csv",
        query="--data {}/test.csv --inputs {}/inputs.csv",
    ),
    DataSet(
        "falling-creek",
        "°C",
        "--time time --space depth --input ShortWave,LongWave,AirTemp,RelHum,WindSpeed --output temp_observed",
        (Test(1.9, published="a physical lake model 1.94"),),
        train=CREEK,
        query=CREEK,
        until="2017-01-01",
        note="five weather inputs; scored from 2017 on",
    ),
    DataSet(
        "room-fires",
        "°C",
        "--sample run --time Time --space x,y,z --input hrr,door,vent,fire_y,T0 --output T",
        (Test(24),),
        train="--data {}/raw " + FIRE_TABLES + " --except-samples " + ",".join(FIRE_TESTS),
        query="--data " + " ".join("{}/raw/" + run + ".csv" for run in FIRE_TESTS) + " " + FIRE_TABLES,
        unscored_columns=("Tree 4-9",),
        note="runs 5 and 16 are scored without the dead sensor, `Tree 4-9`; training is not told of it",
    ),
    DataSet(
        "heat-sink",
        "K",
        "--sample run --time t --space x,y,z --input P1,P2,h --output T",
        (Test(0.04),),
        train="--data {}/train.csv.gz --inputs {}/inputs.csv",
        query="--data {}/test.csv.gz --inputs {}/inputs.csv",
    ),
    DataSet(
        "silverbox",
        "mV",
        SIGNAL,
        (
            Test(0.26, "multisine", published="linear 6.96, GRU 1.49, best 0.30", read=first_fifty),
            Test(0.5, "arrow_full", published="linear 14.4, GRU 2.80, best 0.26", read=first_fifty),
            Test(0.26, "arrow_no_extrapolation", published="linear 6.58, GRU 0.95, best 0.26", read=first_fifty),
        ),
        scored=lambda _row, index: index >= 50,
        factor=1000,
        note="the official rule: each test's first 50 outputs are given as readings, and are not scored",
    ),
    DataSet(
        "tanks",
        "V",
        SIGNAL,
        (Test(0.30, published="linear 0.588, GRU 0.396, best 0.30"),),
        scored=marked,
        note="the first 50 rows are not scored, nor used to set the starting state",
    ),
    DataSet(
        "positioning",
        "mm",
        SIGNAL,
        (Test(5.5, published="linear 5.53, GRU 220, best 2.64"),),
        scored=marked,
        factor=1000,
        note="the first 20 rows are not scored, nor used to set the starting state",
    ),
    DataSet(
        "well-netherlands",
        "m",
        "--sample run --time t --input rr,tg,tn,tx,pp,hu,fg,qq,et --output head",
        (Test(0.062, published="15 teams: median 0.102, best 0.069"),),
    ),
    DataSet(
        "well-usa",
        "m",
        "--sample run --time t --input PRCP,TMAX,TMIN,Stage_m,ET --output head",
        (Test(0.22, published="best team 0.202"),),
    ),
    DataSet(
        "transformer",
        "°C",
        "--time date --input HUFL,HULL,MUFL,MULL,LUFL,LULL --output OT",
        (
            Test(3.9, published="holding the reading 5.50", name="from midnight", read=at_hours(0)),
            Test(
                3.15,
                published="holding the reading 3.52",
                name="from noon",
                scored=at_hours(*range(13, 24)),
                read=at_hours(0, 12),
            ),
        ),
        train="--data {}/ETTh2.csv.gz",
        query="--data {}/ETTh2.csv.gz",
        scored=lambda row, _index: row["date"] < "2018-06-26" and not row["date"].endswith("00:00:00"),
        until="2018-01-01",
        note="the whole days of 2018: 1 to 23 hours after each midnight's reading, and hours 13 to 23 with a reading at"
        " noon as well",
    ),
    DataSet(
        "battery",
        "V or K",
        "--sample run --time t --input current,ambient --output voltage,cell_temp",
        (
            Test(0.067, output="voltage"),
            Test(0.85, output="cell_temp"),
        ),
    ),
    DataSet(
        "mirror",
        "µm",
        "--sample run --time step --input u1,u2,u3 --output y1,y2,y3",
        (Test(0.063, published="on more rows, linear 0.114 and nonlinear 0.087"),),
    ),
    DataSet(
        "furnace",
        "scaled",
        "--time t --input heat1,cool,heat2 --output T1,T2,T3,T4,T5,T6",
        (Test(0.49),),
        scored=marked,
    ),
    DataSet(
        "wing",
        "coefficients",
        "--sample run --time t --input h,hd,a,ad,delta,W_gust --output C_L,C_M",
        (Test(0.0034),),
    ),
    DataSet(
        "bouc-wen",
        "mm",
        "--sample run --time step --input force --output disp_mm",
        (Test(0.0045, published="dynoNet 0.045"),),
        scored=marked,
        note="the multisine test",
    ),
    DataSet(
        "dam",
        "mm",
        "--time Date --input Water_Level,Tb,Rainfall --output CB2_236_196,CB3_195_161,C4_C5",
        (Test(1.1),),
        scored=marked,
    ),
    generated("beam", "force", "deflection"),
    generated("wake", "reynolds", "velocity"),
)
