package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.ldnet.engine.io.vtk.HigherOrder;

/**
 * What a mesh's cells need beyond their points and types. Each array is empty if no cell needs it.
 *
 * @param faces for each polyhedron the number of its faces, and then each face's count and points
 * @param faceEnds for each cell, where its part of {@code faces} ends
 * @param degrees three for each cell
 * @param weights for each point, its weight in a rational Bezier cell
 */
public record CellShapes(int[] faces, int[] faceEnds, int[] degrees, double[] weights) {
    public static final CellShapes NONE = new CellShapes(new int[0], new int[0], new int[0], new double[0]);

    /** The points of each face; none unless the cell is a polyhedron. */
    int[][] facesOf(int cell) {
        int at = cell == 0 || faces.length == 0 ? 0 : faceEnds[cell - 1];
        int[][] own = new int[faces.length == 0 || at == faceEnds[cell] ? 0 : faces[at++]][];
        for (int face = 0; face < own.length; face++) {
            own[face] = Arrays.copyOfRange(faces, at + 1, at + 1 + faces[at]);
            at += 1 + faces[at];
        }
        return own;
    }

    /** Joins the pieces of a mesh, of which only some may have faces, degrees or weights. */
    static final class Builder {
        private final IntArrayList faces = new IntArrayList();
        private final IntArrayList faceEnds = new IntArrayList();
        private final IntArrayList degrees = new IntArrayList();
        private final DoubleArrayList weights = new DoubleArrayList();

        /** The piece's points and cells have these first numbers in the mesh. */
        void add(Geometry piece, int firstPoint, int firstCell) {
            if (!piece.weights().columns().isEmpty()) {
                padWeights(firstPoint);
                weights.add(NumberStream.all(piece.weights().values(), piece.points()));
            }
            if (!piece.degrees().columns().isEmpty()) {
                piece.place().requireRoom(3 * (firstCell + piece.cells()), "the mesh");
                degrees.resize(3 * firstCell);
                Arrays.stream(NumberStream.all(piece.degrees().values(), 3 * piece.cells()))
                        .forEach(degree -> degrees.add((int) degree));
            }
        }

        void addFaces(int cell, int[][] own, int firstPoint) {
            padFaces(cell);
            faces.add(own.length);
            for (int[] face : own) {
                faces.add(face.length);
                Arrays.stream(face).forEach(point -> faces.add(firstPoint + point));
            }
            faceEnds.add(faces.size());
        }

        int size() {
            return faces.size();
        }

        private void padFaces(int cells) {
            while (faceEnds.size() < cells) {
                faceEnds.add(faces.size());
            }
        }

        private void padWeights(int points) {
            while (weights.size() < points) {
                weights.add(1);
            }
        }

        CellShapes build(int points, int[] ends, byte[] types) {
            padFaces(faces.isEmpty() ? 0 : ends.length);
            padWeights(weights.isEmpty() ? 0 : points);
            int[] all = Arrays.copyOf(degrees.toArray(), degrees.isEmpty() ? 0 : 3 * ends.length);
            for (int cell = 0; 3 * cell < all.length; cell++) {
                if (all[3 * cell] == 0) {
                    int count = ends[cell] - (cell == 0 ? 0 : ends[cell - 1]);
                    Arrays.fill(all, 3 * cell, 3 * cell + 3, HigherOrder.uniformDegree(types[cell], count));
                }
            }
            return new CellShapes(faces.toArray(), faceEnds.toArray(), all, weights.toArray());
        }
    }
}
