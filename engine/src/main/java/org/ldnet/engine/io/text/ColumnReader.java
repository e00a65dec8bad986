package org.ldnet.engine.io.text;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.io.dates.Dates;
import org.ldnet.engine.io.text.Dialect.Decimal;

/** Reads the cells of one column. Its kind comes from the first rows, and its decimal mark from any row. */
final class ColumnReader {
    /** With this share of numbers a column counts as numbers, so that its first bad cell is named by its line. */
    private static final double NUMBER_SHARE = 0.1;

    private static final Pattern DATE_NAME = Pattern.compile("(?i).*(date|datum|stamp|day).*|time");
    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("\\S+\\s+[-+.]*\\d.*", Pattern.DOTALL);

    private final Dates dates;
    private final List<String> missing;
    private final Supplier<@Nullable Decimal> search;
    private final Column.Kind kind;
    private final Set<Double> missingNumbers;
    private final @Nullable Decimal provenMark;
    private final boolean startsWithPoints;
    private @Nullable Decimal decimal;
    private boolean searched;

    /** @param search finds the decimal mark beyond this column's first rows */
    ColumnReader(
            Header header,
            int column,
            boolean isTime,
            Dialect dialect,
            Dates dates,
            Supplier<@Nullable Decimal> search) {
        this.search = search;
        this.dates = dates;
        missing = dialect.missing();
        missingNumbers = missing.stream()
                .map(text -> Numbers.parse(text, Decimal.POINT))
                .filter(value -> !value.isNaN())
                .collect(Collectors.toSet());
        List<String> cells = header.rows().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !isMissing(cell))
                .toList();
        boolean dateName = DATE_NAME.matcher(header.names().get(column)).matches();
        long dated = cells.stream()
                .filter(cell -> dates.looksLikeOne(cell)
                        || (dateName && Dates.isCompact(cell))
                        || (isTime && Dates.isDayAndMonth(cell)))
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
        decimal = dialect.decimal() != null ? dialect.decimal() : provenMark;
        // A workbook's number cells always come with a point, whatever its text cells have.
        if (header.source().separator() == null && startsWithPoints) {
            decimal = Decimal.POINT;
        }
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
        return Numbers.isMissing(cell) || missing.contains(cell);
    }

    /** Whether a cell is a number or a date, if perhaps a spoiled one such as {@code 12 kg}. */
    boolean isValue(String cell) {
        return Numbers.isUngrouped(cell, Decimal.POINT)
                || (Numbers.looksLikeOne(cell) && !SEVERAL_NUMBERS.matcher(cell).matches())
                || Numbers.isNumber(cell)
                || dates.looksLikeOne(cell)
                || Dates.isDayAndMonth(cell);
    }

    double number(String cell) throws BadCell {
        if (isMissing(cell)) {
            return Double.NaN;
        }
        double value = Numbers.parse(cell, Numbers.hasMark(cell) ? decimal(cell) : Decimal.POINT);
        if (Double.isNaN(value)) {
            throw notANumber(cell);
        }
        return !missingNumbers.isEmpty() && missingNumbers.contains(value) ? Double.NaN : value;
    }

    private BadCell notANumber(String cell) {
        if (Numbers.isNumber(cell)) {
            return new BadCell("but the column's decimal mark is a %s. Use one mark throughout."
                    .formatted(decimal == Decimal.COMMA ? "comma" : "point"));
        }
        return new BadCell(
                Dates.isTimeOfDay(cell)
                        ? "which is a time of day without a date. If another column has the date, give both, as in --time Date,Time;"
                                + " otherwise write the times as numbers, such as seconds."
                        : "which is not a number. Correct the cell or leave it empty. If it stands for a missing value, give --missing;"
                                + " if the column is an input of labels, --categorical.");
    }

    /** A number with a decimal point and no grouping, digit for digit; anything else as it is. */
    String standard(String cell) {
        try {
            String standard = kind == Column.Kind.NUMBER
                    ? Numbers.standard(cell, Numbers.hasMark(cell) ? decimal(cell) : Decimal.POINT)
                    : null;
            return standard != null ? standard : Formulas.unguard(cell);
        } catch (BadCell ambiguous) {
            return cell;
        }
    }

    private Decimal decimal(String cell) throws BadCell {
        if (decimal == null && !searched && Numbers.isNumber(cell)) {
            searched = true;
            decimal = search.get();
        }
        if (decimal == null && Numbers.isNumber(cell)) {
            throw new BadCell(
                    "where the mark could come before decimals or thousands. Give --decimal point or --decimal comma.");
        }
        return decimal == null ? Decimal.POINT : decimal;
    }
}
