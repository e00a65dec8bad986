package org.ldnet.engine.io.tecplot;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** Where a zone's variables and cells lie in the file. */
final class Zone {
    /** The corners of a line, a quadrilateral and a brick, with a bit for each direction. */
    private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

    /**
     * A variable's values, which are one of every {@code width} numbers.
     *
     * @param digest a hash of them
     */
    record Column(Tokens.Mark start, int width, int offset, long size, boolean atCells, long digest) {}

    final ZoneHeader header;

    /** By variable. A passive one is absent. */
    final Map<Integer, Column> columns = new TreeMap<>();

    private long points;
    private long cells;
    private Supplier<Geometry.CellReader> reader = () -> corners -> 0;

    /** Reads over the zone's numbers. */
    Zone(ZoneHeader header, int variables, List<Zone> earlier, Tokens in) {
        this.header = header;
        Place place = header.place();
        if (header.count(0, "FACENEIGHBORCONNECTIONS") > 0 || !header.get("NV").isEmpty()) {
            throw place.refuse(
                    "Tecplot zones with face neighbours or numbered nodes (NV) are not read",
                    "Write the file without them.");
        }
        if (header.isOrdered()) {
            lattice();
        } else {
            header.shape();
            points = header.count(-1, "NODES", "N", "I");
            cells = header.count(-1, "ELEMENTS", "E", "J");
        }
        if ((points < 0 && header.isBlock()) || (!header.isOrdered() && Math.min(points, cells) < 0)) {
            throw place.refuse("the zone does not give its size", "Add I, or NODES and ELEMENTS, to its header.");
        }
        place.requireRoom(Math.max(points, cells), "a zone of " + Text.count(points, "point"));
        share(variables, earlier);
        Map<Integer, String> passive = header.byVariable("PASSIVEVARLIST", variables);
        int[] own = IntStream.range(0, variables)
                .filter(v -> !columns.containsKey(v) && !passive.containsKey(v))
                .toArray();
        Map<Integer, String> locations = header.byVariable("VARLOCATION", variables);
        List<String> inOrder = header.list("VARLOCATION");
        if (header.isBlock()) {
            for (int v : own) {
                String location = locations.isEmpty() && v < inOrder.size() ? inOrder.get(v) : locations.get(v);
                scan(in, new int[] {v}, "CELLCENTERED".equals(location));
            }
        } else if (header.get("VARLOCATION").contains("CELLCENTERED")) {
            throw place.refuse("values at cells need DATAPACKING=BLOCK", "Write the file in blocks.");
        } else if (own.length > 0) {
            scan(in, own, false);
        }
        if (columns.values().stream().anyMatch(column -> column.size() != (column.atCells() ? cells : points))) {
            throw place.damaged("the zone shares a variable with a zone of another size");
        }
        if (!header.isOrdered()) {
            connect(earlier, in);
        }
    }

    long points() {
        return points;
    }

    private void lattice() {
        long[] sizes = {header.count(-1, "I"), header.count(1, "J"), header.count(1, "K")};
        if (sizes[0] < 0 && sizes[1] * sizes[2] == 1) {
            points = -1;
            return;
        }
        sizes[0] = Math.abs(sizes[0]);
        points = (long) ((double) sizes[0] * (double) sizes[1] * (double) sizes[2]);
        long[] extents = Arrays.stream(sizes).filter(size -> size > 1).toArray();
        cells = extents.length == 0 ? 0 : Arrays.stream(extents).reduce(1, (product, size) -> product * (size - 1));
        reader = () -> {
            long[] cell = {0};
            return corners -> latticeCell(extents, cell[0]++, corners);
        };
    }

    private static int latticeCell(long[] extents, long cell, IntArrayList corners) {
        for (int c = 0; c < (1 << extents.length); c++) {
            long rest = cell;
            long stride = 1;
            long point = 0;
            for (int axis = 0; axis < extents.length; axis++) {
                point += stride * (rest % (extents[axis] - 1) + ((CORNERS[c] >> axis) & 1));
                rest /= extents[axis] - 1;
                stride *= extents[axis];
            }
            corners.add((int) point);
        }
        return List.of(ZoneHeader.Shape.LINESEG, ZoneHeader.Shape.QUADRILATERAL, ZoneHeader.Shape.BRICK)
                .get(extents.length - 1)
                .vtkType;
    }

    private void share(int variables, List<Zone> earlier) {
        Map<Integer, String> shared = header.byVariable("VARSHARELIST", variables);
        header.list("D").stream()
                .filter(word -> word.matches("\\d{1,9}"))
                .map(Integer::parseInt)
                .filter(v -> v >= 1 && v <= variables)
                .forEach(v -> shared.put(v - 1, ""));
        shared.forEach((v, number) -> {
            Column column = zone(earlier, number).columns.get(v);
            if (column == null) {
                throw header.place().damaged("the zone shares a variable that the other zone lacks");
            }
            columns.put(v, column);
        });
    }

    /** @param number counted from 1; empty for the zone before this one */
    private Zone zone(List<Zone> earlier, String number) {
        long index = number.isEmpty() ? earlier.size() : header.place().count(number, "a zone's number");
        if (index < 1 || index > earlier.size()) {
            throw header.place().damaged("the zone shares data with one that does not come before it");
        }
        return earlier.get((int) index - 1);
    }

    /** A zone that gives no size goes on as long as there are numbers. */
    private void scan(Tokens in, int[] variables, boolean atCells) {
        Tokens.Mark start = in.mark();
        long declared = atCells ? cells : points;
        long[] digests = new long[variables.length];
        long size = 0;
        for (; declared < 0 ? in.atNumber() : size < declared; size++) {
            for (int v = 0; v < variables.length; v++) {
                digests[v] = BitMixer.mix64(digests[v] + 1 + Double.doubleToLongBits(in.number() + 0.0));
            }
            if (declared < 0 && size % 65_536 == 0) {
                in.place().requireRoom(size, "a zone of " + Text.count(size, "point"));
            }
        }
        points = points < 0 ? size : points;
        for (int v = 0; v < variables.length; v++) {
            columns.put(variables[v], new Column(start, variables.length, v, size, atCells, digests[v]));
        }
    }

    private void connect(List<Zone> earlier, Tokens in) {
        String number = header.get("CONNECTIVITYSHAREZONE");
        if (!number.isEmpty() || header.list("D").contains("FECONNECT")) {
            Zone other = zone(earlier, number);
            if (other.cells != cells) {
                throw header.place().damaged("the zone shares its cells with a zone of another size");
            }
            reader = other.reader;
            return;
        }
        ZoneHeader.Shape shape = header.shape();
        Tokens.Mark start = in.mark();
        for (long i = 0; i < cells * shape.corners; i++) {
            in.number();
        }
        reader = () -> new Geometry.CellReader() {
            private final Tokens nodes = start.open();

            @Override
            public int next(IntArrayList corners) {
                for (int c = 0; c < shape.corners; c++) {
                    corners.add((int) (nodes.number() - 1));
                }
                return shape.vtkType;
            }

            @Override
            public void close() {
                nodes.close();
            }
        };
    }

    boolean hasCells() {
        return cells > 0;
    }

    /** @param xyz the variables of the coordinates; -1 for one that the file lacks */
    Geometry geometry(int[] xyz) {
        return new Geometry(header.place(), points, values(xyz), cells, reader);
    }

    /** Some variables, row by row. One that is absent is 0. */
    Supplier<NumberStream> values(int[] variables) {
        List<Column> wanted = Arrays.stream(variables)
                .filter(columns::containsKey)
                .mapToObj(columns::get)
                .toList();
        List<Tokens.Mark> starts = wanted.stream().map(Column::start).distinct().toList();
        int[] sources = new int[variables.length];
        int[] offsets = new int[variables.length];
        int[] widths = new int[starts.size()];
        for (int v = 0; v < variables.length; v++) {
            Column column = columns.get(variables[v]);
            sources[v] = column == null ? -1 : starts.indexOf(column.start());
            if (column != null) {
                offsets[v] = column.offset();
                widths[sources[v]] = column.width();
            }
        }
        return () -> {
            List<Tokens> open = new ArrayList<>();
            starts.forEach(start -> open.add(start.open()));
            double[][] rows = Arrays.stream(widths).mapToObj(double[]::new).toArray(double[][]::new);
            NumberStream values = NumberStream.computed(index -> {
                int v = (int) (index % variables.length);
                for (int s = 0; v == 0 && s < rows.length; s++) {
                    Tokens in = open.get(s);
                    Arrays.setAll(rows[s], c -> in.number());
                }
                return sources[v] < 0 ? 0 : rows[sources[v]][offsets[v]];
            });
            return NumberStream.closing(values, () -> open.forEach(Tokens::close));
        };
    }
}
