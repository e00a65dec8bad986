package org.ldnet.engine.io.historian;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.text.Dialect;
import org.ldnet.engine.io.text.Numbers;

/** Reads a column in which numbers, labels and a historian's words for a failure are mixed. */
final class TagValues {
    private static final Pattern FAILURE = Pattern.compile("bad.*|i/?otimeout|(intf)?shut(down)?|ptcreated|nodata"
            + "|noresult|nosample|calc(failed|off)|commfail(ure)?|scan(off|timeout)|configure|(over|under)range"
            + "|notconnect(ed)?|arcoff-?line|outofserv(ice)?|unitdown|invaliddata|\\(null\\)");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final Schema schema;
    private final int column;
    private final Dialect dialect;
    private final double[] missing;
    private boolean points;
    private boolean provenComma;
    private @Nullable String firstComma;

    TagValues(Schema schema, int column, Dialect dialect) {
        this.schema = schema;
        this.column = column;
        this.dialect = dialect;
        List<String> codes = dialect.missing();
        missing = codes.stream()
                .filter(PLAIN.asMatchPredicate())
                .mapToDouble(TagValues::parse)
                .toArray();
        provenComma = dialect.decimal() == Dialect.Decimal.COMMA;
    }

    /** Null for a missing value. */
    @Nullable
    String cell(Cursor row) {
        String text = row.text(column);
        String cell = text == null ? "" : text.strip();
        return Numbers.isMissing(cell) || dialect.missing().contains(cell) ? null : cell;
    }

    /** Whether a word says that there is no value, as opposed to being one. */
    static boolean isFailure(String word) {
        return FAILURE.matcher(Schema.fold(word)).matches();
    }

    /** The number in a cell that holds one; NaN if it stands for a missing value. */
    double number(Cursor row, String cell) {
        if (schema.column(column).kind() == Column.Kind.NUMBER) {
            return row.number(column);
        }
        // The column counts as text where its first rows are labels, so no decimal mark has been chosen for it.
        if (!PLAIN.matcher(cell).matches()) {
            throw unclear(row.place(schema.name()) + " has '" + Text.brief(cell) + "'");
        }
        if (cell.contains(",")) {
            provenComma |= !THOUSANDS.matcher(cell).matches();
            firstComma = firstComma == null ? row.place(schema.name()) + " has '" + cell + "'" : firstComma;
        }
        points |= cell.contains(".");
        double value = parse(cell);
        for (double code : missing) {
            if (value == code) {
                return Double.NaN;
            }
        }
        return value;
    }

    /** Refuses, after the last row, commas that may not have been decimal marks. */
    void check() {
        if (firstComma != null && (points || !provenComma)) {
            throw unclear(firstComma);
        }
    }

    private static double parse(String plain) {
        return Double.parseDouble(plain.replace(',', '.'));
    }

    private BadInputException unclear(String place) {
        return new BadInputException(
                "%s in column '%s', where a mark could come before decimals or thousands. Write the numbers with one decimal mark, and no other."
                        .formatted(place, schema.column(column).name()));
    }
}
