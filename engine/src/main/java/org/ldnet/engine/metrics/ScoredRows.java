package org.ldnet.engine.metrics;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/**
 * A table as it was scored: without the placeholders among its true values, and with a sample for every row.
 *
 * @param sample the sample's column; -1 for none
 * @param placeholders the values that were left out, by column
 */
record ScoredRows(Table source, int sample, Map<Integer, Set<Double>> placeholders) implements Table {
    @Override
    public Schema schema() {
        return source.schema();
    }

    @Override
    public Cursor open() {
        return new ForwardingCursor(source.open()) {
            @Override
            public double number(int column) {
                double value = super.number(column);
                Set<Double> codes = placeholders.get(column);
                return codes != null && codes.contains(value) ? Double.NaN : value;
            }

            @Override
            public @Nullable String text(int column) {
                String text = super.text(column);
                return column == sample && Text.name(text) == null ? Pairs.NO_SAMPLE : text;
            }
        };
    }
}
