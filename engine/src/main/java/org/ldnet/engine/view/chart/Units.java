package org.ldnet.engine.view.chart;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.reading.ColumnNames;

/** The unit of each column, from a setting or else from its name. A name that leaves room for doubt gives none. */
public final class Units {
    public static final Units NONE = new Units(Map.of());

    private static final Pattern ENTRY = Pattern.compile("\\G\\s*(.+?)\\s*=\\s*([^,;=]*?)\\s*(?:[,;]\\s*|$)");

    private static final String SYMBOL = "(?:[n\u00b5\u03bcumchkMG]?(?:m|g|s|Pa|bar|W|Wh|J|N|V|A|Hz|L|l|mol|K|\u03a9)"
            + "|\u00b0[CF]?|deg[CF]?|%|ppm|rpm|rad|min|h|d|psi|ft)(?:\\^?-?[1-4]|[\u00b2\u00b3])?";
    private static final Pattern UNIT = Pattern.compile(SYMBOL + "(?:[/ *\u00b7]" + SYMBOL + ")*");

    /** As in "T [K]" or "speed (m/s)". */
    private static final Pattern BRACKETED = Pattern.compile(".+[\\[(]\\s*(.+?)\\s*[\\])]");

    /** As in "depth_m". After a short stem such as "T", the ending is more likely a subscript. */
    private static final Pattern SUFFIXED = Pattern.compile(
            "(.{4,}?)_(m|cm|mm|km|m2|cm2|m3|s|ms|m_s|m3_s|kg_s|l_min|w|kw|w_m2|pa|kpa|mpa|bar|hz|pct|c|k|degc)");

    private static final Map<String, String> SPELLINGS = Map.of(
            "w", "W", "kw", "kW", "pa", "Pa", "kpa", "kPa", "mpa", "MPa", "hz", "Hz", "pct", "%", "c", "\u00b0C", "k",
            "K", "degc", "\u00b0C");

    private final Map<String, String> units;

    private Units(Map<String, String> units) {
        this.units = units;
    }

    /** Every column that has a role. */
    public static List<String> columns(Roles roles) {
        return Stream.of(List.of(roles.time()), roles.pointColumns(), roles.inputs(), roles.outputs())
                .flatMap(List::stream)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The setting is a list such as "T=K, x=m", and may be empty. */
    public static Units of(String setting, List<String> columns) {
        Map<String, String> units = new TreeMap<>();
        columns.forEach(column -> units.put(column, fromName(column)));
        Schema known =
                new Schema("", units.keySet().stream().map(Column::number).toList());
        Matcher entry = ENTRY.matcher(setting);
        int end = 0;
        while (entry.find()) {
            int column = known.find(entry.group(1));
            if (column < 0) {
                throw new BadInputException("The units name '%s', which is not a column here. The columns are %s."
                        .formatted(Text.brief(entry.group(1)), ColumnNames.of(known.names())));
            }
            units.put(known.column(column).name(), entry.group(2));
            end = entry.end();
        }
        if (!setting.substring(end).isBlank()) {
            throw new BadInputException("The units cannot be read at '%s'. Give each as COLUMN=UNIT, such as T=K, x=m."
                    .formatted(Text.brief(setting.substring(end))));
        }
        units.values().removeIf(String::isEmpty);
        return new Units(units);
    }

    private static String fromName(String column) {
        Matcher bracketed = BRACKETED.matcher(column);
        if (bracketed.matches()) {
            return UNIT.matcher(bracketed.group(1)).matches() ? bracketed.group(1) : "";
        }
        Matcher suffixed = SUFFIXED.matcher(column.toLowerCase(Locale.ROOT));
        if (!suffixed.matches()
                || (suffixed.group(2).matches("[ck]") && !suffixed.group(1).contains("temp"))) {
            return "";
        }
        String[] parts = suffixed.group(2).split("_", -1);
        parts[0] = SPELLINGS.getOrDefault(parts[0], parts[0]);
        return String.join("/", parts).replace('2', '\u00b2').replace('3', '\u00b3');
    }

    /** Empty if it is not known. */
    public String unit(String column) {
        return units.getOrDefault(column, "");
    }

    /** A column's name with its unit, unless the name ends in it. */
    public String title(String column) {
        String unit = unit(column);
        return unit.isEmpty() || column.endsWith("[" + unit + "]") || column.endsWith("(" + unit + ")")
                ? column
                : column + " [" + unit + "]";
    }

    /** A number, already spelled, with a column's unit. */
    public String amount(String number, String column) {
        return (number + " " + unit(column)).strip();
    }

    /** Whether lengths along some axes can be compared. */
    public boolean areShared(List<Axis> axes) {
        return axes.stream()
                        .map(axis -> unit(axis.name()))
                        .filter(unit -> !unit.isEmpty())
                        .distinct()
                        .count()
                < 2;
    }

    /** Each column that has a unit, and that unit. */
    public List<List<String>> pairs() {
        return units.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList();
    }
}
