package org.ldnet.engine.io.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mesh's nodes in a model's coordinates, and the triangles that are seen from outside. */
public final class Surface {
    private static final int[][] TETRAHEDRON = {{0, 1, 2}, {0, 1, 3}, {1, 2, 3}, {0, 2, 3}};
    private static final int[][] HEXAHEDRON = {
        {0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    };
    private static final int[][] VOXEL = {
        {0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}
    };
    private static final int[][] WEDGE = {{0, 1, 2}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
    private static final int[][] PYRAMID = {{0, 1, 2, 3}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};

    private final MeshPlaces places;
    private final List<double[]> nodes;
    private final int[] triangles;

    public Surface(Mesh mesh, List<String> space) {
        places = MeshPlaces.of(mesh, space, null);
        nodes = IntStream.range(0, places.size())
                .mapToObj(node -> IntStream.range(0, space.size())
                        .mapToDouble(axis -> places.coordinate(node, axis))
                        .toArray())
                .toList();
        triangles = space.size() < 3 ? new int[0] : outerTriangles(mesh);
    }

    public List<double[]> nodes() {
        return nodes;
    }

    /** Three nodes for each; none in fewer than three dimensions, or if the cells have no faces that are known. */
    public int[] triangles() {
        return triangles;
    }

    /** Whether a point is a node, within rounding. */
    public boolean holds(double[] point) {
        return places.find(point) >= 0;
    }

    /** The node that a point is, within rounding; otherwise the point. */
    public double[] snap(double[] point) {
        int node = places.find(point);
        return node < 0 ? point : nodes.get(node);
    }

    /** A face of two solid cells is inside. */
    private int[] outerTriangles(Mesh mesh) {
        Map<List<Integer>, int[]> outer = new LinkedHashMap<>();
        for (int cell = 0, from = 0; cell < mesh.ends().length; from = mesh.ends()[cell++]) {
            int[][] faces = faces(mesh, cell, Arrays.copyOfRange(mesh.corners(), from, mesh.ends()[cell]));
            if (faces == null) {
                return new int[0];
            }
            for (int[] face : faces) {
                int[] own = Arrays.stream(face).map(places::firstAlike).toArray();
                // A shell on a solid's face must not cancel it.
                List<Integer> key = IntStream.concat(
                                IntStream.of(Math.min(2, faces.length)),
                                Arrays.stream(own).sorted())
                        .boxed()
                        .toList();
                if (outer.remove(key) == null || faces.length == 1) {
                    outer.put(key, own);
                }
            }
        }
        return outer.values().stream()
                .flatMapToInt(face ->
                        IntStream.range(2, face.length).flatMap(i -> IntStream.of(face[0], face[i - 1], face[i])))
                .toArray();
    }

    /** The points of each of a cell's faces; null if they are not known. */
    private static int @Nullable [][] faces(Mesh mesh, int cell, int[] corners) {
        int[][] listed = mesh.shapes().facesOf(cell);
        if (listed.length > 0) {
            return listed;
        }
        int[][] usual = faces(mesh.types()[cell], corners.length);
        return usual == null
                ? null
                : Arrays.stream(usual)
                        .map(face -> Arrays.stream(face)
                                .filter(corner -> corner < corners.length)
                                .map(corner -> corners[corner])
                                .toArray())
                        .toArray(int[][]::new);
    }

    /** By VTK's cell type; null if it is not known. A cell of higher order is drawn by its corners. */
    private static int @Nullable [][] faces(int type, int corners) {
        return switch (type) {
            case 0, 1, 2, 3, 4, 21, 68, 75 -> new int[0][];
            case 5, 22, 34, 69, 76 -> new int[][] {{0, 1, 2}};
            case 9, 23, 28, 70, 77 -> new int[][] {{0, 1, 2, 3}};
            case 8 -> new int[][] {{0, 1, 3, 2}};
            case 7 -> new int[][] {IntStream.range(0, corners).toArray()};
            case 10, 24, 71, 78 -> TETRAHEDRON;
            case 11 -> VOXEL;
            case 12, 25, 29, 72, 79 -> HEXAHEDRON;
            case 13, 26, 73, 80 -> WEDGE;
            case 14, 27 -> PYRAMID;
            default -> null;
        };
    }
}
