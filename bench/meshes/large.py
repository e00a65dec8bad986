"""A generated study of any size: heat on a square grid, as 1,000 snapshots. It has twelve shapes."""

import time
from pathlib import Path

import numpy as np

RUNS, TIMES, SHAPES = 20, 50, 12
HEAD = """<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32">
<ImageData WholeExtent="0 {last} 0 {last} 0 0" Origin="0 0 0" Spacing="1 1 1"><Piece Extent="0 {last} 0 {last} 0 0">
<PointData><DataArray type="Float32" Name="T" format="appended" offset="0"/></PointData>
</Piece></ImageData><AppendedData encoding="raw">_"""


def write(folder: Path, side: int) -> None:
    random = np.random.default_rng(1)
    x = np.linspace(0, np.pi, side)
    waves = [(k % 4, k // 4) for k in range(SHAPES)]
    shapes = np.array([np.outer(np.cos(i * x), np.cos(j * x)).ravel() for i, j in waves], "f4")
    rates = np.array([0.02 + 0.04 * (i * i + 1.3 * j * j) for i, j in waves])
    rows = ["run,t,P,h"]
    for run in range(RUNS):
        own = folder / "runs" / f"r{run:02d}"
        own.mkdir(parents=True)
        power = np.interp(range(TIMES), np.linspace(0, TIMES, 9), random.uniform(0, 2, 9))
        cooling = random.uniform(0.02, 0.2)
        amplitudes = np.zeros(SHAPES)
        for t in range(TIMES):
            if t > 0:
                kept = np.exp(-(rates + cooling))
                amplitudes = kept * amplitudes + (1 - kept) * power[t - 1 : t + 1].mean() / (rates + cooling)
            field = (20 + amplitudes.astype("f4") @ shapes).astype("<f4").tobytes()
            head = HEAD.format(last=side - 1).encode() + len(field).to_bytes(4, "little")
            (own / f"s{t:02d}.vti").write_bytes(head + field + b"</AppendedData></VTKFile>")
            rows.append(f"{own.name},{t},{power[t]},{cooling}")
        steps = "".join(f'<DataSet timestep="{t}" file="s{t:02d}.vti"/>' for t in range(TIMES))
        (own / f"{own.name}.pvd").write_text(f'<VTKFile type="Collection"><Collection>{steps}</Collection></VTKFile>')
    (folder / "inputs.csv").write_text("\n".join(rows) + "\n")


def product_seconds(rank: int, side: int) -> float:
    """The least of ten times for one run's coefficients times the modes, in single precision."""
    random = np.random.default_rng(1)
    modes, coefficients = random.random((rank, side * side), "f4"), random.random((TIMES, rank), "f4")
    seconds = []
    for _ in range(10):
        start = time.perf_counter()
        np.matmul(coefficients, modes)
        seconds.append(time.perf_counter() - start)
    return min(seconds)
