package org.ldnet.cli.parquet;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column.Kind;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.text.BadCell;

/** A Parquet file as a table, with its dates as text. */
final class ParquetTable implements Table {
    private final ParquetFile file;
    private final Schema schema;
    private final List<ColumnSource> sources;
    private final List<String> missing;
    private final Set<Double> missingNumbers;

    ParquetTable(ParquetFile file, Wanted wanted, ReadContext context) {
        this.file = file;
        missing = context.dialect().missing();
        missingNumbers = missing.stream()
                .map(text -> NumberUtils.toDouble(text, Double.NaN))
                .filter(value -> !value.isNaN())
                .collect(Collectors.toSet());
        try {
            Columns columns = new Columns(file, wanted, context);
            schema = new Schema(file.input().name(), columns.columns);
            sources = columns.sources;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw failure(e);
        }
    }

    private BadInputException failure(Throwable cause) {
        return ParquetFile.failure(file.input(), cause);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows implements Cursor {
        private final RowGroups rows = new RowGroups(file);

        @Override
        public boolean next() {
            try {
                return rows.next();
            } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
                throw failure(e);
            }
        }

        @Override
        public double number(int column) {
            try {
                double value = sources.get(column).number(rows);
                return !missingNumbers.isEmpty() && missingNumbers.contains(value) ? Double.NaN : value;
            } catch (BadCell e) {
                String text = text(column);
                if (text == null) {
                    return Double.NaN;
                }
                throw e.at(place(name()), schema.column(column).name(), text);
            } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
                throw failure(e);
            }
        }

        @Override
        public @Nullable String text(int column) {
            String text = verbatim(column);
            return text == null || (schema.column(column).kind() != Kind.TEXT && missing.contains(text)) ? null : text;
        }

        @Override
        public @Nullable String verbatim(int column) {
            try {
                String text = sources.get(column).text(rows);
                return text == null || text.isBlank() ? null : text.strip();
            } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
                throw failure(e);
            }
        }

        @Override
        public String rowLabel() {
            return "row " + (rows.row() + 1);
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
