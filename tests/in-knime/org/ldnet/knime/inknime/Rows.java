package org.ldnet.knime.inknime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;

/** The content of a table for {@link SourceFactory}, made as it is asked for. */
record Rows(DataTableSpec spec, long size, LongFunction<DataCell[]> cells) {

    /** Takes column names separated by commas; each column has the type of its first value that is not null. */
    static Rows of(String names, long size, LongFunction<Object[]> values) {
        String[] columns = names.split(",");
        DataType[] types = new DataType[columns.length];
        for (int c = 0; c < columns.length; c++) {
            long r = 0;
            while (values.apply(r)[c] == null) {
                r++;
            }
            types[c] = cell(values.apply(r)[c]).getType();
        }
        return new Rows(
                new DataTableSpec(columns, types),
                size,
                r -> Arrays.stream(values.apply(r)).map(Rows::cell).toArray(DataCell[]::new));
    }

    static Rows of(String names, List<Object[]> rows) {
        return of(names, rows.size(), r -> rows.get((int) r));
    }

    /** A file without quotes. Columns become int, double or text, as in KNIME's CSV Reader. */
    static Rows csv(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<Object[]> rows = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1)).toArray())
                .toList();
        for (int c = 0; c < rows.get(0).length; c++) {
            int column = c;
            Predicate<String> all = pattern -> rows.stream().allMatch(row -> ((String) row[column]).matches(pattern));
            Function<String, Object> parser = all.test("(-?\\d{1,9})?")
                    ? Integer::valueOf
                    : all.test("(-?[\\d.]+([eE][-+]?\\d+)?)?") ? Double::valueOf : text -> text;
            rows.forEach(row -> row[column] = row[column].equals("") ? null : parser.apply((String) row[column]));
        }
        return of(lines.get(0), rows);
    }

    /** Six runs of a rod that a heater warms at one end: 21 times and 5 points each. */
    static Rows rod() {
        return of("run,time,x,power,temperature", 6 * 21 * 5, r -> {
            int run = (int) r / 105;
            int time = (int) r / 5 % 21;
            double x = r % 5 * 0.25;
            return new Object[] {"run " + run, time, x, 100 + 20 * run, temperature(100 + 20 * run, time, x)};
        });
    }

    static double temperature(double power, double time, double x) {
        return Math.round(1e4 * (300 + 0.2 * power * (1 - Math.exp(-time / 6)) * (1 - 0.7 * x))) / 1e4;
    }

    Rows first(long rows) {
        return new Rows(spec, rows, cells);
    }

    private static DataCell cell(Object value) {
        if (value instanceof Integer number) {
            return new IntCell(number);
        } else if (value instanceof Long number) {
            return new LongCell(number);
        } else if (value instanceof Double number) {
            return new DoubleCell(number);
        } else if (value instanceof Boolean flag) {
            return BooleanCell.get(flag);
        } else if (value instanceof LocalTime time) {
            return LocalTimeCellFactory.create(time);
        } else if (value instanceof Duration duration) {
            return DurationCellFactory.create(duration);
        } else if (value instanceof LocalDate date) {
            return LocalDateCellFactory.create(date);
        } else if (value instanceof LocalDateTime time) {
            return LocalDateTimeCellFactory.create(time);
        } else if (value instanceof ZonedDateTime time) {
            return ZonedDateTimeCellFactory.create(time);
        }
        return value == null ? DataType.getMissingCell() : new StringCell((String) value);
    }
}
