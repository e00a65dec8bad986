package org.ldnet.engine.io.vtk;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** The ways in which VTK's files list cells. */
public final class VtkCells {
    public static final int VERTEX = 1;
    public static final int POLYHEDRON = 42;

    /** What a polyhedron becomes if only its points are known. */
    public static final int CONVEX = 41;

    /** The kinds of cells in polygonal data, in the order in which they are numbered. */
    static final List<String> POLY_KINDS = List.of("Verts", "Lines", "Polys", "Strips");

    static final int[][] NO_FACES = {};

    private static final int[] POLY_TYPES = {2, 4, 7, 6};
    private static final int MOST_CORNERS = 1 << 24;

    /** A number of cells, and how to read them. */
    record Part(long count, Supplier<Geometry.CellReader> reader) {}

    private VtkCells() {}

    static Supplier<NumberStream> polyType(int kind) {
        return () -> () -> POLY_TYPES[kind];
    }

    /**
     * Cells from a list of corners and the places in it at which each cell ends.
     *
     * @param offsets null if each cell's corners follow their count instead
     * @param polyhedra their faces by the cell's number; null in a legacy file, which lists those in place of the
     *     corners, and whose offsets start with a zero
     */
    static Supplier<Geometry.CellReader> listed(
            Supplier<NumberStream> connectivity,
            @Nullable Supplier<NumberStream> offsets,
            Supplier<NumberStream> types,
            @Nullable LongFunction<int[][]> polyhedra,
            Place place) {
        return () -> new Geometry.CellReader() {
            private final NumberStream corners = NumberStream.lazy(connectivity);
            private final NumberStream kinds = NumberStream.lazy(types);
            private final @Nullable NumberStream ends = offsets == null ? null : NumberStream.lazy(offsets);
            private double end = ends != null && polyhedra == null ? ends.next() : 0;
            private long cell = -1;
            private int type;
            private int[][] inPlace = NO_FACES;

            @Override
            public int next(IntArrayList into) {
                double start = end;
                end = ends == null ? start + corners.next() : ends.next();
                if (!(end >= start && end - start <= MOST_CORNERS)) {
                    throw place.damaged("a cell has " + Text.number(end - start) + " points");
                }
                while (into.size() < end - start) {
                    into.add((int) corners.next());
                }
                cell++;
                type = (int) kinds.next();
                if (type == POLYHEDRON && polyhedra == null) {
                    inPlace = Polyhedra.split(into.toArray(), place);
                    into.clear();
                    Arrays.stream(inPlace)
                            .flatMapToInt(Arrays::stream)
                            .distinct()
                            .forEach(into::add);
                }
                return type;
            }

            @Override
            public int[][] faces() {
                if (type != POLYHEDRON) {
                    return NO_FACES;
                }
                return polyhedra == null ? inPlace : polyhedra.apply(cell);
            }

            @Override
            public void close() {
                corners.close();
                kinds.close();
                if (ends != null) {
                    ends.close();
                }
            }
        };
    }

    static Geometry geometry(Place place, long points, Supplier<NumberStream> coordinates, List<Part> parts) {
        return new Geometry(
                place,
                points,
                coordinates,
                parts.stream().mapToLong(Part::count).sum(),
                () -> joined(parts));
    }

    private static Geometry.CellReader joined(List<Part> parts) {
        return new Geometry.CellReader() {
            private final Iterator<Part> rest = parts.iterator();
            private Geometry.CellReader current = corners -> 0;
            private long left;

            @Override
            public int next(IntArrayList corners) {
                while (left == 0) {
                    Part part = rest.next();
                    left = part.count();
                    if (left > 0) {
                        current.close();
                        current = part.reader().get();
                    }
                }
                left--;
                return current.next(corners);
            }

            @Override
            public int[][] faces() {
                return current.faces();
            }

            @Override
            public void close() {
                current.close();
            }
        };
    }
}
