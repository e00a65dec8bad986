package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.vtk.VtkCells;

/**
 * A mesh in memory, as VTK's unstructured grids hold one.
 *
 * @param points three coordinates for each
 * @param ends where each cell's corners end
 */
public record Mesh(String name, double[] points, int[] corners, int[] ends, byte[] types, CellShapes shapes) {

    public Mesh(String name, double[] points, int[] corners, int[] ends, byte[] types) {
        this(name, points, corners, ends, types, CellShapes.NONE);
    }

    /** The mesh at the first time of a solver's file. A file without cells, or a table, gives its points alone. */
    public static Mesh read(Path path, List<String> space, Consumer<String> notes) {
        ReadContext context = SolverFiles.plainContext(notes);
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder. Give the file that holds the mesh.");
        }
        SolverFormat format = SolverFormat.of(path).orElse(null);
        if (format == null) {
            return of(new TableFiles(context, false).open(path, Wanted.columns(space)), space);
        }
        SolverContext reading = new SolverContext(
                new Wanted(null, null, List.of(), space, space, false), SolverOptions.DEFAULT, context);
        return of(format.read(path, reading), path.toString());
    }

    /** The mesh of those blocks that have the first one's time. */
    static Mesh of(List<FieldBlock> blocks, String name) {
        Builder mesh = new Builder();
        Set<Geometry> added = Collections.newSetFromMap(new IdentityHashMap<>());
        for (FieldBlock block : blocks) {
            Geometry geometry = block.geometry();
            if (geometry == null) {
                mesh.addPoints(block);
                break;
            }
            if (Double.compare(block.time(), blocks.get(0).time()) == 0 && added.add(geometry)) {
                mesh.add(geometry);
            }
        }
        return mesh.build(name);
    }

    /** The different points of a table. */
    public static Mesh of(Table table, List<String> space) {
        int[] columns = space.stream()
                .mapToInt(axis -> table.schema().requireNumbers(axis, "coordinate"))
                .toArray();
        Set<List<Double>> seen = new HashSet<>();
        Builder mesh = new Builder();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                double[] point = Arrays.stream(columns)
                        .mapToDouble(c -> Cells.number(cursor, table.schema(), c))
                        .toArray();
                if (Arrays.stream(point).noneMatch(Double::isNaN)
                        && seen.add(Arrays.stream(point).boxed().toList())) {
                    mesh.addVertex(space, point);
                }
            }
        }
        return mesh.build(table.name());
    }

    /** Points without cells, given as {@code [axis][point]}. */
    public static Mesh of(double[][] coordinates, List<String> space, String name) {
        Builder mesh = new Builder();
        for (int point = 0; point < coordinates[0].length; point++) {
            mesh.addVertex(space, Nodes.point(coordinates, point));
        }
        return mesh.build(name);
    }

    /** Where named coordinates go among x, y and z: by their names if they have those, else in order. */
    static int[] axes(List<String> names) {
        int[] named =
                names.stream().map(Schema::fold).mapToInt(Array.AXES::indexOf).toArray();
        return Arrays.stream(named).allMatch(axis -> axis >= 0)
                ? named
                : IntStream.range(0, names.size()).toArray();
    }

    /** The mean of each cell's points. */
    double[] centres() {
        double[] centres = new double[3 * ends.length];
        for (int i = 0; i < centres.length; i++) {
            int from = i < 3 ? 0 : ends[i / 3 - 1];
            for (int corner = from; corner < ends[i / 3]; corner++) {
                centres[i] += points[3 * corners[corner] + i % 3];
            }
            centres[i] /= Math.max(1, ends[i / 3] - from);
        }
        return centres;
    }

    private static final class Builder {
        private final DoubleArrayList points = new DoubleArrayList();
        private final IntArrayList corners = new IntArrayList();
        private final IntArrayList ends = new IntArrayList();
        private final ByteArrayList types = new ByteArrayList();
        private final CellShapes.Builder shapes = new CellShapes.Builder();

        void add(Geometry geometry) {
            int first = points.size() / 3;
            points.add(geometry.loadPoints());
            shapes.add(geometry, first, ends.size());
            IntArrayList cell = new IntArrayList();
            try (Geometry.CellReader reader = geometry.reader().get()) {
                for (long c = 0; c < geometry.cells(); c++) {
                    int type = geometry.next(reader, cell);
                    int[][] faces = geometry.faces(reader, cell);
                    if (faces.length > 0) {
                        shapes.addFaces(ends.size(), faces, first);
                    }
                    types.add((byte) (type == VtkCells.POLYHEDRON && faces.length == 0 ? VtkCells.CONVEX : type));
                    for (int i = 0; i < cell.size(); i++) {
                        corners.add(first + cell.get(i));
                    }
                    ends.add(corners.size());
                    long numbers = (long) points.size() + corners.size() + ends.size() + shapes.size() / 2;
                    geometry.place().requireRoom(numbers, "the mesh");
                }
            }
            // ParaView draws only points that belong to a cell.
            for (int p = first; geometry.cells() == 0 && p < points.size() / 3; p++) {
                addVertex(p);
            }
        }

        void addPoints(FieldBlock block) {
            List<String> names = block.coordinates().columns();
            double[] point = new double[names.size()];
            try (NumberStream values = block.coordinates().values().get()) {
                for (long row = 0; row < block.rows() && point.length > 0; row++) {
                    Arrays.setAll(point, axis -> values.next());
                    addVertex(names, point);
                }
            }
        }

        void addVertex(List<String> names, double[] point) {
            double[] xyz = new double[3];
            int[] axes = axes(names);
            for (int i = 0; i < axes.length; i++) {
                xyz[axes[i]] = point[i];
            }
            points.add(xyz);
            addVertex(points.size() / 3 - 1);
        }

        private void addVertex(int point) {
            corners.add(point);
            ends.add(corners.size());
            types.add((byte) VtkCells.VERTEX);
        }

        Mesh build(String name) {
            double[] xyz = points.toArray();
            if (xyz.length == 0 || !Arrays.stream(xyz).allMatch(Double::isFinite)) {
                throw new BadInputException(
                        name + " has no points, or one that lacks a coordinate. Give a file that holds the mesh.");
            }
            int[] cellEnds = ends.toArray();
            byte[] cellTypes = types.toArray();
            return new Mesh(
                    name,
                    xyz,
                    corners.toArray(),
                    cellEnds,
                    cellTypes,
                    shapes.build(xyz.length / 3, cellEnds, cellTypes));
        }
    }
}
