package org.ldnet.cli.csv;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.csv.CsvFormat.DateOrder;
import org.ldnet.cli.csv.CsvFormat.Decimal;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Times;

/** Reads the cells of one column. Its kind comes from the first rows; its decimal mark and date order from any row. */
final class ColumnReader {
    /** With this share of numbers a column counts as numbers, so that its first bad cell is named by its line. */
    private static final double NUMBER_SHARE = 0.1;

    private static final Pattern DATE_NAME = Pattern.compile("(?i).*(date|datum|stamp|day).*|time");

    private final CsvTable table;
    private final CsvFormat format;
    private final Dates dates;
    private final int column;
    private final Column.Kind kind;
    private final Set<Double> missingNumbers;
    private final @Nullable Decimal provenMark;
    private final boolean startsWithPoints;
    private @Nullable Decimal decimal;
    private @Nullable DateOrder order;
    private boolean searchedDecimal;
    private String lastDate = "";
    private double lastSeconds;

    ColumnReader(CsvTable table, CsvFormat format, Dates dates, Head head, int column) {
        this.table = table;
        this.format = format;
        this.dates = dates;
        this.column = column;

        missingNumbers = format.missing.stream()
                .map(text -> Numbers.standard(text, Decimal.POINT))
                .filter(Objects::nonNull)
                .map(Numbers::parse)
                .collect(Collectors.toSet());
        List<String> cells = head.rows().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !isMissing(cell))
                .toList();
        boolean dateName = DATE_NAME.matcher(head.names().get(column)).matches();
        long dated = cells.stream()
                .filter(cell -> dates.looksLikeOne(cell) || (dateName && Dates.isCompact(cell)))
                .count();
        if (dated > 0 && 2 * dated >= cells.size()) {
            kind = Column.Kind.DATE_TIME;
        } else {
            long numeric = cells.stream().filter(Numbers::looksLikeOne).count();
            kind = (double) numeric >= NUMBER_SHARE * cells.size() ? Column.Kind.NUMBER : Column.Kind.TEXT;
        }
        List<String> marked = kind == Column.Kind.NUMBER
                ? cells.stream().filter(Numbers::hasMark).toList()
                : List.of();
        provenMark = marked.stream()
                .map(Numbers::proof)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        startsWithPoints =
                !marked.isEmpty() && marked.stream().noneMatch(cell -> cell.contains(",") && Numbers.isNumber(cell));
        decimal = format.decimal != null ? format.decimal : provenMark;
    }

    /** The decimal mark that the first rows prove; null if they prove none. */
    @Nullable
    Decimal provenMark() {
        return provenMark;
    }

    /** Whether the first rows have numbers with points, and none with commas. */
    boolean startsWithPoints() {
        return startsWithPoints;
    }

    Column.Kind kind() {
        return kind;
    }

    boolean isMissing(String cell) {
        return Numbers.isMissing(cell) || format.missing.contains(cell);
    }

    /** Whether a cell is a number or a date of any spelling. */
    boolean isValue(String cell) {
        return Numbers.isNumber(cell) || dates.looksLikeOne(cell);
    }

    double number(String cell) throws BadCell {
        if (isMissing(cell)) {
            return Double.NaN;
        }
        if (kind == Column.Kind.DATE_TIME) {
            // A long table repeats each time for all of its points.
            if (!cell.equals(lastDate)) {
                lastSeconds = seconds(cell);
                lastDate = cell;
            }
            return lastSeconds;
        }
        String standard = Numbers.standard(cell, Numbers.hasMark(cell) ? decimal(cell) : Decimal.POINT);
        if (standard == null) {
            throw new BadCell(
                    Numbers.isNumber(cell)
                            ? "but the column's decimal mark is a %s. Use one mark throughout."
                                    .formatted(decimal == Decimal.COMMA ? "comma" : "point")
                            : "which is not a number. Correct the cell or leave it empty. If it stands for a missing value, give --missing;"
                                    + " if the column is an input of labels, --categorical.");
        }
        double value = Numbers.parse(standard);
        return !missingNumbers.isEmpty() && missingNumbers.contains(value) ? Double.NaN : value;
    }

    /** A number with a decimal point and no grouping, digit for digit; anything else as it is. */
    String standard(String cell) {
        try {
            String standard =
                    kind == Column.Kind.NUMBER && Numbers.hasMark(cell) ? Numbers.standard(cell, decimal(cell)) : null;
            return standard != null ? standard : Formulas.unguard(cell);
        } catch (BadCell ambiguous) {
            return cell;
        }
    }

    private Decimal decimal(String cell) throws BadCell {
        if (decimal == null && !searchedDecimal && Numbers.isNumber(cell)) {
            searchedDecimal = true;
            decimal = table.findDecimal(column);
        }
        if (decimal == null && Numbers.isNumber(cell)) {
            throw new BadCell(
                    "where the mark could come before decimals or thousands. Give --decimal point or --decimal comma.");
        }
        return decimal == null ? Decimal.POINT : decimal;
    }

    private DateOrder order() throws BadCell {
        if (order == null) {
            order = table.findDateOrder(column);
        }
        if (order == null) {
            throw new BadCell(
                    "and no date in the column shows whether the day or the month comes first. Give --date-order dmy or mdy.");
        }
        return order;
    }

    private double seconds(String cell) throws BadCell {
        Dates.Written written = dates.parse(cell, format.dateOrder, this::order);
        ZoneId zone = written.zone() != null ? written.zone() : format.zone;
        if (format.zone == null) {
            refuseMixedZones(cell, written.zone());
        }
        if (zone == null) {
            return Times.seconds(written.local());
        }
        if (!written.hasClock()) {
            return Times.seconds(
                    written.local().toLocalDate().atStartOfDay(zone).toInstant());
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(written.local());
        if (offsets.size() != 1) {
            throw new BadCell(
                    ("which %s in %s because of daylight saving. Write the times with their offset, or give a fixed"
                                    + " --time-zone such as +01:00 if the clock never changed.")
                            .formatted(offsets.isEmpty() ? "does not exist" : "occurs twice", zone));
        }
        return Times.seconds(written.local().toInstant(offsets.get(0)));
    }

    private void refuseMixedZones(String cell, @Nullable ZoneId zone) throws BadCell {
        if (zone == null && format.firstWithoutOffset == null) {
            format.firstWithoutOffset = "'" + cell + "' in " + table.name();
        } else if (zone != null && !zone.equals(ZoneOffset.UTC) && format.firstWithOffset == null) {
            format.firstWithOffset = "'" + cell + "' in " + table.name();
        }
        if (format.firstWithOffset != null && format.firstWithoutOffset != null) {
            throw new BadCell("but %s has a time zone and %s has none. Give --time-zone for the times without one."
                    .formatted(format.firstWithOffset, format.firstWithoutOffset));
        }
    }
}
