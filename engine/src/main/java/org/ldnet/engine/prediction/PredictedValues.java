package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.prediction.coverage.ExtrapolationCheck;

/** The predictions for a query's rows. It reads a block of rows, groups them by run, and hands them out in order. */
final class PredictedValues implements Table {
    private static final int BLOCK = 1 << 15;
    /** Finds the sample of a row. */
    interface Lookup {
        /** Null if it has no inputs. The time is not NaN, and the row is placed if it has all its coordinates. */
        @Nullable
        Scenario scenario(String id, double time, boolean placed);
    }

    private final Table query;
    private final Lookup lookup;
    private final Runs runs;
    private final Extras extras;
    private final Schema schema;
    private List<String> warnings = List.of();
    private boolean anyRow;

    PredictedValues(Table query, Runs runs, Extras extras) {
        this(query, runs, extras, (id, time, placed) -> runs.scenarios.get(id));
    }

    PredictedValues(Table query, Runs runs, Extras extras, Lookup lookup) {
        this.lookup = lookup;
        this.query = query;
        this.runs = runs;
        this.extras = extras;
        schema = new Schema(query.name(), extras.columns(runs.encoding.roles()));
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    /** Whether no pass has met a row. */
    boolean hadNoRows() {
        return !anyRow;
    }

    Extras extras() {
        return extras;
    }

    /** Of the last complete pass. */
    List<String> warnings() {
        return warnings;
    }

    private final class Rows extends ComputedCursor {
        private final Roles roles = runs.encoding.roles();
        private final Schema from = roles.bind(query.schema());
        private final int sampleColumn = roles.sample() == null ? -1 : from.find(roles.sample());
        private final int timeColumn = TimeColumn.find(from, roles);
        private final int[] axes =
                roles.pointColumns().stream().mapToInt(from::find).toArray();
        private final double[] point = new double[axes.length];
        private final double[] times = new double[BLOCK];
        private final double[] tableTimes = new double[BLOCK];
        private final double[][] coordinates = new double[axes.length][BLOCK];
        private final double[][] results = new double[schema.size()][BLOCK];
        private final int[] pointCauses = new int[BLOCK];
        private final Tally strangePoints = new Tally();
        private final Tally strangeOutputs = new Tally();
        private final Cursor source = query.open();
        private boolean exhausted;
        private int size;
        private int row;
        private long unplaced;
        private long early;
        private long outside;
        private long remote;

        Rows() {
            super(schema);
        }

        @Override
        boolean advance() {
            if (++row >= size) {
                fill();
            }
            return row < size;
        }

        @Override
        public double number(int column) {
            return results[column][row];
        }

        /** The mark's number is the set of its causes. */
        @Override
        @Nullable
        String label(int column) {
            return ExtrapolationCheck.words((int) results[column][row]);
        }

        @Override
        public void close() {
            source.close();
        }

        private void fill() {
            Map<Runs.Run, IntStream.Builder> groups = new LinkedHashMap<>();
            row = 0;
            size = 0;
            while (size < BLOCK && !exhausted) {
                exhausted = !source.next();
                if (!exhausted) {
                    Runs.Run run = read(size);
                    if (run != null) {
                        groups.computeIfAbsent(run, key -> IntStream.builder()).add(size);
                    }
                    size++;
                    anyRow = true;
                }
            }
            for (double[] column : results) {
                Arrays.fill(column, 0, size, Double.NaN);
            }
            groups.forEach((run, rows) -> evaluate(run, rows.build().toArray()));
            if (exhausted) {
                warnings = summary();
            }
        }

        private Runs.@Nullable Run read(int index) {
            String id = Cells.sample(source, sampleColumn);
            double time = TimeColumn.read(source, from, timeColumn);
            boolean placed = !Double.isNaN(time);
            for (int axis = 0; axis < axes.length; axis++) {
                point[axis] = Cells.number(source, from, axes[axis]);
                coordinates[axis][index] = point[axis];
                placed &= !Double.isNaN(point[axis]);
            }
            Scenario scenario = id == null || Double.isNaN(time) ? null : lookup.scenario(id, time, placed);
            if (scenario == null || !placed) {
                // A sample without inputs has its own warning.
                unplaced += id == null || !placed ? 1 : 0;
                return null;
            }
            if (time > scenario.end()) {
                throw new BadInputException(query.name() + " changed while it was read. Run the prediction again.");
            }
            Runs.Run run = runs.at(scenario, time);
            if (run == null) {
                early++;
                return null;
            }
            boolean inside = runs.familiarity.footprint.isInRanges(point);
            boolean covered = inside && runs.familiarity.footprint.isNear(point);
            String strange = runs.familiarity.pointInputOutside(point);
            if (strange != null) {
                strangePoints.add(1, () -> "'" + strange + "' in " + source.place(query.name()));
            }
            pointCauses[index] = (covered ? 0 : ExtrapolationCheck.COORDINATES)
                    | (strange == null ? 0 : ExtrapolationCheck.POINT_INPUTS);
            outside += inside ? 0 : 1;
            remote += inside && !covered ? 1 : 0;
            tableTimes[index] = time;
            times[index] = run.clock(time);
            return run;
        }

        private void evaluate(Runs.Run run, int[] rows) {
            Runs.Result result = runs.result(run);
            Simulation simulation = result.simulation();
            double[] when = gather(times, rows);
            double[][] where =
                    Arrays.stream(coordinates).map(axis -> gather(axis, rows)).toArray(double[][]::new);
            List<double[]> columns = new ArrayList<>();
            Double level = extras.level();
            if (level == null) {
                Collections.addAll(columns, simulation.evaluate(when, where, rows.length));
            } else {
                Simulation.Interval interval = simulation.interval(level, when, where, rows.length);
                Stream.of(interval.prediction(), interval.lower(), interval.upper())
                        .forEach(values -> Collections.addAll(columns, values));
            }
            for (int axis = 0; extras.gradients() && axis < axes.length; axis++) {
                Collections.addAll(columns, simulation.gradient(axis, when, where, rows.length));
            }
            runs.corrections.correct(run.scenario(), gather(tableTimes, rows), where, extras, columns);
            List<Domain.Column> outputs = runs.model.domain().outputs();
            for (int c = 0; c < (level == null ? 1 : 3) * outputs.size(); c++) {
                outputs.get(c % outputs.size()).raise(columns.get(c), rows.length);
            }
            for (int i = 0; i < rows.length; i++) {
                String output = runs.familiarity.outputOutside(columns, i);
                if (output != null) {
                    pointCauses[rows[i]] |= ExtrapolationCheck.OUTPUTS;
                    strangeOutputs.add(1, () -> "'" + output + "'");
                }
            }
            if (extras.outside()) {
                columns.add(causes(result, when, rows));
            }
            for (int c = 0; c < results.length; c++) {
                double[] column = columns.get(c);
                for (int i = 0; i < rows.length; i++) {
                    results[c][rows[i]] = column[i];
                }
            }
        }

        private double[] causes(Runs.Result result, double[] when, int[] rows) {
            double[] causes = new double[rows.length];
            int atTime = 0;
            for (int i = 0; i < rows.length; i++) {
                if (i == 0 || when[i] != when[i - 1]) {
                    atTime = runs.familiarity.causes(result.simulation(), result.inputs(), when[i]);
                }
                causes[i] = atTime | pointCauses[rows[i]];
            }
            return causes;
        }

        private List<String> summary() {
            List<String> found = new ArrayList<>();
            if (unplaced > 0) {
                found.add("No prediction for " + Text.count(unplaced, "row") + " without a sample"
                        + (roles.isSteady() ? "" : ", a time")
                        + (roles.pointInputs().isEmpty() ? " or a coordinate." : ", a coordinate or a point input."));
            }
            if (early > 0) {
                String start = runs.model.needsObservations() ? "observation" : "input time";
                found.add("No prediction for " + Text.count(early, "row") + " from before the sample's first " + start
                        + (runs.carried.isEmpty() ? "." : " or its carried state."));
            }
            if (outside > 0) {
                found.add("The coordinates of " + Text.count(outside, "row")
                        + " lie outside those of training. Check their units.");
            }
            if (remote > 0) {
                found.add("The points of " + Text.count(remote, "row")
                        + " lie far from every training point. No data supports the predictions there.");
            }
            strangePoints.report(
                    found,
                    "row",
                    "A point input lies outside its training range in %s (first: %s). Check its unit; predictions there are less reliable.");
            strangeOutputs.report(
                    found,
                    "row",
                    "The prediction lies far outside the values of training in %s (first: %s). Check the inputs of those rows.");
            return found;
        }
    }

    private static double[] gather(double[] values, int[] rows) {
        double[] gathered = new double[rows.length];
        Arrays.setAll(gathered, i -> values[rows[i]]);
        return gathered;
    }
}
