"""Writes the files of this folder with VTK, meshio and h5py. Each CSV file has what VTK or meshio reads back."""

import os
from pathlib import Path
from typing import Any

import h5py
import meshio
import numpy as np
import vtk
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase

TIMES = [0, 0.5, 2]
STEPS = vtk.vtkStreamingDemandDrivenPipeline.TIME_STEPS()
POINTS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 2], [3, 0.5, 0]])
CELLS = [("line", [[1, 5]]), ("triangle", [[1, 5, 2]]), ("quad", [[0, 1, 2, 3]]), ("tetra", [[0, 1, 3, 4]])]
random = np.random.default_rng(1)


def noise(*shape: int) -> Any:
    return random.integers(-400, 400, shape) / 8


def array(name: str, values: Any) -> Any:
    made = numpy_to_vtk(np.asarray(values), deep=True)
    made.SetName(name)
    return made


def mesh(kind: str, time: float) -> Any:
    points = vtk.vtkPoints()
    points.SetData(array("", POINTS + time))
    if kind in ("partitions", "collection"):
        grid = vtk.vtkPartitionedDataSet()
        grid.SetPartition(0, mesh("unstructured", time))
        grid.SetPartition(1, mesh("unstructured", time + 10))
        if kind == "collection":
            parts, grid = grid, vtk.vtkPartitionedDataSetCollection()
            grid.SetPartitionedDataSet(0, parts)
        return grid
    if kind in ("blocks", "linked"):
        grid = vtk.vtkMultiBlockDataSet()
        for block, name in enumerate(["unstructured", "poly"]):
            grid.SetBlock(block, mesh(name, time + 10 * block))
            grid.GetMetaData(block).Set(grid.NAME(), name)
        return grid
    if kind == "image":
        grid = vtk.vtkImageData(extent=(0, 2, 0, 1, 0, 1), origin=(1, 2, 3), spacing=(0.5, 2, 4))
    elif kind == "rectilinear":
        grid = vtk.vtkRectilinearGrid(dimensions=(3, 2, 2))
        grid.SetXCoordinates(array("x", [0, 1, 3.0 + time]))
        grid.SetYCoordinates(array("y", [2, 4.0]))
        grid.SetZCoordinates(array("z", [-1, 7.0]))
    elif kind == "curvilinear":
        grid = vtk.vtkStructuredGrid(dimensions=(3, 2, 2))
        points.SetData(array("", noise(12, 3)))
        grid.SetPoints(points)
    else:
        grid = vtk.vtkPolyData() if kind == "poly" else vtk.vtkUnstructuredGrid()
        grid.SetPoints(points)
        grid.Allocate(4)
        for code, (_, (corners,)) in zip([3, 5, 9, 6 if kind == "poly" else 10], CELLS, strict=True):
            grid.InsertNextCell(code, len(corners), corners)
    grid.GetPointData().AddArray(array("U", noise(grid.GetNumberOfPoints(), 3).astype("f4")))
    grid.GetCellData().AddArray(array("c", (8 * noise(grid.GetNumberOfCells())).astype("i4")))
    return grid


class Series(VTKPythonAlgorithmBase):  # type: ignore[misc]
    def __init__(self, kind: str) -> None:
        super().__init__(nInputPorts=0, outputType=mesh(kind, 0).GetClassName())
        self.kind = kind
        self.fixed = mesh("unstructured", 0)

    def RequestInformation(self, request: Any, given: Any, out: Any) -> int:
        out.GetInformationObject(0).Set(STEPS, TIMES, len(TIMES))
        return 1

    def RequestData(self, request: Any, given: Any, out: Any) -> int:
        time = out.GetInformationObject(0).Get(vtk.vtkStreamingDemandDrivenPipeline.UPDATE_TIME_STEP())
        grid = mesh(self.kind, time)
        if self.kind == "static":
            grid.CopyStructure(self.fixed)
        vtk.vtkDataObject.GetData(out).ShallowCopy(grid)
        return 1


def rows(time: float, points: Any, vectors: Any, centres: Any, scalars: Any) -> list[Any]:
    """The columns are time, x, y, z, Ux, Uy, Uz and c."""
    at_points = [[time, *p, *u, np.nan] for p, u in zip(points, vectors, strict=True)]
    return at_points + [[time, *p, np.nan, np.nan, np.nan, c] for p, c in zip(centres, scalars, strict=True)]


def save(name: str, table: list[Any]) -> None:
    np.savetxt(name + ".csv", table, "%.12g", ",")


def read_back(name: str, reader: Any) -> None:
    reader.SetFileName(name)
    reader.UpdateInformation()
    table = []
    for time in reader.GetOutputInformation(0).Get(STEPS) or [0]:
        reader.UpdateTimeStep(time)
        for grid in leaves(reader.GetOutputDataObject(0)):
            points = np.array([grid.GetPoint(p) for p in range(grid.GetNumberOfPoints())])
            cells = range(grid.GetNumberOfCells())
            centres = [vtk_to_numpy(grid.GetCell(c).GetPoints().GetData()).mean(0) for c in cells]
            fields = grid.GetPointData().GetArray("U"), grid.GetCellData().GetArray("c")
            table += rows(time, points, vtk_to_numpy(fields[0]), centres, vtk_to_numpy(fields[1]))
    save(name, table)


def leaves(data: Any) -> list[Any]:
    if not data.IsA("vtkCompositeDataSet"):
        return [data]
    found, each = [], data.NewIterator()
    each.InitTraversal()
    while not each.IsDoneWithTraversal():
        found.append(each.GetCurrentDataObject())
        each.GoToNextItem()
    return found


def with_vtk() -> None:
    for kind in ("static", "partitions", "poly", "image", "rectilinear", "blocks", "collection", "linked"):
        writer = vtk.vtkHDFWriter(file_name=kind + ".vtkhdf", chunk_size=5, compression_level=4)
        source = Series(kind)
        if kind in ("linked", "collection"):
            writer.SetUseExternalComposite(kind == "linked")
            writer.SetInputData(mesh(kind, 0))
        else:
            writer.SetInputConnection(source.GetOutputPort())
        writer.Write()
        read_back(kind + ".vtkhdf", vtk.vtkHDFReader())
    for kind in ("unstructured", "image", "rectilinear", "curvilinear"):
        writer = vtk.vtkXdmf3Writer(file_name=kind + ".xmf", light_data_limit=100)
        source = Series(kind)
        writer.SetInputConnection(source.GetOutputPort())
        writer.SetWriteAllTimeSteps(True)
        writer.Write()
        read_back(kind + ".xmf", vtk.vtkXdmf3Reader())
        Path(kind + ".h5").unlink()
    writer = vtk.vtkXdmfWriter(file_name="version2.xmf")
    grid = mesh("curvilinear", 0)
    grid.GetPointData().SetActiveVectors("U")
    grid.GetCellData().SetActiveScalars("c")
    writer.SetInputData(grid)
    writer.Write()
    read_back("version2.xmf", vtk.vtkXdmfReader())


def with_meshio() -> None:
    for form in ("HDF", "XML", "Binary"):
        name = f"mixed-{form.lower()}.xdmf"
        meshio.Mesh(POINTS, CELLS, {"U": noise(6, 3)}, {"c": list(noise(4, 1))}).write(name, data_format=form)
        back = meshio.read(name)
        centres = [back.points[cell].mean(0) for block in back.cells for cell in block.data]
        save(name, rows(0, back.points, back.point_data["U"], centres, np.concatenate(back.cell_data["c"])))
    with meshio.xdmf.TimeSeriesWriter("series.xdmf") as writer:
        writer.write_points_cells(POINTS[:4, :2], [("triangle", [[0, 1, 2], [0, 2, 3]])])
        for time in TIMES:
            writer.write_data(time, {"U": noise(4, 3)}, {"c": [noise(2)]})
    with meshio.xdmf.TimeSeriesReader("series.xdmf") as reader:
        flat, (block,) = reader.read_points_cells()
        points, table = np.c_[flat, np.zeros(4)], []
        for step in range(reader.num_steps):
            time, at_points, at_cells = reader.read_data(step)
            table += rows(time, points, at_points["U"], points[block.data].mean(1), at_cells["c"][0])
    save("series.xdmf", table)


def with_h5py() -> None:
    """Datasets that count from 0 to 59, and others that must be refused."""
    count = np.arange(60).reshape(3, 4, 5)
    with h5py.File("stored.h5", "w", userblock_size=512, libver=("v110", "v110")) as file:
        file.create_dataset("big-endian", data=count.astype(">u2"))
        file.create_dataset("lzf", data=count.astype("u1"), chunks=(2, 3, 2), compression="lzf")
        file.create_dataset("checked", data=count, chunks=(2, 4, 3), compression="gzip", shuffle=True, fletcher32=True)
        file.create_dataset("growing", data=count, chunks=(1, 2, 5), maxshape=(None, 4, 5), compression="lzf")
        file.create_dataset("widening", data=count, chunks=(1, 2, 5), maxshape=(3, None, 5))
        file.create_dataset("scaled", data=count, scaleoffset=0)
        file.create_dataset("unwritten", (3_000_000_000,), "f8")
        file.create_dataset("sparse", (3_000_000_000,), "f8", chunks=(10,), maxshape=(None,))[0] = 1
        file["soft"] = h5py.SoftLink("big-endian")
        file["loop"] = h5py.SoftLink("/loop")
        file["outside"] = h5py.ExternalLink("../stored.h5", "/lzf")
        file.create_group("raw").create_dataset("data", (60,), "u1", external=[("../raw.bin", 0, 60)])
        layout = h5py.VirtualLayout((3, 4, 5), "u1")
        layout[:] = h5py.VirtualSource("../stored.h5", "lzf", (3, 4, 5))
        file.create_group("virtual").create_virtual_dataset("data", layout)


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    with_meshio()
    with_h5py()
    with_vtk()
