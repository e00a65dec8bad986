package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.check.Inspection;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.model.Model;

/** The earliest observations of each sample and window of a query, for a model that starts from them. One that has a usual start takes only those at a sample's very start, and needs none. */
final class FirstFrames {
    private final int axes;
    private final Set<String> carried;
    private final List<String> unobserved = new ArrayList<>();
    private final Tally absurd = new Tally();
    /** By sample, then time: rows of coordinates and outputs. */
    private final Map<Scenario, TreeMap<Double, List<double[]>>> frames = new HashMap<>();

    /** @param carried the samples that have a start already, which only observations at its very time replace */
    FirstFrames(
            Table query,
            @Nullable Table readings,
            Roles roles,
            List<Scenario> scenarios,
            Set<String> carried,
            Model model) {
        this.carried = carried;
        axes = roles.pointColumns().size();
        if (model.needsObservations() && !scenarios.stream().allMatch(this::isCarried)) {
            Table source = source(roles, query, readings);
            check(roles, source.schema());
            read(source, roles, scenarios, model);
            unstarted(scenarios).findFirst().ifPresent(scenario -> {
                throw new BadInputException(
                        "%s has no value of %s%s, and this model starts from the first observations. Add them."
                                .formatted(
                                        source.name(),
                                        String.join(" or ", roles.outputs()),
                                        scenario.id().isEmpty()
                                                ? ""
                                                : " for sample '" + Text.brief(scenario.id()) + "'"));
            });
        } else {
            Stream.concat(Stream.of(query), Stream.ofNullable(readings))
                    .filter(table -> roles.outputs().stream().anyMatch(output -> numbers(table.schema(), output) >= 0))
                    .forEachOrdered(table -> read(table, roles, lacking(scenarios), model));
            unstarted(scenarios).forEach(scenario -> unobserved.add(scenario.id()));
        }
    }

    private boolean isCarried(Scenario scenario) {
        return carried.contains(scenario.id());
    }

    private Stream<Scenario> unstarted(List<Scenario> scenarios) {
        return lacking(scenarios).stream().filter(scenario -> !isCarried(scenario));
    }

    boolean has(Scenario scenario) {
        return frames.containsKey(scenario);
    }

    private List<Scenario> lacking(List<Scenario> scenarios) {
        return scenarios.stream()
                .filter(scenario -> !frames.containsKey(scenario))
                .toList();
    }

    /** The index of a column of numbers, or -1. */
    private static int numbers(Schema schema, String name) {
        int column = schema.find(name);
        return column >= 0 && schema.column(column).kind() == Column.Kind.NUMBER ? column : -1;
    }

    private void read(Table query, Roles roles, List<Scenario> scenarios, Model model) {
        Schema schema = roles.bind(query.schema());
        SampleRows.pointColumns(schema, roles);
        Map<String, Scenario> byId = scenarios.stream().collect(Collectors.toMap(Scenario::id, scenario -> scenario));
        String sampleName = roles.sample();
        int sampleColumn = sampleName == null ? -1 : schema.find(sampleName);
        int timeColumn = schema.find(roles.time());
        int[] columns = Stream.concat(roles.pointColumns().stream(), roles.outputs().stream())
                .mapToInt(name -> numbers(schema, name))
                .toArray();
        try (Cursor cursor = query.open()) {
            while (cursor.next()) {
                String id = Cells.sample(cursor, sampleColumn);
                Scenario scenario = id == null ? null : byId.get(id);
                double time = Cells.number(cursor, schema, timeColumn);
                if (scenario == null
                        || (time != scenario.origin() && (!model.needsObservations() || isCarried(scenario)))) {
                    continue;
                }
                double[] row = Arrays.stream(columns)
                        .mapToDouble(column -> column < 0 ? Double.NaN : Cells.number(cursor, schema, column))
                        .toArray();
                for (int c = axes; c < row.length && !roles.keepsSuspects(); c++) {
                    if (Inspection.isAbsurd(row[c], model.outputMin(c - axes), model.outputMax(c - axes))) {
                        String value = Text.number(row[c]);
                        absurd.add(1, () -> value + " in " + cursor.place(query.name()));
                        row[c] = Double.NaN;
                    }
                }
                boolean observed = Arrays.stream(row, 0, axes).noneMatch(Double::isNaN)
                        && !Arrays.stream(row, axes, row.length).allMatch(Double::isNaN);
                if (observed && time >= scenario.origin()) {
                    add(scenario, time, row);
                }
            }
        }
    }

    void report(List<String> warnings) {
        if (!unobserved.isEmpty()) {
            String first = unobserved.get(0);
            warnings.add(
                    "No output is given at the start%s, so the model starts from the usual state of its training runs. Add the outputs at the first time for a better prediction; the verdict has both errors."
                            .formatted(
                                    first.isEmpty()
                                            ? ""
                                            : " of %s (first: '%s')"
                                                    .formatted(
                                                            Text.count(unobserved.size(), "sample"),
                                                            Text.brief(first))));
        }
        absurd.report(
                warnings,
                "observation",
                "No prediction starts from %s far outside the training range (first: %s). If this is real, keep suspect values (--"
                        + Roles.KEEP_SUSPECT_KEY + ").");
    }

    /** The query, unless only the readings have the outputs. */
    private static Table source(Roles roles, Table query, @Nullable Table readings) {
        Schema schema = roles.bind(query.schema());
        boolean observed = roles.outputs().stream().allMatch(output -> schema.find(output) >= 0);
        return observed || readings == null ? query : readings;
    }

    static void check(Roles roles, Schema query) {
        Schema schema = roles.bind(query);
        roles.outputs().forEach(output -> schema.requireNumbers(output, "the model starts from its first values"));
    }

    private void add(Scenario scenario, double time, double[] row) {
        TreeMap<Double, List<double[]>> starts = frames.computeIfAbsent(scenario, key -> new TreeMap<>());
        Double earlier = starts.lowerKey(time);
        Double later = starts.higherKey(time);
        if (earlier != null && scenario.window(earlier) == scenario.window(time)) {
            return;
        }
        if (later != null && scenario.window(later) == scenario.window(time)) {
            starts.remove(later);
        }
        starts.computeIfAbsent(time, key -> new ArrayList<>()).add(row);
    }

    double first(Scenario scenario) {
        return starts(scenario).firstKey();
    }

    /** A run lasts until the next window's first observations, so a forecast goes on through windows that have none. */
    Runs.@Nullable Run run(Scenario scenario, double time) {
        Double start = starts(scenario).floorKey(time);
        Double next = starts(scenario).higherKey(time);
        return start == null
                ? null
                : new Runs.Run(scenario, start, start, next == null ? Double.POSITIVE_INFINITY : next);
    }

    Sample sample(Runs.Run run, List<Signal> inputs) {
        List<double[]> rows = Objects.requireNonNull(starts(run.scenario()).get(run.origin()));
        rows.sort(Arrays::compare);
        double[][] columns = IntStream.range(0, rows.get(0).length)
                .mapToObj(c -> rows.stream().mapToDouble(row -> row[c]).toArray())
                .toArray(double[][]::new);
        return new Sample(
                run.scenario().id(),
                run.origin(),
                inputs,
                new double[] {0},
                new int[] {0, rows.size()},
                Arrays.copyOf(columns, axes),
                Arrays.copyOfRange(columns, axes, columns.length));
    }

    private NavigableMap<Double, List<double[]>> starts(Scenario scenario) {
        return Objects.requireNonNull(frames.get(scenario));
    }
}
