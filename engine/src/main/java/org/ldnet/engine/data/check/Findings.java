package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.check.Finding.Fault;

/** What an {@link Inspection} found. Reading the tables again through it leaves the faults out, and tells their rows. */
public final class Findings {
    private final Encoding encoding;
    private final List<Trace> traces = new ArrayList<>();
    private final Map<String, double[]> trusted;
    private final Set<String> undriven;

    Findings(Encoding encoding, List<Finding> found, Map<String, double[]> trusted, Set<String> undriven) {
        this.encoding = encoding;
        this.trusted = trusted;
        this.undriven = undriven;
        Set<Object> seen = new HashSet<>();
        for (Finding finding : found) {
            // A placeholder is found by its value, so one finding serves a whole sensor.
            Object key = finding.fault() == Fault.PLACEHOLDER
                    ? List.of(finding.column(), finding.sample(), finding.point(), finding.value())
                    : finding;
            if (seen.add(key)) {
                traces.add(new Trace(finding));
            }
        }
    }

    /** Whether any cell is suspect, so that the tables must be read again. */
    public boolean hasCells() {
        return traces.stream().anyMatch(trace -> trace.finding.fault() != Fault.ABSENT_ROWS);
    }

    /** Whether a cell of one of these columns is suspect. */
    public boolean hasCellsOf(List<String> columns) {
        return traces.stream()
                .anyMatch(trace ->
                        trace.finding.fault() != Fault.ABSENT_ROWS && columns.contains(trace.finding.column()));
    }

    /** The least and greatest value above suspicion, for each column with suspect values that are kept. */
    public Map<String, double[]> trustedRanges() {
        return encoding.roles().keepsSuspects() ? trusted : Map.of();
    }

    /** The codes that were found in each input that has any. */
    public Map<String, double[]> inputPlaceholders() {
        Map<String, double[]> codes = new HashMap<>();
        for (String input : encoding.roles().inputs()) {
            double[] own = traces.stream()
                    .map(trace -> trace.finding)
                    .filter(finding -> finding.fault() == Fault.PLACEHOLDER
                            && finding.column().equals(input))
                    .mapToDouble(Finding::value)
                    .distinct()
                    .sorted()
                    .toArray();
            if (own.length > 0) {
                codes.put(input, own);
            }
        }
        return codes;
    }

    /** Lets a reader make its one pass over each table, with the faults left out. */
    public <T> T readAgain(Table main, @Nullable Table second, BiFunction<Table, @Nullable Table, T> reader) {
        try {
            return reader.apply(masked(main, false), second == null ? null : masked(second, true));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + " " + String.join(" ", warnings()), e);
        }
    }

    public List<String> warnings() {
        return new FindingWarnings(encoding, undriven).of(met());
    }

    /** A row per finding, with the columns of {@link FindingTable#schema}. */
    public Table table() {
        return FindingTable.of(encoding, met());
    }

    private List<Trace> met() {
        return traces.stream()
                .filter(trace -> trace.cells() > 0 || trace.finding.fault() == Fault.ABSENT_ROWS)
                .toList();
    }

    private Table masked(Table table, boolean second) {
        List<Trace> own = traces.stream()
                .filter(trace -> trace.finding.second() == second && trace.finding.fault() != Fault.ABSENT_ROWS)
                .toList();
        return new TableView(
                table.schema(), () -> new MaskedCursor(table, encoding.roles(), own, second ? Set.of() : undriven));
    }
}
