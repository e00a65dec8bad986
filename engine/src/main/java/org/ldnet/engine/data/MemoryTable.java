package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.reading.DoubleList;

/** A table held in memory, column by column. */
@Api
public final class MemoryTable implements Table {
    private final Schema schema;
    private final DoubleList[] numbers;
    private final List<List<@Nullable String>> texts;
    private final int rows;

    private MemoryTable(Builder builder) {
        schema = builder.schema;
        numbers = builder.numbers;
        texts = builder.texts;
        rows = builder.rows;
    }

    public static Builder builder(Schema schema) {
        return new Builder(schema);
    }

    public static Builder builder(String name, Column... columns) {
        return new Builder(new Schema(name, List.of(columns)));
    }

    /** Reads a whole table into memory. */
    public static MemoryTable copyOf(Table table) {
        Builder builder = builder(table.schema());
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                for (int c = 0; c < table.schema().size(); c++) {
                    if (table.schema().column(c).kind() == Column.Kind.TEXT) {
                        builder.add(cursor.text(c));
                    } else {
                        builder.add(cursor.number(c));
                    }
                }
            }
        }
        return builder.build();
    }

    @Override
    public Schema schema() {
        return schema;
    }

    public int rows() {
        return rows;
    }

    /** As {@link Cursor#number}. */
    public double number(int row, int column) {
        Objects.checkIndex(row, rows);
        if (schema.column(column).kind() == Column.Kind.TEXT) {
            throw new BadInputException("%s: column '%s' holds text, not numbers. Choose another column."
                    .formatted(name(), schema.column(column).name()));
        }
        return numbers[column].get(row);
    }

    /** As {@link Cursor#text}. */
    public @Nullable String text(int row, int column) {
        Column.Kind kind = schema.column(column).kind();
        if (kind == Column.Kind.TEXT) {
            return texts.get(column).get(row);
        }
        double value = number(row, column);
        return Double.isNaN(value) ? null : Times.format(value, kind == Column.Kind.DATE_TIME);
    }

    @Override
    public Cursor open() {
        return new Cursor() {
            private int row = -1;

            @Override
            public boolean next() {
                return ++row < rows;
            }

            @Override
            public double number(int column) {
                return MemoryTable.this.number(row, column);
            }

            @Override
            public @Nullable String text(int column) {
                return MemoryTable.this.text(row, column);
            }

            /** Midnight is written with its time too, so that all dates in a column have one format. */
            @Override
            public @Nullable String verbatim(int column) {
                boolean date = schema.column(column).kind() == Column.Kind.DATE_TIME && !Double.isNaN(number(column));
                return date ? Times.instant(number(column)).toString() : text(column);
            }

            @Override
            public String rowLabel() {
                return "row " + (row + 1);
            }

            @Override
            public void close() {}
        };
    }

    /** Takes cells from left to right; a row ends when it is full. */
    public static final class Builder {
        private final Schema schema;
        private final DoubleList[] numbers;
        private final List<List<@Nullable String>> texts = new ArrayList<>();
        private int rows;
        private int column;

        private Builder(Schema schema) {
            this.schema = schema;
            numbers = new DoubleList[schema.size()];
            for (int c = 0; c < numbers.length; c++) {
                numbers[c] = new DoubleList();
                texts.add(new ArrayList<>());
            }
        }

        /** The next cell: a number or a date in seconds; NaN if it is missing. */
        public Builder add(double value) {
            expect(false);
            numbers[column].add(value);
            return advance();
        }

        /** The next cell, of a text column; null if it is missing. */
        public Builder add(@Nullable String value) {
            expect(true);
            texts.get(column).add(value);
            return advance();
        }

        /** The next cells, all numbers. */
        public Builder addAll(double... values) {
            for (double value : values) {
                add(value);
            }
            return this;
        }

        public MemoryTable build() {
            if (column != 0) {
                throw new IllegalStateException("The last row has " + column + " cells of " + schema.size());
            }
            return new MemoryTable(this);
        }

        private void expect(boolean text) {
            if (text != (schema.column(column).kind() == Column.Kind.TEXT)) {
                throw new IllegalArgumentException("The cell does not fit " + schema.column(column));
            }
        }

        private Builder advance() {
            if (++column == numbers.length) {
                column = 0;
                rows++;
            }
            return this;
        }
    }
}
