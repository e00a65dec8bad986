package org.ldnet.engine.data.snapshots;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/**
 * Compressed runs as a long table, which is made of the modes while it is read. Its columns are the sample, the time if there is
 * one, the coordinates and the fields. Immutable.
 */
public class CompressedRuns implements FrameTable {
    private final Snapshots snapshots;
    private final Table draw;
    private final int firstAxis;
    private final int firstField;

    /** @param draw exact rows, with those columns */
    public CompressedRuns(Snapshots snapshots, Table draw) {
        this.snapshots = snapshots;
        this.draw = draw;
        firstField = draw.schema().size() - snapshots.table().outputs().size();
        firstAxis = firstField - snapshots.table().nodes().coordinates().length;
        if (firstAxis < 1 || firstAxis > 2) {
            throw new IllegalArgumentException("its columns are not those of its modes");
        }
    }

    public final Snapshots snapshots() {
        return snapshots;
    }

    public final Table draw() {
        return draw;
    }

    public final boolean isTimed() {
        return firstAxis > 1;
    }

    /** The sample's column, and the time's if there is one. */
    public final List<String> keys() {
        return schema().names().subList(0, firstAxis);
    }

    public final List<String> axes() {
        return schema().names().subList(firstAxis, firstField);
    }

    public final List<String> fields() {
        return schema().names().subList(firstField, schema().size());
    }

    /** The runs with these roles. Only roles that see them in another way need them compressed again. */
    public final Optional<Compression> select(SnapshotReader.Columns columns) {
        double[][] all = snapshots.table().nodes().coordinates();
        int[] axes =
                Arrays.stream(columns.space()).map(column -> column - firstAxis).toArray();
        int[] fields = Arrays.stream(columns.outputs())
                .map(column -> column - firstField)
                .toArray();
        boolean same = columns.sample() == 0
                && columns.time() == (isTimed() ? 1 : -1)
                && columns.inputs().length == 0
                && axes.length > 0
                && Arrays.stream(axes).allMatch(axis -> axis >= 0 && axis < all.length)
                && Arrays.stream(fields).allMatch(field -> field >= 0)
                && IntStream.range(0, all.length)
                        .filter(axis -> Arrays.stream(axes).noneMatch(chosen -> chosen == axis))
                        .allMatch(axis -> Arrays.stream(all[axis]).allMatch(value -> value == all[axis][0]));
        return same
                ? Optional.of(new Compression(snapshots.select(axes, fields), draw, List.of()))
                : SnapshotReader.read(this, columns, ReadProgress.NONE);
    }

    @Override
    public final Schema schema() {
        return draw.schema();
    }

    @Override
    public final int[] kept(int size) {
        return MathArrays.natural(size);
    }

    @Override
    public final boolean forEachFrame(Predicate<Frame> visitor) {
        Rebuilt frame = new Rebuilt();
        while (frame.next()) {
            if (!visitor.test(frame)) {
                return false;
            }
        }
        return true;
    }

    /** One snapshot after another. A field is made when it is first asked for. */
    private final class Rebuilt implements Frame {
        private final ModeTable table = snapshots.table();
        private final double[][] fields = new double[table.outputs().size()][0];
        private final boolean[] made = new boolean[fields.length];
        private final float[][] modal = new float[1][size()];
        private int index = -1;

        boolean next() {
            Arrays.fill(made, false);
            return ++index < snapshots.list().size();
        }

        @Override
        public String sample() {
            return snapshots.list().get(index).sample();
        }

        @Override
        public double time() {
            return snapshots.list().get(index).time();
        }

        @Override
        public int size() {
            return snapshots.table().nodes().size();
        }

        @Override
        public double[] numbers(int column) {
            if (column < firstField) {
                return column < firstAxis
                        ? IntStream.range(0, size()).mapToDouble(node -> time()).toArray()
                        : table.nodes().coordinates()[column - firstAxis];
            }
            int output = column - firstField;
            if (!made[output]) {
                made[output] = true;
                Arrays.fill(modal[0], 0);
                table.addModes(
                        output, List.<double[]>of(snapshots.list().get(index).coefficients()), modal);
                double[] base = table.outputs().get(output).base();
                double[] field = fields[output].length == 0 ? new double[base.length] : fields[output];
                for (int node = 0; node < field.length; node++) {
                    field[node] = base[node] + modal[0][node];
                }
                fields[output] = field;
            }
            return fields[output];
        }

        @Override
        public @Nullable String text(int column) {
            return column == 0 ? sample() : null;
        }

        @Override
        public long placesDigest() {
            return 1;
        }

        @Override
        public double done() {
            return (double) index / snapshots.list().size();
        }
    }

    @Override
    public final Cursor open() {
        Rebuilt frame = new Rebuilt();
        return new Cursor() {
            private int node = frame.size() - 1;

            @Override
            public boolean next() {
                node = (node + 1) % frame.size();
                return node > 0 || frame.next();
            }

            @Override
            public double number(int column) {
                return column < firstAxis ? frame.time() : frame.numbers(column)[node];
            }

            @Override
            public String text(int column) {
                return column == 0 ? frame.sample() : Text.number(number(column));
            }

            @Override
            public String rowLabel() {
                return "point %s of '%s'".formatted(node + 1, Text.brief(frame.sample()))
                        + (isTimed() ? " at time " + Text.number(frame.time()) : "");
            }

            @Override
            public void close() {}
        };
    }
}
