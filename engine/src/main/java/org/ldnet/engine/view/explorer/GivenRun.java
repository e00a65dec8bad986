package org.ldnet.engine.view.explorer;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.ModelScenarios;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;

/**
 * A run as the user's tables give it.
 *
 * @param sample its name, clock and inputs, and any observations
 * @param first the first time on its clock that is asked for and past any warm-up
 * @param points {@code [row][axis]}, with repeats; none if the tables give no points
 * @param fields its whole fields, if it was read as snapshots
 */
record GivenRun(Sample sample, double first, double duration, List<double[]> points, Optional<Snapshots> fields) {
    private GivenRun(Sample sample, double first, double duration, List<double[]> points) {
        this(sample, first, duration, points, Optional.empty());
    }

    /** A run for each sample of observations, of a query or of inputs alone; without tables, one that is made up. */
    static List<GivenRun> read(Model model, @Nullable Table data, @Nullable Table inputs, Consumer<String> warnings) {
        Encoding encoding = model.encoding();
        if (data != null && hasObservations(data, encoding)) {
            Samples samples = SampleReader.read(data, inputs, encoding);
            samples.warnings().forEach(warnings);
            return (model.needsObservations() ? samples.fromFirstObservations() : samples)
                    .list().stream()
                            .map(sample -> new GivenRun(
                                    sample, sample.times()[0], sample.horizon(), rows(sample), samples.snapshots()))
                            .toList();
        }
        if (model.needsObservations()) {
            throw new BadInputException(
                    "This model starts from each sample's first observations. Give a table of observations.");
        }
        if (data != null) {
            SampleRows rows = new SampleRows(data, encoding, false);
            int columns = encoding.roles().pointColumns().size();
            return ofScenarios(
                    ModelScenarios.read(model, encoding, data, inputs, Map.of()),
                    encoding,
                    warnings,
                    id -> rows.bySample().getOrDefault(id, List.of()).stream()
                            .map(row -> Arrays.copyOfRange(row, 1, 1 + columns))
                            .toList());
        }
        if (!encoding.roles().pointInputs().isEmpty()) {
            throw new BadInputException("This model needs %s at each point. Give a table of points that has them."
                    .formatted(String.join(", ", encoding.roles().pointInputs())));
        }
        if (inputs == null) {
            return List.of(middle(model));
        }
        Prediction spans = new Predictor(model).predictGrid(Grid.parse("1", null, null), inputs);
        Encoding own = Grid.encoding(encoding, inputs.schema());
        return ofScenarios(
                ModelScenarios.read(model, own, spans.table(), inputs, Map.of()), own, warnings, id -> List.of());
    }

    private static boolean hasObservations(Table data, Encoding encoding) {
        int[] outputs = encoding.roles().outputs().stream()
                .mapToInt(encoding.roles().bind(data.schema())::find)
                .toArray();
        if (Arrays.stream(outputs).anyMatch(column -> column < 0)) {
            return false;
        }
        try (Cursor cursor = data.open()) {
            while (cursor.next()) {
                if (Arrays.stream(outputs).anyMatch(c -> !Double.isNaN(Cells.number(cursor, data.schema(), c)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<double[]> rows(Sample sample) {
        return new AbstractList<>() {
            @Override
            public double[] get(int row) {
                return Arrays.stream(sample.coordinates())
                        .mapToDouble(axis -> axis[row])
                        .toArray();
            }

            @Override
            public int size() {
                return sample.rows();
            }
        };
    }

    /** A record that is cut into windows gives a run for each. */
    private static List<GivenRun> ofScenarios(
            Scenarios scenarios,
            Encoding encoding,
            Consumer<String> warnings,
            Function<String, List<double[]>> points) {
        scenarios.warnings().forEach(warnings);
        List<GivenRun> sources = new ArrayList<>();
        for (Scenario scenario : scenarios.list()) {
            List<double[]> own = points.apply(scenario.id());
            double warm = Math.max(
                    scenario.start(),
                    scenario.origin() + encoding.roles().windows().skipped());
            long last = scenario.end() < scenario.origin() ? Long.MIN_VALUE : scenario.window(scenario.end());
            for (long window = scenario.window(scenario.start()); window <= last; window++) {
                double from = scenario.origin(window);
                double to = Math.min(scenario.end(), scenario.windowEnd(window));
                String name = encoding.roles().windows().cuts()
                        ? scenario.id() + " " + Times.format(scenario.windowStart(window), encoding.timeIsDate())
                        : scenario.id();
                double first = Math.max(warm, scenario.windowStart(window)) - from;
                Sample sample = unobserved(name.strip(), from, scenario.inputs(from, to));
                sources.add(new GivenRun(sample, first, to - from, own));
            }
        }
        if (sources.isEmpty()) {
            throw new BadInputException("The tables hold no run, since each row lacks a sample or a time, or is earlier"
                    + " than its inputs. Fill in those columns, and give both tables the same clock.");
        }
        return sources;
    }

    /** Each number in the middle of its range, a switch at 0, and the first of any categories. */
    private static GivenRun middle(Model model) {
        List<Signal> signals = new ArrayList<>();
        for (PageData.Input input : Inputs.of(model, List.of())) {
            if (input.categories().isEmpty()) {
                boolean binary = input.binary() != PageData.Binary.NO;
                signals.add(Signal.constant(binary ? 0 : (input.min() + input.max()) / 2));
            }
            IntStream.range(0, input.categories().size()).forEach(c -> signals.add(Signal.constant(c == 0 ? 1 : 0)));
        }
        double origin = model.encoding().commonOrigin();
        return new GivenRun(
                unobserved("", Double.isNaN(origin) ? 0 : origin, signals),
                model.encoding().roles().windows().warmUp(),
                model.domain().steady() ? 0 : model.horizon(),
                List.of());
    }

    private static Sample unobserved(String name, double origin, List<Signal> inputs) {
        return new Sample(name, origin, inputs, new double[0], new int[1], new double[0][], new double[0][]);
    }
}
