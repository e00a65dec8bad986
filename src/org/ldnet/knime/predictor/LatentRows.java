package org.ldnet.knime.predictor;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.prediction.Predictor;

/**
 * The latent states with a row per state, not a column. Their number is chosen in training, and KNIME needs the columns
 * before that.
 */
record LatentRows(Table wide, int states) implements Table {

    static Schema schema(Encoding encoding) {
        return schema(Predictor.latentSchema(encoding, 0), 0);
    }

    private static Schema schema(Schema wide, int states) {
        List<Column> columns = new ArrayList<>(wide.columns().subList(0, wide.size() - states));
        columns.addAll(List.of(Column.count("Latent state"), Column.number("Latent value")));
        return new Schema(wide.name(), columns);
    }

    @Override
    public Schema schema() {
        return schema(wide.schema(), states);
    }

    @Override
    public Cursor open() {
        int first = wide.schema().size() - states;
        Cursor source = wide.open();
        return new Cursor() {
            private int state = states - 1;

            @Override
            public boolean next() {
                state = (state + 1) % Math.max(1, states);
                return state > 0 || source.next();
            }

            @Override
            public double number(int column) {
                return column == first ? state + 1 : source.number(column < first ? column : first + state);
            }

            @Override
            public @Nullable String text(int column) {
                return column < first ? source.text(column) : Text.number(number(column));
            }

            @Override
            public String rowLabel() {
                return source.rowLabel();
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }
}
