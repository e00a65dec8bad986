package org.ldnet.guard;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;

/**
 * A family's tables.
 *
 * @param inputs of both training and test runs, if they have a table of their own
 * @param noise its standard deviation
 */
record Dataset(Table training, Table test, @Nullable Table inputs, Roles roles, double noise) {
    /** The test's rows at time zero, for tables of numbers. */
    Table firstRows() {
        MemoryTable all = MemoryTable.copyOf(test);
        MemoryTable.Builder first = MemoryTable.builder(all.schema());
        int time = all.schema().find(roles.time());
        IntStream.range(0, all.rows())
                .filter(row -> all.number(row, time) == 0)
                .forEach(row ->
                        IntStream.range(0, all.schema().size()).forEach(column -> first.add(all.number(row, column))));
        return first.build();
    }
}
