package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Frame;

/** The pieces of one time of a run, end to end. One of these serves a whole pass, so that its arrays are made once. */
final class SolverFrame implements Frame {
    private static final int ROWS_PER_READ = 1024;

    private final IntFunction<String> names;
    private final double[] missing;
    private final Map<String, double[]> columns = new HashMap<>();
    private final Map<String, double[]> spare = new HashMap<>();
    private List<Run.Piece> pieces = List.of();
    private String sample = "";
    private int size;
    private double done;

    /**
     * Reads nothing yet.
     *
     * @param names what the files call each of the table's columns
     * @param missing the numbers that stand for no value of a field
     */
    SolverFrame(IntFunction<String> names, double[] missing) {
        this.names = names;
        this.missing = missing;
    }

    void moveTo(String run, List<Run.Piece> next, double share) {
        pieces = next;
        done = share;
        sample = (run + " " + next.get(0).first().variant()).strip();
        long rows = next.stream().mapToLong(piece -> piece.first().rows()).sum();
        Place.requireRoom(next.get(0).first().file(), rows, Text.count(rows, "point"));
        size = (int) rows;
        spare.putAll(columns);
        columns.clear();
    }

    @Override
    public String sample() {
        return sample;
    }

    @Override
    public double time() {
        return pieces.get(0).first().time();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double done() {
        return done;
    }

    @Override
    public @Nullable String text(int column) {
        return null;
    }

    /** A point's number in the frame and in its piece, by the size of each. */
    Map<Integer, Integer> placesOf(int point) {
        Map<Integer, Integer> places = new HashMap<>(Map.of(size, point));
        int first = 0;
        for (Run.Piece piece : pieces) {
            int rows = (int) piece.first().rows();
            if (point >= first && point < first + rows) {
                places.put(rows, point - first);
            }
            first += rows;
        }
        return places;
    }

    @Override
    public double[] numbers(int column) {
        String name = names.apply(column);
        if (!columns.containsKey(name)) {
            int first = 0;
            for (Run.Piece piece : pieces) {
                int rows = (int) piece.first().rows();
                boolean field = name.startsWith(SimulationTable.FIELD);
                String own = field ? name.substring(SimulationTable.FIELD.length()) : name;
                Array last = (field
                                ? piece.fields().stream()
                                : Stream.of(piece.first().coordinates()))
                        .filter(array -> array.columns().contains(own))
                        .reduce(Array.NONE, (earlier, later) -> later);
                if (last.columns().isEmpty()) {
                    Arrays.fill(column(name), first, first + rows, Double.NaN);
                } else {
                    read(last, field, first, rows);
                }
                first += rows;
            }
        }
        return column(name);
    }

    private double[] column(String name) {
        return columns.computeIfAbsent(name, key -> {
            double[] earlier = spare.remove(key);
            return earlier != null && earlier.length == size ? earlier : new double[size];
        });
    }

    /** Reads all of an array's columns, since they lie together. */
    private void read(Array array, boolean field, int first, int rows) {
        double[][] into = array.columns().stream()
                .map(name -> column(field ? SimulationTable.FIELD + name : name))
                .toArray(double[][]::new);
        double[] buffer = new double[ROWS_PER_READ * into.length];
        try (NumberStream values = array.values().get()) {
            for (int from = 0; from < rows; from += ROWS_PER_READ) {
                int count = Math.min(ROWS_PER_READ, rows - from);
                values.fill(buffer, count * into.length);
                for (int m = 0; field && m < missing.length; m++) {
                    double mark = missing[m];
                    Arrays.setAll(buffer, i -> buffer[i] == mark ? Double.NaN : buffer[i]);
                }
                for (int c = 0; c < into.length; c++) {
                    double[] column = into[c];
                    for (int i = 0; i < count; i++) {
                        column[first + from + i] = buffer[i * into.length + c];
                    }
                }
            }
        }
    }

    /** A mesh's points stand for its cells' centres too. */
    @Override
    public long placesDigest() {
        long digest = 1;
        for (Run.Piece piece : pieces) {
            FieldBlock block = piece.first();
            Geometry mesh = block.geometry();
            try (NumberStream values = mesh == null
                    ? block.coordinates().values().get()
                    : mesh.coordinates().get()) {
                long count = mesh == null
                        ? block.rows() * block.coordinates().columns().size()
                        : 3 * mesh.points();
                digest = BitMixer.mix64(digest + block.rows()) + values.digest(count);
            }
        }
        return digest;
    }
}
