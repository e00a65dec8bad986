package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;

/** Reads the runs made so far at a plan's own times, since it need not have a model to read them with. */
final class EarlierRuns {
    private static final int BYTES_PER_VALUE = 100;

    private EarlierRuns() {}

    /** By name. Without a sample column, a table with times is one run, and any other has one in each row. */
    static Map<String, double[][]> read(Table table, PlanRequest request, RunSpace space) {
        Schema schema = request.bind(table.schema());
        int sample = schema.find(request.sample().name());
        int time = space.isSteady() || schema.find(request.time().name()) < 0
                ? -1
                : schema.requireTime(request.time().name());
        List<PlannedInput> inputs = space.inputs();
        int[] columns =
                inputs.stream().mapToInt(input -> schema.find(input.name())).toArray();
        int[] varying = space.varying();
        Map<String, List<NavigableMap<Double, Double>>> knots = new TreeMap<>(Text.NAME_ORDER);
        long rows = 0;
        try (Cursor row = table.open()) {
            while (row.next()) {
                rows++;
                Limits.check(schema.name(), rows, rows * varying.length * BYTES_PER_VALUE);
                String name = sample < 0 && time < 0 ? String.valueOf(rows) : Cells.sample(row, sample);
                double when = TimeColumn.read(row, schema, time);
                if (name == null || Double.isNaN(when)) {
                    continue;
                }
                List<NavigableMap<Double, Double>> own = knots.computeIfAbsent(
                        name,
                        key -> Stream.<NavigableMap<Double, Double>>generate(TreeMap::new)
                                .limit(inputs.size())
                                .toList());
                for (int i : varying) {
                    List<String> categories = inputs.get(i).categories();
                    String text = categories.isEmpty() ? null : Text.name(row.text(columns[i]));
                    double value = categories.isEmpty()
                            ? Cells.number(row, schema, columns[i])
                            : text == null ? Double.NaN : categories.indexOf(text);
                    if (Double.isFinite(value)) {
                        own.get(i).merge(when, value, Math::max);
                    }
                }
            }
        }
        Map<String, double[][]> runs = new TreeMap<>(Text.NAME_ORDER);
        knots.forEach((name, own) -> runs.put(name, resampled(own, space, name, schema)));
        return runs;
    }

    private static double[][] resampled(
            List<NavigableMap<Double, Double>> knots, RunSpace space, String name, Schema schema) {
        double start = knots.stream()
                .filter(own -> !own.isEmpty())
                .mapToDouble(NavigableMap::firstKey)
                .min()
                .orElse(0);
        double[][] run = new double[knots.size()][space.times().length];
        for (int i : space.varying()) {
            PlannedInput input = space.inputs().get(i);
            if (knots.get(i).isEmpty()) {
                throw new BadInputException(
                        "Input '%s' has no value in run '%s' of %s. Fill it in, or leave that run out."
                                .formatted(input.name(), Text.brief(name), schema.name()));
            }
            Signal signal = new Signal(
                    knots.get(i).keySet().stream().mapToDouble(time -> time).toArray(),
                    knots.get(i).values().stream().mapToDouble(value -> value).toArray(),
                    input.held());
            Arrays.setAll(run[i], row -> signal.at(start + space.times()[row]));
        }
        return run;
    }
}
