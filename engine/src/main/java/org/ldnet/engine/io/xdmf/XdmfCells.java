package org.ldnet.engine.io.xdmf;

import com.carrotsearch.hppc.IntArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.hdf5.StoredArray;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** The cells of an unstructured XDMF topology, as VTK's. */
final class XdmfCells {
    private static final int MOST_CORNERS = 1 << 20;
    private static final int POLYHEDRON = 16;

    /**
     * A kind of cell.
     *
     * @param names a pattern
     * @param code what stands for it in a mixed topology
     * @param corners 0 if the file says
     */
    private record Kind(String names, int code, int corners, int vtkType) {}

    private static final Kind MIXED = new Kind("mixed", -1, 0, 0);
    private static final List<Kind> KINDS = List.of(
            MIXED,
            new Kind("polyvertex", 1, 0, 2),
            new Kind("polyline", 2, 0, 4),
            new Kind("polygon", 3, 0, 7),
            new Kind("triangle", 4, 3, 5),
            new Kind("quadrilateral", 5, 4, 9),
            new Kind("tetrahedron", 6, 4, 10),
            new Kind("pyramid", 7, 5, 14),
            new Kind("wedge", 8, 6, 13),
            new Kind("hexahedron", 9, 8, 12),
            new Kind("polyhedron", POLYHEDRON, 0, 41),
            new Kind("edge_3", 34, 3, 21),
            new Kind("quad(rilateral)?_9", 35, 9, 28),
            new Kind("tri(angle)?_6", 36, 6, 22),
            new Kind("quad(rilateral)?_8", 37, 8, 23),
            new Kind("tet(rahedron)?_10", 38, 10, 24),
            new Kind("pyramid_13", 39, 13, 27),
            new Kind("wedge_15", 40, 15, 26),
            new Kind("wedge_18", 41, 18, 32),
            new Kind("hex(ahedron)?_20", 48, 20, 25),
            new Kind("hex(ahedron)?_24", 49, 24, 33),
            new Kind("hex(ahedron)?_27", 50, 27, 29));

    private final Place place;
    private final Kind kind;
    private final Supplier<NumberStream> list;
    private final long listed;
    private final long base;
    private final long corners;
    private final long count;

    /** @param items none if the cells take the points in order */
    XdmfCells(Tag topology, List<StoredArray> items, long points) {
        place = topology.place;
        String type = topology.keyword("TopologyType", "Type");
        kind = KINDS.stream()
                .filter(known -> type.matches(known.names()))
                .findFirst()
                .orElseThrow(() -> place.refuse(
                        "the XDMF topology '%s' is not read"
                                .formatted(Text.brief(topology.get("TopologyType", "Type"))),
                        "Export cells of first or second order."));
        base = topology.get("BaseOffset").isEmpty() ? 0 : place.count(topology.get("BaseOffset"), "BaseOffset");
        list = items.isEmpty() ? () -> NumberStream.computed(index -> (double) (index + base)) : items.get(0)::values;
        listed = items.isEmpty() ? points : items.get(0).size();
        long[] declared = topology.counts("NumberOfElements", "Dimensions");
        corners = corners(topology, items, declared);
        // VTK declares the length of a mixed list in place of the number of its cells, if that list is in HDF5.
        boolean known = declared.length > 0 && (corners > 0 || declared[0] != listed);
        count = known ? declared[0] : (corners > 0 ? listed / corners : counted());
        if ((double) count * (double) Math.max(1, corners) > (double) listed) {
            throw place.damaged("%s are declared, but %s listed for them"
                    .formatted(Text.count(count, "cell"), Text.count(listed, "number")));
        }
    }

    /** 0 if each cell says. */
    private long corners(Tag topology, List<StoredArray> items, long[] declared) {
        if (kind.corners() > 0 || kind.equals(MIXED) || kind.code() == POLYHEDRON) {
            return kind.corners();
        }
        long[] given = topology.counts("NodesPerElement");
        if (given.length > 0 && given[0] > 0) {
            return given[0];
        }
        if (items.isEmpty()) {
            return kind.code();
        }
        long cells = declared.length > 0 ? declared[0] : items.get(0).shape()[0];
        return Math.max(1, listed / Math.max(1, cells));
    }

    long count() {
        return count;
    }

    private long counted() {
        long cells = 0;
        IntArrayList cell = new IntArrayList();
        try (Reader reader = new Reader()) {
            for (; reader.done < listed; cells++) {
                cell.clear();
                reader.next(cell);
            }
        }
        return cells;
    }

    Geometry.CellReader open() {
        return new Reader();
    }

    private final class Reader implements Geometry.CellReader {
        private final NumberStream numbers = list.get();
        private long done;

        @Override
        public int next(IntArrayList into) {
            Kind own = kind.equals(MIXED) ? coded(number()) : kind;
            if (own.code() == POLYHEDRON) {
                for (long faces = size(number()); faces > 0; faces--) {
                    add(number(), into);
                }
                Set<Integer> distinct = new LinkedHashSet<>();
                into.iterator().forEachRemaining(corner -> distinct.add(corner.value));
                into.clear();
                distinct.forEach(into::add);
            } else if (corners > 0) {
                add(corners, into);
            } else {
                add(own.corners() > 0 ? own.corners() : number(), into);
            }
            // VTK has simpler types for a single point and a single line, each numbered one lower.
            return own.code() <= 2 && into.size() == own.code() ? own.vtkType() - 1 : own.vtkType();
        }

        private Kind coded(long code) {
            for (Kind known : KINDS) {
                if (known.code() == code && code > 0) {
                    return known;
                }
            }
            throw place.refuse(
                    "XDMF cells of the type " + code + " are not read", "Export cells of first or second order.");
        }

        private void add(long more, IntArrayList into) {
            for (long end = size(into.size() + more); into.size() < end; ) {
                into.add((int) Math.max(-1, Math.min(number() - base, Integer.MAX_VALUE)));
            }
        }

        private long size(long declared) {
            if (declared < 1 || declared > MOST_CORNERS) {
                throw place.damaged("a cell has " + declared + " points or faces");
            }
            return declared;
        }

        private long number() {
            done++;
            return (long) numbers.next();
        }

        @Override
        public void close() {
            numbers.close();
        }
    }
}
