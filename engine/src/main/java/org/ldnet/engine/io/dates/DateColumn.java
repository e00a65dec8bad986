package org.ldnet.engine.io.dates;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.text.BadCell;
import org.ldnet.engine.io.text.Dialect.DateOrder;

/** Reads text as dates. What a cell leaves open is settled from the whole column, when a cell first needs it. */
final class DateColumn {
    /** The year of dates without one: not a leap year, and it starts on a Monday. */
    private static final int USUAL_YEAR = 2001;

    private static final MonthDay NEW_YEAR = MonthDay.of(1, 1);

    private final Table table;
    private final String name;
    private final Function<Cursor, String> cells;
    private final ReadContext context;
    private final Dates dates;
    private @Nullable DateOrder order;
    private @Nullable MonthDay firstDay;
    private @Nullable RepeatedHours repeatedHours;
    private String lastCell = "";
    private double lastSeconds;

    /** @param cells gives a row's text; empty where it is missing */
    DateColumn(Table table, String name, Function<Cursor, String> cells, ReadContext context) {
        this.table = table;
        this.name = name;
        this.cells = cells;
        this.context = context;
        dates = new Dates(context.dialect().dateFormat(), context.dialect().dateOrder());
    }

    String cell(Cursor cursor) {
        return cells.apply(cursor);
    }

    /** @param row the cursor's row, counted from 0 */
    double seconds(Cursor cursor, long row) {
        String cell = cell(cursor);
        // A long table repeats each time for all of its points.
        if (cell.isEmpty() || cell.equals(lastCell)) {
            return cell.isEmpty() ? Double.NaN : lastSeconds;
        }
        try {
            lastCell = cell;
            lastSeconds = seconds(cell, row);
            return lastSeconds;
        } catch (BadCell e) {
            lastCell = "";
            throw e.at(cursor.place(table.name()), name, cell);
        }
    }

    private double seconds(String cell, long row) throws BadCell {
        Dates.Written written = withYear(parse(cell));
        if (context.dialect().zone() == null) {
            context.zones().add(cell, written.zone(), table.name());
        }
        ZoneId zone = zone(written);
        if (written.clock() == null) {
            return Times.seconds(written.day().atStartOfDay(zone).toInstant());
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(written.local());
        RepeatedHours.Pass pass = RepeatedHours.Pass.FIRST;
        if (offsets.size() > 1) {
            lastCell = "";
            pass = repeatedHours().at(row);
        }
        if (offsets.isEmpty() || pass == RepeatedHours.Pass.UNKNOWN) {
            throw new BadCell(
                    ("which %s in %s because of daylight saving%s. Write the times with their offset, or give a fixed"
                                    + " zone (--time-zone) such as +01:00 if the clock never changed.")
                            .formatted(
                                    offsets.isEmpty() ? "does not exist" : "occurs twice",
                                    zone,
                                    offsets.isEmpty()
                                            ? ""
                                            : ", and the order of the rows does not show which is meant"));
        }
        return Times.seconds(written.local().toInstant(offsets.get(pass == RepeatedHours.Pass.FIRST ? 0 : 1)));
    }

    private ZoneId zone(Dates.Written written) {
        return written.zone() != null
                ? written.zone()
                : Objects.requireNonNullElse(context.dialect().zone(), ZoneOffset.UTC);
    }

    private Dates.Written parse(String cell) throws BadCell {
        return dates.parse(cell, () -> order(cell));
    }

    private DateOrder order(String cell) throws BadCell {
        if (order != null) {
            return order;
        }
        List<DateOrder> open = Dates.openOrders(cell);
        DateOrderSearch.Found found;
        try (Cursor cursor = table.open()) {
            found = DateOrderSearch.find(
                    open,
                    Stream.generate(() -> cursor)
                            .takeWhile(Cursor::next)
                            .map(cells)
                            .iterator());
        }
        boolean dots = !open.contains(DateOrder.MDY);
        if (found == null && !dots) {
            throw new BadCell(
                    "and neither the dates nor the order of the rows show "
                            + (open.size() > 2
                                    ? "where the year is. Give the dates' order (--date-order dmy, mdy or ymd)."
                                    : "whether the day or the month comes first. Give the dates' order (--date-order dmy or mdy)."));
        }
        order = found == null ? DateOrder.DMY : found.order();
        boolean usual = dots && order == DateOrder.DMY;
        if (found == null || (!usual && (found.byRows() || open.contains(DateOrder.YMD)))) {
            note("'%s' is read in the order %s, %s. If that is wrong, give the dates' order (--date-order)."
                    .formatted(
                            cell,
                            order.name().toLowerCase(Locale.ROOT),
                            found == null ? "though the year could also come first" : "since only that fits the rows"));
        }
        return order;
    }

    /** In a record that passes New Year, the days before its first day belong to the next year. */
    private Dates.Written withYear(Dates.Written written) throws BadCell {
        if (written.hasYear()) {
            return written;
        }
        int year = Objects.requireNonNullElse(context.dialect().year(), USUAL_YEAR);
        if (firstDay == null) {
            firstDay = findFirstDay();
            if (context.dialect().year() == null) {
                note("the dates have no year, and are taken to start in %s. For another year, give it (--year)."
                        .formatted(year));
            }
        }
        MonthDay day = MonthDay.from(written.day());
        year += day.isBefore(firstDay) ? 1 : 0;
        if (!day.isValidYear(year)) {
            throw new BadCell("a date without a year, and %s has no such day. Give the record's first year (--year)."
                    .formatted(year));
        }
        return new Dates.Written(day.atYear(year), true, written.clock(), written.zone());
    }

    private MonthDay findFirstDay() throws BadCell {
        class Days implements ObjLongConsumer<Dates.Written> {
            @Nullable
            LocalDate first;

            LocalDate last = LocalDate.EPOCH;
            boolean passesNewYear;
            boolean passesFirstDay;

            @Override
            public void accept(Dates.Written date, long row) {
                LocalDate day = date.day();
                if (first == null) {
                    first = day;
                } else {
                    passesNewYear |= last.getMonth() == Month.DECEMBER && day.getMonth() == Month.JANUARY;
                    // Going back to the first day starts another sample or point; arriving there from the day before
                    // does not.
                    passesFirstDay |= !day.isBefore(first)
                            && last.isBefore(first)
                            && last.plusMonths(1).isAfter(day);
                }
                last = day;
            }
        }
        Days days = new Days();
        forEach(days);
        if (days.passesNewYear && days.passesFirstDay) {
            throw new BadCell("a date without a year, in a record that is longer than a year. Add the years.");
        }
        return days.passesNewYear && days.first != null ? MonthDay.from(days.first) : NEW_YEAR;
    }

    private RepeatedHours repeatedHours() {
        if (repeatedHours == null) {
            RepeatedHours hours = new RepeatedHours();
            forEach((date, row) -> {
                try {
                    hours.add(row, withYear(date).local(), zone(date));
                } catch (BadCell refusedWhenRead) {
                    // It has no place among the other times.
                }
            });
            hours.finish();
            repeatedHours = hours;
        }
        return repeatedHours;
    }

    /** Gives each date of the column with its row. */
    private void forEach(ObjLongConsumer<Dates.Written> action) {
        try (Cursor cursor = table.open()) {
            for (long row = 0; cursor.next(); row++) {
                try {
                    action.accept(parse(cell(cursor)), row);
                } catch (BadCell refusedWhenRead) {
                    // A missing or bad cell says nothing about the others.
                }
            }
        }
    }

    private void note(String text) {
        context.notes().accept("%s, column '%s': %s".formatted(table.name(), name, text));
    }
}
