package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.TimeColumn;

/** Tables of a night without data. */
final class EmptyTables {
    private EmptyTables() {}

    /** A view in which a blank time column has the model's kind, since no cell could tell dates from numbers. */
    static Table timed(Table table, Encoding encoding) {
        Schema schema = table.schema();
        int time = TimeColumn.find(schema, encoding.roles());
        Column.Kind kind = encoding.timeIsDate() ? Column.Kind.DATE_TIME : Column.Kind.NUMBER;
        if (time < 0 || schema.column(time).kind() == kind || !Cells.isBlank(table, time)) {
            return table;
        }
        List<Column> columns = new ArrayList<>(schema.columns());
        columns.set(time, new Column(schema.column(time).name(), kind));
        return new TableView(new Schema(schema.name(), columns), () -> new ForwardingCursor(table.open()) {
            @Override
            public double number(int column) {
                return column == time ? Double.NaN : super.number(column);
            }
        });
    }

    /** The table without which nothing can be predicted, if it has no rows: the inputs, or else the query. */
    static Optional<Table> find(Table query, @Nullable Table inputs, Roles roles) {
        return Stream.concat(
                        Stream.ofNullable(inputs)
                                .filter(table -> roles.inputs().stream()
                                        .anyMatch(input -> table.schema().find(input) >= 0)),
                        Stream.of(query))
                .filter(table -> !Cells.hasRows(table))
                .findFirst();
    }
}
