package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Text;

/**
 * A mesh as it lies in a file: three coordinates for each point, and cells that are read in order.
 *
 * @param degrees of each cell in three directions; no columns if the file gives none
 * @param weights of each point in a rational cell; likewise
 */
public record Geometry(
        Place place,
        long points,
        Supplier<NumberStream> coordinates,
        long cells,
        Supplier<CellReader> reader,
        Array degrees,
        Array weights) {
    public static final String DEGREES = "HigherOrderDegrees";
    public static final String WEIGHTS = "RationalWeights";

    public Geometry(
            Place place, long points, Supplier<NumberStream> coordinates, long cells, Supplier<CellReader> reader) {
        this(place, points, coordinates, cells, reader, Array.NONE, Array.NONE);
    }

    /** One pass over the cells. */
    public interface CellReader extends AutoCloseable {
        /** Adds the numbers of the next cell's points to an empty list, and returns its VTK cell type. */
        int next(IntArrayList corners);

        /** The points of each face of the last cell, if that is a polyhedron whose faces are known. */
        default int[][] faces() {
            return new int[0][];
        }

        @Override
        default void close() {}
    }

    double[] loadPoints() {
        place.requireRoom(3 * points, Text.count(points, "point"));
        return NumberStream.all(coordinates, 3 * points);
    }

    /** Reads a cell into the list, and checks that its points exist. */
    int next(CellReader from, IntArrayList corners) {
        corners.clear();
        int type = from.next(corners);
        for (int i = 0; i < corners.size(); i++) {
            if (corners.get(i) < 0 || corners.get(i) >= points) {
                throw place.damaged("a cell names point %s, but there are %s"
                        .formatted(corners.get(i), Text.count(points, "point")));
            }
        }
        return type;
    }

    /** The faces of the last cell, which must lie among its corners. */
    int[][] faces(CellReader from, IntArrayList corners) {
        int[][] faces = from.faces();
        if (faces.length > 0) {
            IntHashSet own = new IntHashSet(corners);
            if (!Arrays.stream(faces).flatMapToInt(Arrays::stream).allMatch(own::contains)) {
                throw place.damaged("a polyhedron's face has a point that the cell lacks");
            }
        }
        return faces;
    }

    /** The mean of each cell's points. Only the points are held in memory. */
    NumberStream centres() {
        double[] xyz = loadPoints();
        CellReader from = reader.get();
        IntArrayList corners = new IntArrayList();
        NumberStream centres = NumberStream.computed(index -> {
            int axis = (int) (index % 3);
            if (axis == 0) {
                next(from, corners);
            }
            double sum = 0;
            for (int i = 0; i < corners.size(); i++) {
                sum += xyz[3 * corners.get(i) + axis];
            }
            return sum / corners.size();
        });
        return NumberStream.closing(centres, from::close);
    }

    /**
     * A block for the points and one for the cells' centres. A field that both have is read from one of them. What
     * arrays such as {@code vtkGhostType} mark as no data is left out of the blocks and of their mesh, and the arrays
     * {@link #DEGREES} and {@link #WEIGHTS} go to the mesh.
     */
    public List<FieldBlock> blocks(double time, List<Array> atPoints, List<Array> atCells, boolean preferCells) {
        String file = place.file().name();
        Blanking blanking = new Blanking(this, atPoints, atCells);
        Geometry mesh = blanking.geometry(degreesAmong(atCells), among(atPoints, Geometry::isWeights));
        List<Array> ofPoints = fields(atPoints, preferCells ? atCells : List.of(), blanking::atPoints);
        List<Array> ofCells = fields(atCells, preferCells ? List.of() : atPoints, blanking::atCells);
        Array places = blanking.atPoints(new Array(Array.AXES, coordinates));
        return List.of(
                new FieldBlock(file, "", time, blanking.pointRows(), places, ofPoints, mesh),
                new FieldBlock(file, "", time, mesh.cells, new Array(Array.AXES, mesh::centres), ofCells, mesh));
    }

    /** The array that is called {@link #DEGREES}; else one without columns. */
    public static Array degreesAmong(List<Array> atCells) {
        return among(atCells, Geometry::isDegrees);
    }

    private static Array among(List<Array> arrays, Predicate<Array> wanted) {
        return arrays.stream().filter(wanted).findFirst().orElse(Array.NONE);
    }

    private static boolean isDegrees(Array array) {
        return array.columns().size() == 3 && array.columns().get(0).equals(DEGREES + "_x");
    }

    private static boolean isWeights(Array array) {
        return array.columns().equals(List.of(WEIGHTS));
    }

    private static List<Array> fields(List<Array> arrays, List<Array> preferred, UnaryOperator<Array> blanked) {
        Set<List<String>> taken = preferred.stream().map(Array::columns).collect(Collectors.toSet());
        return arrays.stream()
                .filter(array -> !Blanking.isMark(array) && !isDegrees(array) && !isWeights(array))
                .filter(array -> !taken.contains(array.columns()))
                .map(blanked)
                .toList();
    }
}
