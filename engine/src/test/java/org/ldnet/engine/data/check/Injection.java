package org.ldnet.engine.data.check;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;

/** Puts one seeded fault into a column of a table, at a row that is used. */
record Injection(MemoryTable table, Roles roles, String column, Random random, IntPredicate used) {
    Table placeholder() {
        double code = List.of(-9999.0, -999.0, 9999.0, 1e30).get(random.nextInt(4));
        return change(frame(row()), value -> code);
    }

    /** One value moves by this many ranges, up or down. */
    Table spike(double ranges) {
        var values = IntStream.range(0, table.rows())
                .mapToDouble(this::value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double height = (random.nextBoolean() ? ranges : -ranges) * (values.getMax() - values.getMin());
        return change(frame(row()), value -> value + height);
    }

    /** One sensor repeats a reading from a time in the middle of one sample to its end. */
    Table frozen() {
        int[] rows = IntStream.range(0, table.rows())
                .filter(sensor(row(), true))
                .filter(row -> !Double.isNaN(value(row)))
                .toArray();
        int start = rows[(int) ((0.3 + 0.3 * random.nextDouble()) * rows.length)];
        IntPredicate own = sensor(start, true);
        return change(row -> row >= start && own.test(row), value -> value(start));
    }

    /** One sensor reads zero in all samples. */
    Table dead() {
        return change(sensor(row(), false), value -> 0);
    }

    /** One row's time is mistyped. */
    Table strayTime() {
        int chosen = row();
        double time = table.number(chosen, table.schema().find(roles.time()));
        return new Injection(table, roles, roles.time(), random, used)
                .change(row -> row == chosen, value -> time > 1e8 ? time + 5.7e9 : 20_240_101);
    }

    private int row() {
        return random.ints(0, table.rows())
                .filter(row -> used.test(row) && !Double.isNaN(value(row)))
                .findFirst()
                .orElseThrow();
    }

    private double value(int row) {
        return table.number(row, table.schema().find(column));
    }

    /** An input has one value in all rows of a time. */
    private IntPredicate frame(int chosen) {
        return roles.inputs().contains(column)
                ? sensor(chosen, true).and(same(chosen, roles.time()))
                : row -> row == chosen;
    }

    private IntPredicate sensor(int chosen, boolean oneSample) {
        IntPredicate same = oneSample && roles.sample() != null ? same(chosen, roles.sample()) : row -> true;
        for (String axis : roles.inputs().contains(column) ? List.<String>of() : roles.space()) {
            same = same(chosen, axis).and(same);
        }
        return same;
    }

    private IntPredicate same(int chosen, String name) {
        int index = table.schema().find(name);
        return name.equals(roles.sample())
                ? row -> Objects.equals(table.text(row, index), table.text(chosen, index))
                : row -> table.number(row, index) == table.number(chosen, index);
    }

    private Table change(IntPredicate rows, DoubleUnaryOperator fault) {
        int changed = table.schema().find(column);
        return new TableView(table.schema(), () -> new ForwardingCursor(table.open()) {
            private int row = -1;

            @Override
            public boolean next() {
                row++;
                return source.next();
            }

            @Override
            public double number(int index) {
                double value = source.number(index);
                return index == changed && !Double.isNaN(value) && rows.test(row) ? fault.applyAsDouble(value) : value;
            }
        });
    }
}
