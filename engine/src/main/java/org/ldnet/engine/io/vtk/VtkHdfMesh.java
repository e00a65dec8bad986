package org.ldnet.engine.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.hdf5.Hdf5Node;
import org.ldnet.engine.io.hdf5.StoredArray;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;

/** One mesh of a VTKHDF file. Its partitions and times lie end to end in each dataset, and lists say where each starts. */
final class VtkHdfMesh {
    private static final List<String> POLY_GROUPS = List.of("Vertices/", "Lines/", "Polygons/", "Strips/");
    private static final double LARGEST_COUNT = 1e15;

    /** The memory that it takes to know where a mesh or a field lies, in numbers. */
    private static final int ROOM_PER_ARRAY = 64;

    private final Hdf5Node mesh;
    private final Place place;
    private final SolverContext reading;
    private final List<FieldBlock> blocks;
    private final int steps;
    private final Map<String, double[]> lists = new HashMap<>();
    private final Map<List<Long>, StoredArray> pointArrays = new HashMap<>();
    private int step;
    private double time;

    /** @param blocks takes what is read */
    VtkHdfMesh(Hdf5Node mesh, SolverContext reading, List<FieldBlock> blocks) {
        this.mesh = mesh;
        this.reading = reading;
        this.blocks = blocks;
        place = mesh.place();
        steps = steps(mesh);
    }

    /** 0 if the mesh has no list of times. */
    static int steps(Hdf5Node mesh) {
        return mesh.find("Steps")
                .map(group -> (int) Math.max(0, group.numbers("NSteps", 0)[0]))
                .orElse(0);
    }

    void read() {
        double[] times = steps > 0 ? mesh.get("Steps/Values").array().times() : new double[] {ownTime()};
        if (times.length < steps) {
            throw mesh.get("Steps/Values").array().misfit(Text.count(steps, "step"));
        }
        // The first version had no attribute for the type.
        String type =
                mesh.text("Type").isEmpty() ? (has("Points") ? "UnstructuredGrid" : "ImageData") : mesh.text("Type");
        for (step = 0; step < Math.max(1, steps); step++) {
            time = times[step];
            switch (type) {
                case "UnstructuredGrid" -> partitions(List.of(""));
                case "PolyData" -> partitions(POLY_GROUPS);
                case "ImageData" -> structured(image());
                case "RectilinearGrid" -> structured(rectilinear());
                case "StructuredGrid" -> structured(curvilinear());
                default ->
                    throw place.refuse(
                            "VTKHDF data of the type '" + Text.brief(type) + "' cannot be read",
                            "Convert it to an unstructured grid in ParaView, and save that.");
            }
        }
    }

    private double ownTime() {
        return names("FieldData").stream()
                .filter(name -> VtkXml.TIME.matcher(name).matches())
                .map(name -> mesh.get("FieldData/" + name))
                .filter(field -> field.holdsNumbers() && field.array().size() > 0)
                .mapToDouble(field -> field.array().times()[0])
                .findFirst()
                .orElse(Double.NaN);
    }

    private boolean has(String path) {
        return mesh.find(path).isPresent();
    }

    private List<String> names(String group) {
        return mesh.find(group).map(Hdf5Node::names).orElse(List.of());
    }

    private double[] list(String path) {
        return lists.computeIfAbsent(path, key -> mesh.get(key).array().load());
    }

    private long entry(String path, long index) {
        double[] list = list(path);
        if (index >= list.length || !(list[(int) index] >= 0 && list[(int) index] <= LARGEST_COUNT)) {
            throw place.damaged("'%s' has no count as its entry %s".formatted(Text.brief(path), index + 1));
        }
        return (long) list[(int) index];
    }

    /** Where this step starts, by a list with a column for each kind of cell. */
    private long start(String list, int kind, int kinds) {
        return steps == 0 ? 0 : entry("Steps/" + list, (long) step * kinds + kind);
    }

    private long partitionCount() {
        if (steps > 0 && has("Steps/NumberOfParts")) {
            return entry("Steps/NumberOfParts", step);
        }
        long meshes = steps == 0
                ? 1
                : Arrays.stream(list("Steps/PartOffsets"))
                        .limit(steps)
                        .distinct()
                        .count();
        return list("NumberOfPoints").length / meshes;
    }

    /** @param kinds the groups that hold cells */
    private void partitions(List<String> kinds) {
        long firstPart = start("PartOffsets", 0, 1);
        long firstPoint = start("PointOffsets", 0, 1);
        long[] firstCell = new long[kinds.size()];
        long[] firstCorner = new long[kinds.size()];
        Arrays.setAll(firstCell, kind -> start("CellOffsets", kind, kinds.size()));
        Arrays.setAll(firstCorner, kind -> start("ConnectivityIdOffsets", kind, kinds.size()));
        long cellsOfEarlierSteps = Arrays.stream(firstCell).sum();
        long pointsBefore = 0;
        long cellsBefore = 0;
        for (long part = firstPart, end = firstPart + partitionCount(); part < end; part++) {
            List<VtkCells.Part> cells = new ArrayList<>();
            for (int kind = 0; kind < kinds.size(); kind++) {
                String group = kinds.get(kind);
                long count = group.isEmpty() || has(group) ? entry(group + "NumberOfCells", part) : 0;
                if (count > 0) {
                    long corners = entry(group + "NumberOfConnectivityIds", part);
                    // Each partition's offsets start with a zero of their own.
                    cells.add(new VtkCells.Part(
                            count,
                            VtkCells.listed(
                                    rows(group + "Connectivity", firstCorner[kind], corners)::values,
                                    rows(group + "Offsets", firstCell[kind] + part + 1, count)::values,
                                    group.isEmpty()
                                            ? rows("Types", firstCell[kind], count)::values
                                            : VtkCells.polyType(kind),
                                    cell -> VtkCells.NO_FACES,
                                    place)));
                    firstCell[kind] += count;
                    firstCorner[kind] += corners;
                }
            }
            long count = entry("NumberOfPoints", part);
            if (count > 0) {
                StoredArray points = pointArrays.computeIfAbsent(
                        List.of(firstPoint + pointsBefore, count),
                        key -> rows("Points", key.get(0), count).reshaped(count, 3));
                Geometry geometry = VtkCells.geometry(place, count, points::values, cells);
                add(
                        geometry,
                        listed("PointData", count, firstPoint, pointsBefore),
                        listed("CellData", geometry.cells(), cellsOfEarlierSteps, cellsBefore));
                pointsBefore += count;
                cellsBefore += geometry.cells();
            }
        }
    }

    private StoredArray rows(String dataset, long first, long count) {
        return mesh.get(dataset).array().rows(first, count);
    }

    /**
     * The fields of one partition.
     *
     * @param usualStart where this step starts in a field that has no list for that
     * @param before the rows of the step's earlier partitions
     */
    private List<Array> listed(String group, long rows, long usualStart, long before) {
        return fields(
                group,
                rows,
                (all, starts) -> all.rows((has(starts) ? entry(starts, step) : usualStart) + before, rows));
    }

    /** @param slice cuts this step from a dataset, given the path of the list of its steps' starts */
    private List<Array> fields(String group, long rows, BiFunction<StoredArray, String, StoredArray> slice) {
        List<Array> fields = new ArrayList<>();
        for (String name : rows == 0 ? List.<String>of() : names(group)) {
            Hdf5Node field = mesh.get(group + "/" + name);
            if (!field.holdsNumbers()) {
                continue;
            }
            if (field.array().size() == 0) {
                reading.note(
                        "empty " + name,
                        "%s holds no values of '%s', which is left out."
                                .formatted(place.file().name(), Text.brief(name)));
                continue;
            }
            StoredArray values = slice.apply(field.array(), "Steps/" + group + "Offsets/" + name);
            long[] shape = values.shape();
            if (values.size() != rows && shape[0] != rows && values.size() != rows * shape[shape.length - 1]) {
                throw values.misfit(Text.count(rows, group.equals("PointData") ? "point" : "cell"));
            }
            fields.add(new Array(Array.components(name, values.size() / rows, place), values::values));
        }
        return fields;
    }

    private void add(Geometry geometry, List<Array> atPoints, List<Array> atCells) {
        place.requireRoom(
                (long) ROOM_PER_ARRAY * blocks.size() * (2 + atPoints.size() + atCells.size()) / 2,
                "so many times and partitions");
        blocks.addAll(geometry.blocks(time, atPoints, atCells, reading.options.cellData()));
    }

    private void structured(Geometry geometry) {
        add(
                geometry,
                fields("PointData", geometry.points(), this::ofStep),
                fields("CellData", geometry.cells(), this::ofStep));
    }

    /** The arrays of a structured grid have the time as their first index. */
    private StoredArray ofStep(StoredArray all, String starts) {
        return steps == 0 ? all : all.rows(has(starts) ? entry(starts, step) : step, 1);
    }

    private Geometry image() {
        double[] extent = mesh.numbers("WholeExtent", 0, -1, 0, -1, 0, -1);
        double[] origin = mesh.numbers("Origin", 0, 0, 0);
        double[] spacing = mesh.numbers("Spacing", 1, 1, 1);
        double[] matrix = mesh.numbers("Direction", 1, 0, 0, 0, 1, 0, 0, 0, 1);
        double[] counts = new double[3];
        Arrays.setAll(counts, d -> extent[2 * d + 1] - extent[2 * d] + 1);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] *= spacing[i % 3];
            origin[i / 3] += matrix[i] * extent[2 * (i % 3)];
        }
        return new Lattice(place, counts).even(origin, matrix);
    }

    private Geometry rectilinear() {
        Lattice lattice = new Lattice(place, mesh.numbers("Dimensions", 0, 0, 0));
        List<Supplier<NumberStream>> axes = new ArrayList<>();
        for (int d = 0; d < 3; d++) {
            String axis = "XYZ".charAt(d) + "Coordinates";
            axes.add(rows(axis, start(axis + "Offsets", 0, 1), lattice.size(d))::values);
        }
        return lattice.rectilinear(axes);
    }

    private Geometry curvilinear() {
        Lattice lattice = new Lattice(place, mesh.numbers("Dimensions", 0, 0, 0));
        return lattice.with(
                ofStep(mesh.get("Points").array(), "Steps/PointOffsets").reshaped(lattice.points(), 3)::values);
    }
}
