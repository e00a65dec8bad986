package org.ldnet.engine.io.vtk;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** The ways in which VTK's files list cells. */
public final class VtkCells {
    public static final int VERTEX = 1;

    /** The kinds of cells in polygonal data, in the order in which they are numbered. */
    static final List<String> POLY_KINDS = List.of("Verts", "Lines", "Polys", "Strips");

    private static final int[] POLY_TYPES = {2, 4, 7, 6};
    private static final int POLYHEDRON = 42;
    private static final int CONVEX_POINT_SET = 41;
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
     * @param legacy whether the offsets start with a zero, and a polyhedron is given by its faces
     */
    static Supplier<Geometry.CellReader> listed(
            Supplier<NumberStream> connectivity,
            @Nullable Supplier<NumberStream> offsets,
            Supplier<NumberStream> types,
            boolean legacy,
            Place place) {
        return () -> new Geometry.CellReader() {
            private final NumberStream corners = new Lazy(connectivity);
            private final NumberStream kinds = new Lazy(types);
            private final @Nullable NumberStream ends = offsets == null ? null : new Lazy(offsets);
            private double end = ends != null && legacy ? ends.next() : 0;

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
                int type = (int) kinds.next();
                if (type == POLYHEDRON && legacy) {
                    facesToCorners(into);
                }
                return type == POLYHEDRON ? CONVEX_POINT_SET : type;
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

    /** The list holds the number of faces, and then each face's count and corners. */
    private static void facesToCorners(IntArrayList list) {
        Set<Integer> corners = new LinkedHashSet<>();
        int left = 0;
        for (int i = 1; i < list.size(); i++) {
            if (left == 0) {
                left = list.get(i);
            } else {
                corners.add(list.get(i));
                left--;
            }
        }
        list.clear();
        corners.forEach(list::add);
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
            public void close() {
                current.close();
            }
        };
    }

    /** Opens its source at the first number, so that a failure leaves no other source open and unowned. */
    private static final class Lazy implements NumberStream {
        private final Supplier<NumberStream> source;
        private @Nullable NumberStream open;

        Lazy(Supplier<NumberStream> source) {
            this.source = source;
        }

        @Override
        public double next() {
            if (open == null) {
                open = source.get();
            }
            return open.next();
        }

        @Override
        public void close() {
            if (open != null) {
                open.close();
            }
        }
    }
}
