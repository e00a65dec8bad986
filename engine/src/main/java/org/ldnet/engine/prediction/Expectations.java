package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.InputRows;
import org.ldnet.engine.prediction.filter.Filter;
import org.ldnet.engine.prediction.filter.Measurement;

/** For the engine's own use: what a model, uncorrected, expects of a table of readings, from run to run. Not for several threads. */
public final class Expectations {
    /** For how many steps a start that is not known counts as outside training. */
    private static final int WARM_UP_STEPS = 20;

    private final Model model;
    private final Encoding encoding;
    private final @Nullable Table inputs;
    private final Runs runs;
    private final List<String> warnings = new ArrayList<>();
    private final Tally strays = new Tally();

    /** @param state that of an earlier run or prediction; it may have no rows */
    public Expectations(Model model, Table readings, @Nullable Table inputTable, @Nullable Table state) {
        this.model = model;
        encoding = model.encoding();
        inputs =
                encoding.roles().bindInputs(readings.schema(), inputTable == null ? null : timed(inputTable, encoding));
        Map<String, Carried> carried = state == null ? Map.of() : StateTable.read(state, model, encoding);
        if (!carried.isEmpty()) {
            Predictor.checkCarries(encoding, model.needsObservations());
        }
        Optional<Table> lacking = EmptyTables.find(readings, inputs, encoding.roles());
        if (carried.isEmpty() && lacking.isPresent()) {
            throw new BadInputException(lacking.get().name() + " has no rows. Give the inputs from the start on.");
        }
        runs = runs(
                lacking.isEmpty()
                        ? readings
                        : MemoryTable.builder(readings.schema()).build(),
                carried);
    }

    /** A view in which a time column without any cell has the model's kind. */
    public static Table timed(Table table, Encoding encoding) {
        return EmptyTables.timed(table, encoding);
    }

    private Runs runs(Table query, Map<String, Carried> carried) {
        return new Runs(model, encoding, query, inputs, carried, null, new Filter.Setup(model, 0, false));
    }

    /** The numbers that the last run gave to {@link #state}, by sample. They are empty for a sample that had none. */
    public Map<String, double[]> memories() {
        Map<String, double[]> memories = new TreeMap<>(Text.NAME_ORDER);
        runs.scenarios.list().forEach(scenario -> memories.put(scenario.id(), new double[0]));
        runs.carried.forEach((id, carried) -> memories.put(id, carried.monitor()));
        return memories;
    }

    /** The first time of a sample that can still be predicted. */
    public double checkpoint(String sample) {
        Carried earlier = runs.carried.get(sample);
        return earlier == null ? Double.NEGATIVE_INFINITY : earlier.from();
    }

    /** Predicts anew those of a sample's readings, in order of time, that this run's inputs reach. The others stay as they are. */
    public List<PredictedReading> compare(String sample, List<PredictedReading> readings) {
        Scenario scenario = runs.scenarios.get(sample);
        if (scenario == null) {
            return readings;
        }
        double end = Math.min(scenario.end(), inputsEnd(scenario));
        List<PredictedReading> compared = new ArrayList<>(readings);
        Map<Runs.Run, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int i = 0; i < readings.size(); i++) {
            Measurement reading = readings.get(i).reading();
            Runs.Run run = reading.time() > end ? null : runs.at(scenario, reading.time());
            if (run != null) {
                groups.computeIfAbsent(run, key -> IntStream.builder()).add(i);
            }
        }
        groups.forEach((run, rows) -> compare(run, rows.build().toArray(), compared));
        return compared;
    }

    /** Whether training covered a reading's point. A warning counts those that it did not. */
    public boolean covers(double[] point) {
        boolean covered = runs.familiarity.footprint.isInRanges(point)
                && runs.familiarity.footprint.isNear(point)
                && runs.familiarity.pointInputOutside(point) == null;
        if (!covered) {
            strays.add(1, () -> Arrays.stream(point).mapToObj(Text::number).collect(Collectors.joining(", ")));
        }
        return covered;
    }

    /** The last time at which any input is given, to within a time step. Inputs without times have no end. */
    private double inputsEnd(Scenario scenario) {
        return scenario.past(scenario.origin(), scenario.end()).inputs().values().stream()
                        .mapToDouble(signal -> signal.times()[signal.times().length - 1])
                        .max()
                        .orElse(Double.POSITIVE_INFINITY)
                + model.timeStep();
    }

    private void compare(Runs.Run run, int[] rows, List<PredictedReading> compared) {
        Runs.Result result = runs.result(run);
        // The outputs at one time and point share a place in the query.
        List<Measurement> asked = new ArrayList<>();
        int[] places = new int[rows.length];
        Measurement last = null;
        for (int i = 0; i < rows.length; i++) {
            Measurement reading = compared.get(rows[i]).reading();
            if (last == null || last.time() != reading.time() || !Arrays.equals(last.point(), reading.point())) {
                asked.add(reading);
                last = reading;
            }
            places[i] = asked.size() - 1;
        }
        double[] clocks =
                asked.stream().mapToDouble(one -> run.clock(one.time())).toArray();
        Simulation.Moments moments = result.simulation()
                .moments(clocks, Measurement.coordinates(asked, asked.get(0).point().length), clocks.length);
        for (int output = 0; output < moments.mean().length; output++) {
            model.domain().outputs().get(output).raise(moments.mean()[output], clocks.length);
        }
        NavigableSet<Double> doubts = doubts(run, result, clocks);
        for (int i = 0; i < rows.length; i++) {
            Measurement reading = compared.get(rows[i]).reading();
            Double clock = doubts.floor(clocks[places[i]]);
            double doubted = clock == null ? PredictedReading.NEVER : run.origin() + clock;
            // The inputs from before the checkpoint are gone, so what they caused stays.
            double earlier = compared.get(rows[i]).doubted();
            compared.set(
                    rows[i],
                    new PredictedReading(
                            reading,
                            moments.mean()[reading.output()][places[i]],
                            moments.variance()[reading.output()][places[i]],
                            earlier < run.from() ? Math.max(earlier, doubted) : doubted));
        }
    }

    /** The times on a run's clock at which its inputs lie outside training, or it warms up from a start that is not known. */
    private NavigableSet<Double> doubts(Runs.Run run, Runs.Result result, double[] clocks) {
        boolean guessed = result.simulation().hasUsualStart()
                || (model.domain().coverage().ongoing() && !model.startsFromObservations());
        double warm = Math.max(
                model.startsFromObservations() ? 0 : encoding.roles().windows().skipped(),
                guessed ? model.timeStep() * WARM_UP_STEPS : 0);
        double start = run.scenario().origin() - run.origin();
        return DoubleStream.concat(
                        Arrays.stream(clocks),
                        result.inputs().stream().flatMapToDouble(in -> Arrays.stream(in.times())))
                .filter(time -> time >= 0)
                .boxed()
                .distinct()
                .filter(time -> time - start < warm || !runs.familiarity.covers(InputRows.at(result.inputs(), time)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The state for the next run, which will get each sample's numbers back. It has no rows if the model carries none. */
    public Table state(Map<String, double[]> memories) {
        if (model.needsObservations() && encoding.roles().windows().cuts()) {
            return StateTable.write(model, encoding, Map.of());
        }
        Map<String, Carried> ends = withIdleSamples(runs.ends(true));
        ends.replaceAll((id, carried) -> carried.withMonitor(memories.getOrDefault(id, carried.monitor())));
        return StateTable.write(model, encoding, ends);
    }

    /** A sample without readings tonight must still carry tonight's inputs. */
    private Map<String, Carried> withIdleSamples(Map<String, Carried> ends) {
        Roles roles = encoding.roles();
        RowTimes times = new RowTimes(inputs, roles);
        MemoryTable.Builder query = MemoryTable.builder(new Schema(
                "the times of the inputs",
                Stream.concat(
                                Grid.clockColumns(encoding).stream(),
                                roles.pointColumns().stream().map(Column::number))
                        .toList()));
        Set<String> samples = new TreeSet<>(ends.keySet());
        if (!model.startsFromObservations()) {
            samples.addAll(times.samples());
        }
        samples.removeIf(id -> runs.scenarios.get(id) != null || times.of(id).isEmpty());
        for (String id : samples) {
            for (double time : List.of(times.of(id).first(), times.of(id).last())) {
                (roles.sample() == null ? query : query.add(id)).add(time);
                IntStream.range(0, roles.pointColumns().size()).forEach(axis -> query.add(model.coordinateMin(axis)));
            }
        }
        try {
            return samples.isEmpty() ? ends : runs(query.build(), ends).ends(true);
        } catch (BadInputException unusable) {
            warnings.add("The inputs of the samples without readings are not carried on. " + unusable.getMessage());
            return ends;
        }
    }

    /** Complete once the state has been asked for. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(runs.warnings());
        strays.report(
                all,
                "reading",
                "Left out %s at points that training did not cover (first: %s). Check the coordinates.");
        all.addAll(warnings);
        return all;
    }
}
