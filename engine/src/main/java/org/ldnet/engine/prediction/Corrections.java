package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.prediction.filter.Diagnosis;
import org.ldnet.engine.prediction.filter.Filter;
import org.ldnet.engine.prediction.filter.Measurement;
import org.ldnet.engine.prediction.filter.SensorWarnings;
import org.ldnet.engine.prediction.filter.Stretch;

/** The readings of a query's samples, and the filters that take them in. */
final class Corrections {
    private static final int MOST_KEPT = 256;

    private final Runs runs;
    private final Filter.Setup setup;
    private final Map<String, List<Measurement>> bySample = new HashMap<>();
    private final Map<String, Filter> kept = new LinkedHashMap<>(16, 0.75f, true);
    /** Of the filters that were dropped, and the time that each had reached. */
    private final Map<String, Reached> reached = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();

    private record Reached(double time, Diagnosis diagnosis) {}

    Corrections(Runs runs, @Nullable Table readings, Filter.Setup setup) {
        this.runs = runs;
        this.setup = setup;
        if (readings != null) {
            read(readings);
        }
    }

    private void read(Table table) {
        SampleRows rows = new SampleRows(table, runs.encoding, true);
        Tally early = new Tally();
        Tally foreign = new Tally();
        Tally implausible = new Tally();
        rows.bySample().forEach((id, own) -> {
            Scenario scenario = runs.scenarios.get(id);
            for (Measurement reading :
                    Measurement.of(own, runs.encoding.roles().pointColumns().size())) {
                Supplier<String> place = () -> Text.number(reading.value())
                        + (id.isEmpty() ? "" : " in sample '" + Text.brief(id) + "'")
                        + " at time " + Times.format(reading.time(), runs.encoding.timeIsDate());
                if (scenario == null) {
                    foreign.add(1, place);
                } else if (runs.at(scenario, reading.time()) == null) {
                    early.add(1, place);
                } else if (!Measurement.isPlausible(runs.model, runs.encoding, reading.output(), reading.value())) {
                    implausible.add(1, place);
                } else {
                    bySample.computeIfAbsent(id, key -> new ArrayList<>()).add(reading);
                }
            }
        });
        if (rows.unplaced() > 0) {
            warnings.add("Left out " + Text.count(rows.unplaced(), "row")
                    + " of readings without a sample, a time or a coordinate.");
        }
        foreign.report(warnings, "reading", "Left out %s of samples that are not predicted (first: %s).");
        early.report(
                warnings, "reading", "Left out %s from before the sample's start or its carried state (first: %s).");
        implausible.report(warnings, "reading", Measurement.IMPLAUSIBLE);
        if (bySample.isEmpty()) {
            warnings.add(table.name() + " has no reading that can be used, so it corrects nothing.");
        }
    }

    private double[] memory(Scenario scenario) {
        Carried earlier = runs.carried.get(scenario.id());
        return earlier == null ? new double[0] : earlier.filter();
    }

    private boolean isCorrected(Scenario scenario) {
        return bySample.containsKey(scenario.id()) || memory(scenario).length > 0;
    }

    /** A sample's filter, moved to a time of the table; null if no reading bears on that time. */
    @Nullable
    Filter at(Scenario scenario, double time) {
        if (!isCorrected(scenario)) {
            return null;
        }
        Filter filter = kept.get(scenario.id());
        if (filter == null || filter.time() > time) {
            if (filter != null) {
                note(scenario.id(), filter);
            }
            filter = start(scenario);
            kept.put(scenario.id(), filter);
            if (kept.size() > MOST_KEPT) {
                String eldest = kept.keySet().iterator().next();
                note(eldest, Objects.requireNonNull(kept.remove(eldest)));
            }
        }
        return filter.moveTo(time) ? filter : null;
    }

    private void note(String sample, Filter filter) {
        Reached earlier = reached.get(sample);
        if (earlier == null || earlier.time() < filter.time()) {
            reached.put(sample, new Reached(filter.time(), filter.diagnosis()));
        }
    }

    private Filter start(Scenario scenario) {
        Carried earlier = runs.carried.get(scenario.id());
        return new Filter(
                setup,
                time -> {
                    Runs.Run run = Objects.requireNonNull(runs.at(scenario, time));
                    Runs.Result result = runs.result(run);
                    return new Stretch(run.origin(), run.from(), run.to(), result.inputs(), result.simulation());
                },
                earlier == null ? scenario.origin() : earlier.from(),
                bySample.getOrDefault(scenario.id(), List.of()),
                memory(scenario));
    }

    /** What the next prediction needs to go on from a time. */
    double[] memory(Scenario scenario, double time) {
        return isCorrected(scenario) ? start(scenario).memory(time) : new double[0];
    }

    /**
     * Replaces predictions, their bounds and their gradients by the corrected ones.
     *
     * @param times in the table's time
     * @param columns as {@link Extras#columns}, {@code [column][row]}
     */
    void correct(Scenario scenario, double[] times, double[][] where, Extras extras, List<double[]> columns) {
        if (!isCorrected(scenario)) {
            return;
        }
        Map<Double, List<Integer>> frames = IntStream.range(0, times.length)
                .boxed()
                .collect(Collectors.groupingBy(row -> times[row], TreeMap::new, Collectors.toList()));
        frames.forEach((time, rows) -> {
            Filter filter = at(scenario, time);
            if (filter != null) {
                correct(filter, rows, where, extras, columns);
            }
        });
    }

    private void correct(Filter filter, List<Integer> rows, double[][] all, Extras extras, List<double[]> columns) {
        double[][] where = Arrays.stream(all)
                .map(axis -> rows.stream().mapToDouble(row -> axis[row]).toArray())
                .toArray(double[][]::new);
        Filter.Estimate estimate = filter.estimate(where, rows.size());
        int outputs = estimate.values().length;
        for (int output = 0; output < outputs; output++) {
            for (int i = 0; i < rows.size(); i++) {
                int row = rows.get(i);
                double value = estimate.values()[output][i];
                if (extras.level() != null) {
                    double plain = columns.get(output)[row];
                    double upper = columns.get(2 * outputs + output)[row];
                    double width = estimate.widths()[output][i];
                    boolean log = runs.model.domain().outputs().get(output).log();
                    double half = log ? Math.pow(upper / plain, width) : (upper - plain) * width;
                    columns.get(outputs + output)[row] = log ? value / half : value - half;
                    columns.get(2 * outputs + output)[row] = log ? value * half : value + half;
                }
                columns.get(output)[row] = value;
            }
        }
        int column = outputs * (extras.level() == null ? 1 : 3);
        for (int axis = 0; extras.gradients() && axis < where.length; axis++) {
            for (double[] gradient : filter.gradient(axis, where, rows.size())) {
                for (int i = 0; i < rows.size(); i++) {
                    columns.get(column)[rows.get(i)] = gradient[i];
                }
                column++;
            }
        }
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        kept.forEach(this::note);
        Map<String, Diagnosis> diagnoses = new TreeMap<>(Text.NAME_ORDER);
        reached.forEach((sample, own) -> diagnoses.put(sample, own.diagnosis()));
        all.addAll(SensorWarnings.of(runs.encoding, diagnoses));
        return all;
    }
}
