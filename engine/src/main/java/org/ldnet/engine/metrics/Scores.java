package org.ldnet.engine.metrics;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;

/** The metrics of a table. */
@Api
public final class Scores {
    /** What the tables call the row for all outputs together. */
    public static final String ALL = "(all)";

    private final Map<String, Score> byOutput;
    private final Score overall;
    private final MemoryTable groups;
    private final List<Metric> metrics;
    private final List<String> warnings;
    private final Table rows;

    Scores(
            Map<String, Score> byOutput,
            Score overall,
            MemoryTable groups,
            List<Metric> metrics,
            List<String> warnings,
            Table rows) {
        this.rows = rows;
        this.metrics = metrics;
        this.byOutput = Collections.unmodifiableMap(byOutput);
        this.overall = overall;
        this.groups = groups;
        this.warnings = List.copyOf(warnings);
    }

    /** The metrics that the tables have, in the order of their columns. */
    public List<Metric> metrics() {
        return metrics;
    }

    /** All outputs together. */
    public Score overall() {
        return overall;
    }

    /** Each output, in the order in which they were chosen. */
    public Map<String, Score> byOutput() {
        return byOutput;
    }

    /** A row per output, and a last row for all of them if there are several. */
    public MemoryTable table() {
        MemoryTable.Builder table = MemoryTable.builder(Scoring.schema(metrics));
        byOutput.forEach((output, score) -> addRow(table, output, score, metrics));
        if (byOutput.size() > 1) {
            addRow(table, ALL, overall, metrics);
        }
        return table.build();
    }

    /** The rows of {@link #table} for each group; empty without grouping. */
    public MemoryTable groups() {
        return groups;
    }

    /** For the engine's own use: the table that was scored, without what was left out as a placeholder, for a figure. */
    public Table rows() {
        return rows;
    }

    public List<String> warnings() {
        return warnings;
    }

    static void addRow(MemoryTable.Builder table, String output, Score score, List<Metric> metrics) {
        table.add(output).add((double) score.count());
        for (Metric metric : metrics) {
            table.add(score.get(metric));
        }
    }
}
