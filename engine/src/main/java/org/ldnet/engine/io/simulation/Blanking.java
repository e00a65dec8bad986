package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.ldnet.engine.data.Text;

/** Leaves out the points and cells of a piece that VTK's arrays mark as hidden, or as ghosts of another piece's. */
final class Blanking {
    private static final List<String> GHOST_TYPE = List.of("vtkGhostType");
    private static final List<String> GHOST_LEVELS = List.of("vtkGhostLevels");
    private static final List<String> VALID = List.of("vtkValidPointMask");

    // The bits of vtkGhostType.
    private static final int DUPLICATE = 1;
    private static final int HIDDEN_POINT = 2;
    private static final int REFINED_OR_HIDDEN_CELL = 8 | 32;

    private final Geometry whole;

    /** The points and the cells whose values are no data. */
    private final BitSet blankPoints = new BitSet();

    private final BitSet blankCells = new BitSet();

    /** The blank points that no remaining cell needs as a corner. */
    private final BitSet droppedPoints = new BitSet();

    private record Marks(BitSet duplicate, BitSet hidden) {}

    Blanking(Geometry whole, List<Array> atPoints, List<Array> atCells) {
        this.whole = whole;
        Marks points = marks(atPoints, whole.points(), HIDDEN_POINT);
        Marks cells = marks(atCells, whole.cells(), REFINED_OR_HIDDEN_CELL);
        blankPoints.or(points.duplicate());
        blankPoints.or(points.hidden());
        blankCells.or(cells.duplicate());
        blankCells.or(cells.hidden());
        if (!isEmpty()) {
            spread(points, cells);
        }
    }

    static boolean isMark(Array array) {
        return List.of(GHOST_TYPE, GHOST_LEVELS, VALID).contains(array.columns());
    }

    private boolean isEmpty() {
        return blankPoints.isEmpty() && blankCells.isEmpty();
    }

    private Marks marks(List<Array> arrays, long rows, int hiddenBits) {
        BitSet duplicate = new BitSet();
        BitSet hidden = new BitSet();
        for (Array array : arrays.stream().filter(Blanking::isMark).toList()) {
            whole.place().requireRoom(whole.points(), Text.count(whole.points(), "point"));
            whole.place().requireRoom(whole.cells(), Text.count(whole.cells(), "cell"));
            boolean validity = array.columns().equals(VALID);
            boolean levels = array.columns().equals(GHOST_LEVELS);
            try (NumberStream values = array.values().get()) {
                for (int row = 0; row < rows; row++) {
                    int value = (int) values.next();
                    if (validity ? value == 0 : (!levels && (value & hiddenBits) != 0)) {
                        hidden.set(row);
                    } else if (levels ? value > 0 : (!validity && (value & DUPLICATE) != 0)) {
                        duplicate.set(row);
                    }
                }
            }
        }
        return new Marks(duplicate, hidden);
    }

    /** A hidden point hides its cells, but not their other points. A point that only blank cells use is blank. */
    private void spread(Marks points, Marks cells) {
        BitSet needed = new BitSet();
        BitSet valid = new BitSet();
        BitSet unused = new BitSet();
        IntArrayList corners = new IntArrayList();
        try (Geometry.CellReader reader = whole.reader().get()) {
            for (int cell = 0; cell < whole.cells(); cell++) {
                whole.next(reader, corners);
                boolean atHiddenPoint = false;
                for (int i = 0; i < corners.size(); i++) {
                    atHiddenPoint |= points.hidden().get(corners.get(i));
                }
                if (atHiddenPoint) {
                    blankCells.set(cell);
                }
                // Where ghost points are marked, an unmarked one is this piece's own, and no other gives its values.
                boolean vouches =
                        cells.duplicate().get(cell) ? !points.duplicate().isEmpty() : atHiddenPoint;
                BitSet into = !blankCells.get(cell) ? needed : vouches ? valid : unused;
                for (int i = 0; i < corners.size(); i++) {
                    into.set(corners.get(i));
                }
            }
        }
        unused.andNot(needed);
        unused.andNot(valid);
        blankPoints.or(unused);
        droppedPoints.or(blankPoints);
        droppedPoints.andNot(needed);
    }

    long pointRows() {
        return whole.points() - blankPoints.cardinality();
    }

    Array atPoints(Array array) {
        return without(blankPoints, array);
    }

    Array atCells(Array array) {
        return without(blankCells, array);
    }

    /** The remaining cells, and the points that have values or are their corners. */
    Geometry geometry(Array degrees, Array weights) {
        Array coordinates = without(droppedPoints, new Array(Array.AXES, whole.coordinates()));
        return new Geometry(
                whole.place(),
                whole.points() - droppedPoints.cardinality(),
                coordinates.values(),
                whole.cells() - blankCells.cardinality(),
                isEmpty() ? whole.reader() : this::remainingCells,
                atCells(degrees),
                without(droppedPoints, weights));
    }

    private Geometry.CellReader remainingCells() {
        int[] renumbered = new int[(int) whole.points()];
        for (int point = 1; point < renumbered.length; point++) {
            renumbered[point] = renumbered[point - 1] + (droppedPoints.get(point - 1) ? 0 : 1);
        }
        Geometry.CellReader all = whole.reader().get();
        return new Geometry.CellReader() {
            private final IntArrayList original = new IntArrayList();
            private int cell;

            @Override
            public int next(IntArrayList corners) {
                int type;
                do {
                    type = whole.next(all, original);
                } while (blankCells.get(cell++));
                for (int i = 0; i < original.size(); i++) {
                    corners.add(renumbered[original.get(i)]);
                }
                return type;
            }

            @Override
            public int[][] faces() {
                return Arrays.stream(whole.faces(all, original))
                        .map(face -> Arrays.stream(face)
                                .map(point -> renumbered[point])
                                .toArray())
                        .toArray(int[][]::new);
            }

            @Override
            public void close() {
                all.close();
            }
        };
    }

    private Array without(BitSet rows, Array array) {
        int width = array.columns().size();
        Supplier<NumberStream> source = array.values();
        return isEmpty() ? array : new Array(array.columns(), () -> new Remaining(source.get(), width, rows));
    }

    /** An array without some of its rows. */
    private final class Remaining implements NumberStream {
        private final NumberStream all;
        private final int width;
        private final BitSet skipped;
        private long index;

        Remaining(NumberStream all, int width, BitSet skipped) {
            this.all = all;
            this.width = width;
            this.skipped = skipped;
        }

        @Override
        public double next() {
            while (skipped.get((int) (index++ / width))) {
                all.next();
            }
            return all.next();
        }

        /** The points' digest stands for all places of a mesh, so it tells which of them are blank. */
        @Override
        public long digest(long count) {
            long digest = all.digest(count + (long) width * skipped.cardinality());
            for (BitSet blank : List.of(blankPoints, blankCells)) {
                digest = blank.stream().asLongStream().reduce(~digest, (sum, row) -> BitMixer.mix64(sum + row));
            }
            return digest;
        }

        @Override
        public void close() {
            all.close();
        }
    }
}
