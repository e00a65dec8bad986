package org.ldnet.cli.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import org.apache.parquet.column.ColumnReader;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column.Kind;
import org.ldnet.engine.io.text.BadCell;
import org.ldnet.engine.io.text.Numbers;

/** Where the cells of one column come from. */
interface ColumnSource {
    Kind kind();

    /** Null if the cell is missing. */
    @Nullable
    String text(RowGroups rows) throws IOException;

    /** NaN if the cell is missing. */
    default double number(RowGroups rows) throws IOException, BadCell {
        return parse(text(rows));
    }

    static double parse(@Nullable String text) throws BadCell {
        try {
            return text == null || Numbers.isMissing(text.strip())
                    ? Double.NaN
                    : new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadCell("which is not a number. Correct the cell or leave it empty. If it stands for a missing"
                    + " value, give --missing.");
        }
    }

    /** A column that the file stores. */
    record Stored(int field, ValueType type) implements ColumnSource {
        @Override
        public Kind kind() {
            return type.kind();
        }

        @Override
        public @Nullable String text(RowGroups rows) throws IOException {
            ColumnReader cell = rows.cell(field);
            ToDoubleFunction<ColumnReader> number = type.number();
            return cell == null || (number != null && Double.isNaN(number.applyAsDouble(cell)))
                    ? null
                    : type.text().apply(cell);
        }

        @Override
        public double number(RowGroups rows) throws IOException, BadCell {
            ToDoubleFunction<ColumnReader> number = type.number();
            if (number == null) {
                return parse(text(rows));
            }
            ColumnReader cell = rows.cell(field);
            return cell == null ? Double.NaN : number.applyAsDouble(cell);
        }
    }

    /** A column whose cells follow from the number of the row. */
    record Implied(Kind kind, LongFunction<@Nullable String> cells) implements ColumnSource {
        @Override
        public @Nullable String text(RowGroups rows) {
            return cells.apply(rows.row());
        }
    }
}
