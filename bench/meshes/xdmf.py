"""Rewrites a study's .vtu series as XDMF with meshio, the way that it writes a run's times."""

import os
import sys
from pathlib import Path
from xml.etree import ElementTree

import meshio


def write(study: Path, twin: Path) -> None:
    twin = twin.resolve()
    start = Path.cwd()
    for index in sorted(study.resolve().glob("*/*/*.pvd")):
        folder = twin / index.parent.relative_to(study.resolve())
        folder.mkdir(parents=True, exist_ok=True)
        # meshio puts the HDF5 file in the working folder.
        os.chdir(folder)
        with meshio.xdmf.TimeSeriesWriter(index.stem + ".xdmf") as writer:
            for step in ElementTree.parse(index).iter("DataSet"):
                mesh = meshio.read(index.parent / step.attrib["file"])
                if not writer.has_mesh:
                    writer.write_points_cells(mesh.points, mesh.cells)
                writer.write_data(float(step.attrib["timestep"]), mesh.point_data)
    os.chdir(start)


if __name__ == "__main__":
    write(Path(sys.argv[1]), Path(sys.argv[2]))
