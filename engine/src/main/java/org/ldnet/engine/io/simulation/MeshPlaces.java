package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.reading.ColumnNames;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.io.vtk.VtkCells;

/** A mesh's points, or its cells' centres, in a model's coordinates. It finds the one at which a table's row lies. */
public final class MeshPlaces {
    /** As a share of the largest coordinate. Solvers write six digits. */
    private static final double TOLERANCE = 1e-5;

    /** Places are sorted along this direction, which no grid follows. */
    private static final double[] SLANT = {Math.sqrt(2) - 1, 1 / Math.PI, 2 - Math.sqrt(3)};

    private static final int ROWS_COMPARED = 1000;

    public final Mesh mesh;
    public final boolean atCells;

    private final double[] xyz;
    private final int[] axes;
    private final double tolerance;
    private final int[] sorted;
    private final double[] keys;

    /** For each place, the first with the same coordinates, which stands for it. */
    private final int[] firstAlike;

    private MeshPlaces(Mesh mesh, boolean atCells, int[] axes) {
        this.mesh = mesh;
        this.atCells = atCells;
        this.axes = axes;
        xyz = atCells ? mesh.centres() : mesh.points();
        double[] own = IntStream.range(0, xyz.length / 3)
                .mapToDouble(place -> key(point(place)))
                .toArray();
        tolerance = TOLERANCE
                * IntStream.range(0, own.length)
                        .mapToObj(this::point)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        sorted = IndirectSort.mergesort(0, own.length, (a, b) -> Double.compare(own[a], own[b]));
        keys = Arrays.stream(sorted).mapToDouble(place -> own[place]).toArray();
        firstAlike = IntStream.range(0, own.length)
                .map(place -> nearest(point(place), 0))
                .toArray();
    }

    /** The cells' centres if the observations lie there, and else the points. */
    public static MeshPlaces of(Mesh mesh, List<String> space, @Nullable Table observations) {
        MeshPlaces points = new MeshPlaces(mesh, false, axes(mesh, space));
        if (observations == null
                || !space.stream().allMatch(axis -> observations.schema().find(axis) >= 0)) {
            return points;
        }
        int[] columns = space.stream()
                .mapToInt(axis -> observations.schema().requireNumbers(axis, "coordinate"))
                .toArray();
        List<double[]> rows = new ArrayList<>();
        try (Cursor cursor = observations.open()) {
            while (rows.size() < ROWS_COMPARED && cursor.next()) {
                rows.add(Arrays.stream(columns).mapToDouble(cursor::number).toArray());
            }
        }
        return points.orCentres(rows);
    }

    /** The same for points that are given as {@code [axis][point]}. */
    public static MeshPlaces near(Mesh mesh, List<String> space, double[][] points) {
        return new MeshPlaces(mesh, false, axes(mesh, space))
                .orCentres(IntStream.range(0, Math.min(ROWS_COMPARED, points[0].length))
                        .mapToObj(point -> Nodes.point(points, point))
                        .toList());
    }

    private MeshPlaces orCentres(List<double[]> rows) {
        long found = count(rows);
        if (found == rows.size()) {
            return this;
        }
        MeshPlaces centres = centres();
        return centres.count(rows) > Math.max(found, rows.size() / 2) ? centres : this;
    }

    private long count(List<double[]> rows) {
        return rows.stream().filter(row -> find(row) >= 0).count();
    }

    /** Coordinates with other names than x, y and z follow the directions in which the mesh extends. */
    private static int[] axes(Mesh mesh, List<String> space) {
        if (space.size() == 3
                || Array.AXES.containsAll(space.stream().map(Schema::fold).toList())) {
            return Mesh.axes(space);
        }
        double[] points = mesh.points();
        int[] spanned = IntStream.range(0, 3)
                .filter(axis ->
                        IntStream.range(0, points.length / 3).anyMatch(p -> points[3 * p + axis] != points[axis]))
                .toArray();
        if (spanned.length == space.size()) {
            return spanned;
        }
        if (Arrays.stream(spanned).allMatch(axis -> axis < space.size())) {
            return Mesh.axes(space);
        }
        throw new BadInputException(
                "%s extends in %s, and the model's coordinates are %s. Give a mesh with as many, or train with coordinates called x, y or z."
                        .formatted(mesh.name(), Text.count(spanned.length, "direction"), ColumnNames.of(space)));
    }

    public int size() {
        return firstAlike.length;
    }

    /** {@code [axis][place]}, in a new array. */
    public double[][] coordinates() {
        return IntStream.range(0, axes.length)
                .mapToObj(axis -> IntStream.range(0, size())
                        .mapToDouble(place -> coordinate(place, axis))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Whether each of {@code [axis][point]} is a place. */
    public boolean holds(double[][] points) {
        return Arrays.deepEquals(points, coordinates())
                || IntStream.range(0, points[0].length).allMatch(point -> find(Nodes.point(points, point)) >= 0);
    }

    /** The centres of the mesh's cells. */
    public MeshPlaces centres() {
        return new MeshPlaces(mesh, true, axes);
    }

    /** The first place alone. */
    public MeshPlaces first() {
        return new MeshPlaces(
                new Mesh(mesh.name(), Arrays.copyOf(xyz, 3), new int[1], new int[] {1}, new byte[] {VtkCells.VERTEX}),
                false,
                axes);
    }

    public int firstAlike(int place) {
        return firstAlike[place];
    }

    double coordinate(int place, int axis) {
        return xyz[3 * place + axes[axis]];
    }

    private double[] point(int place) {
        double[] point = new double[axes.length];
        Arrays.setAll(point, axis -> coordinate(place, axis));
        return point;
    }

    private static double key(double[] point) {
        double key = 0;
        for (int axis = 0; axis < point.length; axis++) {
            key += SLANT[axis] * point[axis];
        }
        return key;
    }

    /** The nearest place within rounding; -1 if there is none. */
    public int find(double[] point) {
        int exact = nearest(point, 0);
        return exact >= 0 ? exact : nearest(point, tolerance);
    }

    private int nearest(double[] point, double within) {
        double key = key(point);
        int low = 0;
        for (int high = keys.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (keys[middle] < key - within) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int best = -1;
        double least = Math.nextUp(within);
        for (int i = low; i < keys.length && keys[i] <= key + within && least > 0; i++) {
            double distance = 0;
            for (int axis = 0; axis < point.length; axis++) {
                distance = Math.max(distance, Math.abs(point[axis] - coordinate(sorted[i], axis)));
            }
            if (distance < least) {
                least = distance;
                best = sorted[i];
            }
        }
        return best;
    }
}
