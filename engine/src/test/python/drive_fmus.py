"""Validates FMUs with FMPy and calls them as a script says, for FmpyTest: drive_fmus.py JOBS.json RESULTS.json"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import fmpy
from fmpy.fmi1 import FMICallException
from fmpy.simulation import instantiate_fmu
from fmpy.util import compile_platform_binary
from fmpy.validation import validate_fmu


class Driver:
    """One instance of an FMU. Each public method is a command of a script."""

    def __init__(self, file: str, folder: str) -> None:
        self.file = file
        self.values: list[list[float]] = []
        self.log: list[str] = []
        self.description = fmpy.read_model_description(file)
        self.version2 = self.description.fmiVersion == "2.0"
        self.variables = {variable.name: variable for variable in self.description.modelVariables}
        self.folder = fmpy.extract(file, folder)
        xml = ElementTree.parse(Path(self.folder, "modelDescription.xml"))
        self.categories = [category.get("name") for category in xml.iter("Category")]
        self.fmu = self._instantiate()
        self.saved = b""

    def _instantiate(self, logging: bool = True) -> Any:
        return instantiate_fmu(self.folder, self.description, debug_logging=logging, logger=self._note)

    def _note(self, *arguments: Any) -> None:
        if arguments[-2].decode() not in self.categories:
            self.log.append("undeclared category")
        self.log.append(arguments[-1].decode())

    def _state_function(self, verb: str) -> Any:
        return getattr(self.fmu, verb + ("FMUstate" if self.version2 else "FMUState"))

    def set(self, name: str, text: str) -> None:
        variable = self.variables[name]
        if variable.type == "Enumeration":
            (self.fmu.setInteger if self.version2 else self.fmu.setInt64)([variable.valueReference], [int(float(text))])
        else:
            (self.fmu.setReal if self.version2 else self.fmu.setFloat64)([variable.valueReference], [float(text)])

    def initialize(self, time: float) -> None:
        if self.version2:
            self.fmu.setupExperiment(startTime=time)
            self.fmu.enterInitializationMode()
        else:
            self.fmu.enterInitializationMode(startTime=time)

    def start(self) -> None:
        self.fmu.exitInitializationMode()

    def step(self, time: float, length: float) -> None:
        self.fmu.doStep(time, length, False)

    def read(self) -> None:
        outputs = [variable.valueReference for variable in self.variables.values() if variable.causality == "output"]
        self.values.append((self.fmu.getReal if self.version2 else self.fmu.getFloat64)(outputs))

    def save(self) -> None:
        state = self._state_function("get")()
        self.saved = self._state_function("serialize")(state)
        self._state_function("free")(state)

    def restore(self, damage: bytes = b"") -> None:
        state = self._state_function("deSerialize" if self.version2 else "deserialize")(damage + self.saved)
        self._state_function("set")(state)
        self._state_function("free")(state)

    def restore_foreign(self) -> None:
        self.restore(b"other")

    def reset(self) -> None:
        self.fmu.reset()

    def renew(self, logging: bool = True) -> None:
        self.fmu.freeInstance()
        self.fmu = self._instantiate(logging)

    def switch_logging(self, on: bool, *categories: str) -> None:
        self.fmu.setDebugLogging(on, categories)

    def damage_and_reload(self) -> None:
        data = Path(self.folder, "resources", "model.bin")
        content = bytearray(data.read_bytes())
        content[len(content) // 2] ^= 1
        data.write_bytes(content)
        try:
            self._instantiate()
        except Exception:  # FMPy raises no narrower type.
            self.log.append("refused")

    def simulate(self) -> None:
        """The default experiment, through FMPy's own loop."""
        self.values.extend(list(row) for row in fmpy.simulate_fmu(self.file).tolist())


def run(job: dict[str, Any]) -> dict[str, Any]:
    if job["compile"]:
        compile_platform_binary(job["file"])
    problems = validate_fmu(job["file"])
    # The name has characters that a file URI escapes.
    with tempfile.TemporaryDirectory(prefix="fmu 100% é ") as folder:
        driver = Driver(job["file"], folder)
        for command, *arguments in job["commands"]:
            try:
                getattr(driver, command)(*arguments)
            except FMICallException:
                driver.log.append("refused")
        driver.fmu.freeInstance()
    return {"problems": problems, "values": driver.values, "log": driver.log}


if __name__ == "__main__":
    jobs = json.loads(Path(sys.argv[1]).read_bytes())
    Path(sys.argv[2]).write_text(json.dumps([run(job) for job in jobs]))
