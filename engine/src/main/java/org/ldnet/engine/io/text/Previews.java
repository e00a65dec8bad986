package org.ldnet.engine.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.reading.Preview;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.dates.DatedTable;
import org.ldnet.engine.io.dates.Dates;

/** Looks at the first rows of a table, and sees dates and numbers even where the table holds them as text. */
public final class Previews {
    private static final int MOST_CELLS = 100_000;
    private static final int CELLS_PER_KIND = 100;

    private Previews() {}

    /** A column of dates and the next one, of times of day, become one, named as {@link DatedTable#withTime} wants. */
    public static List<Preview> of(Table table, ReadContext context) {
        Dates dates = new Dates(context.dialect().dateFormat(), null);
        List<Preview> columns = new ArrayList<>();
        for (Preview column : read(table)) {
            Preview last = columns.isEmpty() ? null : columns.get(columns.size() - 1);
            if (column.kind() != Column.Kind.TEXT) {
                columns.add(column);
            } else if (looksLike(column, dates::looksLikeOne)) {
                columns.add(new Preview(column.name(), Column.Kind.DATE_TIME, column.cells()));
            } else if (last != null && last.kind() == Column.Kind.DATE_TIME && looksLike(column, Dates::isTimeOfDay)) {
                columns.set(columns.size() - 1, joined(last, column));
            } else {
                columns.add(
                        looksLike(column, Numbers::isNumber)
                                ? new Preview(column.name(), Column.Kind.NUMBER, column.cells())
                                : column);
            }
        }
        return columns;
    }

    private static List<Preview> read(Table table) {
        List<Preview> columns = table.schema().columns().stream()
                .map(column -> new Preview(column.name(), column.kind(), new ArrayList<>()))
                .toList();
        try (Cursor cursor = table.open()) {
            for (int row = 0; row * columns.size() < MOST_CELLS && cursor.next(); row++) {
                for (int c = 0; c < columns.size(); c++) {
                    columns.get(c).cells().add(DatedTable.cell(cursor, c));
                }
            }
        }
        return columns;
    }

    private static boolean looksLike(Preview column, Predicate<String> test) {
        List<String> cells = column.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(CELLS_PER_KIND)
                .toList();
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    private static Preview joined(Preview day, Preview clock) {
        List<String> cells = IntStream.range(0, day.cells().size())
                .mapToObj(row -> day.cells().get(row) + " " + clock.cells().get(row))
                .toList();
        return new Preview(day.name() + "," + clock.name(), Column.Kind.DATE_TIME, cells);
    }

    /** Warns of a time column of numbers that starts like 20240331, where a month's end would be a leap of 70. */
    public static void noteDatesInNumbers(Table table, String time, ReadContext context) {
        int column = table.schema().find(time);
        if (column < 0 || table.schema().column(column).kind() != Column.Kind.NUMBER) {
            return;
        }
        try (Cursor cursor = table.open()) {
            if (cursor.next() && Dates.isCompact(DatedTable.cell(cursor, column))) {
                context.notes()
                        .accept(
                                "%s: column '%s' (time) is taken as plain numbers, though %s looks like a date. If it is one, read the column as text."
                                        .formatted(table.name(), time, cursor.text(column)));
            }
        }
    }
}
