package org.ldnet.engine.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.metrics.Metrics;
import org.ldnet.engine.metrics.Scores;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.LargestError;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.FieldReader;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Units;

/** Predictions beside some samples' observations: their errors, and a field to draw. */
final class Agreement {
    private static final int WORST_SAMPLES = 5;
    private static final List<Metric> SAMPLE_METRICS = List.of(Metric.RMSE, Metric.MAX_ERROR);
    private static final List<Metric> OUTPUT_METRICS = List.of(Metric.RMSE, Metric.MAE, Metric.R2, Metric.MAX_ERROR);

    private final Encoding encoding;
    private final Roles roles;
    private final List<LargestError> largest = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<String> predictions = new ArrayList<>();
    /** Null for a single sample without a name. */
    private final @Nullable String sampleColumn;

    private final MemoryTable table;
    private final Scores scores;

    /** Each part's own model predicts its held-out side. The given model has the ranges by which errors are scaled. */
    Agreement(Model model, List<HeldOut> parts) {
        encoding = model.encoding();
        roles = encoding.roles();
        if (!roles.isSteady()) {
            columns.add(model.encoding().timeIsDate() ? Column.dateTime(roles.time()) : Column.number(roles.time()));
        }
        roles.pointColumns().forEach(axis -> columns.add(Column.number(axis)));
        roles.outputs().forEach(output -> columns.add(Column.number(output)));
        roles.outputs().forEach(output -> predictions.add(addUnique(Column.number(Column.predictionName(output)))));
        String names = addUnique(Column.text("Sample"));
        sampleColumn = parts.get(0).fold().heldOut().get(0).id().isEmpty() ? null : names;
        MemoryTable.Builder rows = MemoryTable.builder(new Schema("the report's samples", columns));
        parts.forEach(part -> part.fold().heldOut().forEach(sample -> addRows(rows, sample, part)));
        table = rows.build();
        Scoring.Builder scoring = Scoring.of(roles.outputs())
                .predictions(predictions)
                .sample(sampleColumn)
                .time(TimeColumn.name(roles))
                .groupBy(sampleColumn == null ? Scoring.Grouping.NONE : Scoring.Grouping.SAMPLE);
        for (int k = 0; k < roles.outputs().size(); k++) {
            scoring.range(roles.outputs().get(k), model.outputMin(k), model.outputMax(k));
        }
        scores = Metrics.score(table, scoring.build());
    }

    double rmse(String output) {
        return Objects.requireNonNull(scores.byOutput().get(output)).get(Metric.RMSE);
    }

    Field field(List<Sensor> sensors) {
        return FieldReader.comparison(
                table,
                new FieldReader.Columns(
                        sampleColumn, TimeColumn.name(roles), roles.space(), roles.outputs(), predictions),
                null,
                sensors);
    }

    /** The errors of each output in its own unit, then its samples with the largest errors if there are several. */
    List<Listing> errors(Units units, List<Sensor> sensors) {
        ErrorPlaces places = new ErrorPlaces(largest, encoding, units, sensors);
        MemoryTable metrics = scores.table();
        List<List<String>> rows = new ArrayList<>();
        for (int row = 0; row < roles.outputs().size(); row++) {
            String output = roles.outputs().get(row);
            List<String> cells = cells(metrics, row, OUTPUT_METRICS);
            cells.set(0, units.title(output));
            cells.add(1, String.format(Locale.ROOT, "%,d", (long) metrics.number(row, 1)));
            cells.add(places.of(output));
            rows.add(cells);
        }
        Listing byOutput = new Listing("", heads(metrics.schema().names().subList(0, 2), OUTPUT_METRICS), 1, rows);
        return Stream.concat(
                        Stream.of(byOutput),
                        roles.outputs().stream()
                                .map(output -> worstSamples(output, places))
                                .filter(worst -> worst.rows().size() > 1))
                .toList();
    }

    /** The last metric is the largest error, so its place follows. */
    private static List<String> heads(List<String> first, List<Metric> metrics) {
        return Stream.of(first, metrics.stream().map(Metric::label).toList(), List.of(ErrorPlaces.HEAD))
                .flatMap(List::stream)
                .toList();
    }

    /** A metric to three digits, or a dash where it is not defined. */
    static String spell(double metric) {
        return Double.isNaN(metric) ? "\u2013" : Digits.brief(metric);
    }

    /** As {@link #spell(double)}, but an R-squared just under 1 keeps the digits that tell it from 1. */
    static String spell(Metric metric, double value) {
        return metric == Metric.R2 && value > 0.99 && value < 1
                ? Digits.of(value, Math.min(12, 1 + (int) Math.ceil(-Math.log10(1 - value))))
                : spell(value);
    }

    private Listing worstSamples(String output, ErrorPlaces places) {
        MemoryTable groups = scores.groups();
        int rmse = groups.schema().find(Metric.RMSE.label());
        // With several outputs, a row for all of them ends each sample's rows.
        int stride = roles.outputs().size() > 1 ? roles.outputs().size() + 1 : 1;
        List<List<String>> rows = IntStream.range(0, groups.rows())
                .filter(row -> row % stride == roles.outputs().indexOf(output))
                .filter(row -> !Double.isNaN(groups.number(row, rmse)))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -groups.number(row, rmse)))
                .limit(WORST_SAMPLES)
                .map(row -> {
                    List<String> cells = cells(groups, row, SAMPLE_METRICS);
                    cells.add(places.of(output, cells.get(0)));
                    return cells;
                })
                .toList();
        return new Listing(
                "Samples with the largest errors of " + places.units().title(output) + ", by RMSE",
                heads(List.of("Sample"), SAMPLE_METRICS),
                1,
                rows);
    }

    /** A row's name, then some of its metrics. */
    private static List<String> cells(MemoryTable scores, int row, List<Metric> metrics) {
        List<String> cells = new ArrayList<>(List.of(String.valueOf(scores.text(row, 0))));
        metrics.forEach(metric ->
                cells.add(spell(metric, scores.number(row, scores.schema().find(metric.label())))));
        return cells;
    }

    /** Adds a column of our own under a name that none of the user's has. */
    private String addUnique(Column column) {
        if (columns.stream().anyMatch(other -> other.name().equals(column.name()))) {
            return addUnique(new Column(column.name() + "'", column.kind()));
        }
        columns.add(column);
        return column.name();
    }

    /** Samples that are no part of a split are scored whole, as in a table of predictions. */
    private void addRows(MemoryTable.Builder rows, Sample sample, HeldOut part) {
        List<double[]> values = new ArrayList<>(List.of(sample.coordinates()));
        values.addAll(List.of(sample.outputs()));
        double[][] predicted = part.predict(sample);
        values.addAll(List.of(predicted));
        int first = part.fold().training().isEmpty() ? 0 : part.firstScoredRow(sample);
        for (int output = 0; output < predicted.length; output++) {
            LargestError.of(sample, output, predicted[output], first).ifPresent(largest::add);
        }
        double[] times = sample.rowTimes();
        for (int row = first; row < sample.rows(); row++) {
            if (!roles.isSteady()) {
                rows.add(sample.origin() + times[row]);
            }
            for (double[] column : values) {
                rows.add(column[row]);
            }
            rows.add(sample.id());
        }
    }
}
