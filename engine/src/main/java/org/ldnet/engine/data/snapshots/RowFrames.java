package org.ldnet.engine.data.snapshots;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;

/** Gathers the neighbouring rows of any table that have one sample and time. */
final class RowFrames implements Frame {
    private final Schema schema;
    private final int[] wanted;

    /** By the table's columns; empty or null for those that are not wanted. */
    private final double[][] numbers;

    private final @Nullable String[] texts;
    private int capacity = 1024;
    private int size;
    private String sample = "";
    private double time;

    private RowFrames(Schema schema, int[] wanted) {
        this.schema = schema;
        this.wanted = wanted;
        numbers = new double[schema.size()][0];
        texts = new String[schema.size()];
        grow();
    }

    /**
     * As {@link FrameTable#forEachFrame}. A row without a sample or a time ends the visit too.
     *
     * @param sample its column, or -1 like that of the time
     * @param wanted the columns that the frames must give
     */
    static boolean forEach(Table table, int sample, int time, int[] wanted, Predicate<Frame> visitor) {
        RowFrames frame = new RowFrames(table.schema(), wanted);
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String id = Cells.sample(cursor, sample);
                double when = TimeColumn.read(cursor, frame.schema, time);
                if (id == null || Double.isNaN(when)) {
                    return false;
                }
                if (frame.size > 0 && (when != frame.time || !id.equals(frame.sample))) {
                    if (!visitor.test(frame)) {
                        return false;
                    }
                    frame.size = 0;
                }
                frame.sample = id;
                frame.time = when;
                frame.add(cursor);
            }
        }
        return frame.size == 0 || visitor.test(frame);
    }

    private void add(Cursor cursor) {
        if (size == capacity) {
            capacity *= 2;
            Limits.check(schema.name(), size, (long) Double.BYTES * capacity * wanted.length);
            grow();
        }
        for (int column : wanted) {
            if (schema.column(column).kind() == Column.Kind.TEXT) {
                String text = cursor.text(column);
                texts[column] = size == 0 || Objects.equals(text, texts[column]) ? text : null;
            } else {
                numbers[column][size] = Cells.number(cursor, schema, column);
            }
        }
        size++;
    }

    private void grow() {
        for (int column : wanted) {
            numbers[column] = Arrays.copyOf(numbers[column], capacity);
        }
    }

    @Override
    public String sample() {
        return sample;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[] numbers(int column) {
        if (capacity != size) {
            capacity = size;
            grow();
        }
        return numbers[column];
    }

    @Override
    public @Nullable String text(int column) {
        return texts[column];
    }
}
