package org.ldnet.engine.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** Scores predictions. No result depends, even in its last bit, on the order of the rows. */
@Api
public final class Metrics {
    private final List<String> outputs;
    private final List<Range> ranges = new ArrayList<>();

    private final List<Metric> shown;

    /** Where a row's bounds start; 0 if it has none. */
    private final int firstBound;

    private Metrics(Scoring scoring, Schema table, List<List<double[]>> samples) {
        shown = scoring.metrics(table);
        firstBound = shown.contains(Metric.COVERAGE) ? 1 + scoring.valueColumns(table).length : 0;
        outputs = scoring.outputs;
        for (int k = 0; k < outputs.size(); k++) {
            ranges.add(scoring.ranges.isEmpty() ? observedRange(samples, 1 + k) : givenRange(scoring, outputs.get(k)));
        }
    }

    /** Reads the table once. If it has no pair of truth and prediction, every count is zero and every metric NaN. */
    public static Scores score(Table table, Scoring scoring) {
        MemoryTable.Builder groups = MemoryTable.builder(scoring.groupSchema(table.schema()));
        Pairs pairs = new Pairs(table, scoring);
        List<List<double[]>> samples = List.copyOf(pairs.bySample.values());
        Metrics metrics = new Metrics(scoring, table.schema(), samples);
        int width = 1 + 2 * scoring.outputs.size();
        switch (scoring.grouping) {
            case NONE -> {}
            case SAMPLE ->
                pairs.bySample.forEach((id, rows) -> metrics.addGroup(groups, () -> groups.add(id), List.of(rows)));
            case TIME -> metrics.addGroups(groups, samples, 0, 1);
            case POINT -> metrics.addGroups(groups, samples, width, width + scoring.space.size());
        }
        List<Score> scores = metrics.scores(samples);
        Map<String, Score> byOutput = new LinkedHashMap<>();
        for (int k = 0; k < scoring.outputs.size(); k++) {
            byOutput.put(scoring.outputs.get(k), scores.get(k));
        }
        Table rows = new ScoredRows(table, scoring.sampleColumn(table.schema()), pairs.placeholders);
        return new Scores(
                byOutput, scores.get(scoring.outputs.size()), groups.build(), metrics.shown, pairs.warnings, rows);
    }

    /** Checks, without reading a row, that a table can be scored. */
    public static void check(Schema table, Scoring scoring) {
        scoring.groupSchema(table);
        if (!scoring.ranges.isEmpty()) {
            scoring.outputs.forEach(output -> givenRange(scoring, output));
        }
    }

    /** A score per output, then one for all. */
    private List<Score> scores(List<List<double[]>> samples) {
        List<Score> scores = new ArrayList<>();
        Sums all = new Sums();
        for (int k = 0; k < outputs.size(); k++) {
            Sums sums = Sums.of(samples, 1 + k, 1 + outputs.size() + k);
            if (firstBound > 0) {
                sums.addIntervals(samples, 1 + k, firstBound + k, firstBound + outputs.size() + k);
            }
            scores.add(sums.score(ranges.get(k)));
            all.include(sums);
        }
        scores.add(all.score(ranges.stream().reduce(Range.EMPTY, Range::union)));
        return scores;
    }

    /** Groups by the cells {@code from} up to {@code to} of each row. */
    private void addGroups(MemoryTable.Builder table, List<List<double[]>> samples, int from, int to) {
        Comparator<double[]> byKey = (one, other) -> Arrays.compare(one, from, to, other, from, to);
        Map<double[], List<List<double[]>>> groups = new TreeMap<>(byKey);
        for (List<double[]> rows : samples) {
            Map<double[], List<double[]>> parts = new TreeMap<>(byKey);
            rows.forEach(
                    row -> parts.computeIfAbsent(row, key -> new ArrayList<>()).add(row));
            parts.forEach((row, part) ->
                    groups.computeIfAbsent(row, key -> new ArrayList<>()).add(part));
        }
        groups.forEach((row, group) -> addGroup(table, () -> table.addAll(Arrays.copyOfRange(row, from, to)), group));
    }

    private void addGroup(MemoryTable.Builder table, Runnable addKey, List<List<double[]>> group) {
        List<Score> scores = scores(group);
        for (int k = 0; k < (outputs.size() > 1 ? scores.size() : 1); k++) {
            addKey.run();
            Scores.addRow(table, k < outputs.size() ? outputs.get(k) : Scores.ALL, scores.get(k), shown);
        }
    }

    private static Range observedRange(List<List<double[]>> samples, int truth) {
        DoubleSummaryStatistics values = samples.stream()
                .flatMap(List::stream)
                .mapToDouble(row -> row[truth])
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        return new Range(values.getMin(), values.getMax());
    }

    private static Range givenRange(Scoring scoring, String output) {
        Set<String> known = new TreeSet<>(scoring.ranges.keySet());
        String name = known.contains(output)
                ? output
                : known.stream()
                        .filter(other -> Schema.fold(other).equals(Schema.fold(output)))
                        .findFirst()
                        .orElse("");
        Range range = scoring.ranges.get(name);
        if (range == null) {
            throw new BadInputException(
                    ("The model has no output '%s', and so no training range for it. Choose among its"
                                    + " outputs (%s), or score without the model.")
                            .formatted(output, String.join(", ", known)));
        }
        return range;
    }
}
