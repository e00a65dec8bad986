package org.ldnet.engine.io.vtk;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;

/** Lagrange and Bezier cells. VTK 9 swapped two edges of such a hexahedron, and a file's version tells its order. */
public final class HigherOrder {
    private HigherOrder() {}

    static boolean isHexahedron(int type) {
        return type == 67 || type == 72 || type == 79;
    }

    /** The degree of a curve, quadrilateral, hexahedron or wedge that has the same in all directions; else 0. */
    public static int uniformDegree(int type, int points) {
        double perEdge =
                switch (type) {
                    case 68, 75 -> points;
                    case 70, 77 -> Math.sqrt(points);
                    case 67, 72, 79 -> Math.cbrt(points);
                    // With n on an edge, a wedge has n * n * (n + 1) / 2 points.
                    case 73, 80 -> Math.floor(Math.cbrt(2.0 * points));
                    default -> 1;
                };
        return (int) Math.round(perEdge) - 1;
    }

    /** The mesh of a file from before VTK 9, in today's order. */
    static Geometry renumbered(Geometry old, List<Array> atCells) {
        Array degrees = Geometry.degreesAmong(atCells);
        return new Geometry(old.place(), old.points(), old.coordinates(), old.cells(), () -> new Geometry.CellReader() {
            private final Geometry.CellReader cells = old.reader().get();
            private final NumberStream given = NumberStream.lazy(degrees.values());
            private final double[] degree = new double[3];

            @Override
            public int next(IntArrayList corners) {
                int type = cells.next(corners);
                given.fill(degree, degrees.columns().size());
                if (isHexahedron(type)) {
                    if (degrees.columns().isEmpty()) {
                        Arrays.fill(degree, uniformDegree(type, corners.size()));
                    }
                    swapLastEdges(corners, degree);
                }
                return type;
            }

            @Override
            public int[][] faces() {
                return cells.faces();
            }

            @Override
            public void close() {
                cells.close();
                given.close();
            }
        });
    }

    /** The corners come first, then the inner points of four edges in each direction. */
    private static void swapLastEdges(IntArrayList points, double[] degree) {
        if (Arrays.stream(degree).anyMatch(own -> own < 1)
                || (degree[0] + 1) * (degree[1] + 1) * (degree[2] + 1) != points.size()) {
            return;
        }
        int inner = (int) degree[2] - 1;
        int first = 8 + 4 * ((int) degree[0] + (int) degree[1] - 2) + 2 * inner;
        for (int i = first; i < first + inner; i++) {
            points.set(i, points.set(i + inner, points.get(i)));
        }
    }
}
