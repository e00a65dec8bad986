package org.ldnet.cases;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/**
 * Random samples of a test case, as tables. Nothing is stored: every pass over the observations runs the solver again,
 * so read them once. A sample depends on the seed and on its own number, not on the other samples or on the threads.
 */
public final class ExampleData {
    public static final int DEFAULT_SAMPLES = 100;
    public static final int MAX_SAMPLES = 1_000_000;
    public static final int DEFAULT_SEED = 1;
    public static final double DEFAULT_FMAX = 1;
    public static final double MIN_FMAX = AdrProblem.LOWEST_FREQUENCY;
    public static final double MAX_FMAX = 5;
    public static final int MAX_POINTS = 100_000;

    public static final String SAMPLES_HELP = "How many runs to simulate, each with its own random inputs.";
    public static final String SEED_HELP = "The same seed gives the same samples. Take another one for test data.";
    public static final String FMAX_HELP =
            "The highest frequency of the forcing in adr-1c. The paper uses 0.5, 1 and 2.";
    public static final String POINTS_HELP =
            "Random points at each time. 0 keeps the whole grid in one dimension, and 200 points in the cavity.";
    public static final String HORIZON_HELP = "The last time. 0 takes the case's usual length.";
    public static final String GRID_HELP = "Place the cavity's points on a square grid, not at random.";

    private static final int CAVITY_POINTS = 200;
    private static final int MAX_ROWS_PER_SAMPLE = 5_000_000;
    private static final int MAX_HORIZONS = 100;
    private static final int POINT_STREAM = -1;

    private final Equation problem;
    private final Roles roles;
    private final String name;
    private final int firstSample;
    private final int samples;
    private final long seed;
    private final int lastFrame;
    private final double[][] grid;
    private final boolean scattered;
    private final int points;
    private final int threads;
    private final BooleanSupplier cancelled;
    private final DoubleConsumer progress;

    private ExampleData(Builder builder) {
        TestCase testCase = builder.testCase;
        problem = testCase.problem(builder.fmax);
        roles = testCase.roles();
        name = testCase.id();
        firstSample = builder.firstSample;
        samples = builder.samples;
        seed = builder.seed;
        threads = builder.threads == 0 ? Runtime.getRuntime().availableProcessors() : builder.threads;
        cancelled = builder.cancelled;
        progress = builder.progress;
        double horizon = builder.horizon == 0 ? testCase.horizon() : builder.horizon;
        require("The last time of " + name, horizon, 1.0 / problem.framesPerUnit(), MAX_HORIZONS * testCase.horizon());
        lastFrame = (int) (horizon * problem.framesPerUnit() + 1e-9);
        boolean cavity = testCase == TestCase.CAVITY;
        int wish = cavity && builder.points == 0 ? CAVITY_POINTS : builder.points;
        grid = problem.grid(wish);
        scattered = cavity ? !builder.grid : wish > 0;
        points = scattered ? wish : grid[0].length;
        require("The number of points of " + name, points, 1, cavity ? MAX_POINTS : grid[0].length);
        if (rowsPerSample() > MAX_ROWS_PER_SAMPLE) {
            throw new BadInputException(
                    "One sample would have %s, and the limit is %s. Take fewer points or an earlier last time."
                            .formatted(Text.count(rowsPerSample(), "row"), Text.count(MAX_ROWS_PER_SAMPLE, "row")));
        }
    }

    public static Builder builder(TestCase testCase) {
        return new Builder(testCase);
    }

    public Roles roles() {
        return roles;
    }

    /** The number of rows of {@link #observations}. */
    public long rows() {
        return samples * rowsPerSample();
    }

    /** Columns: sample, time, coordinates, outputs. */
    public Table observations() {
        Schema schema = schema("observations", List.of("sample", "time"), roles.space(), roles.outputs());
        return new BlockTable(schema, samples, threads, index -> simulate(firstSample + index), progress);
    }

    /** Columns: sample, time, inputs; constant parameters have no time. Straight lines join the rows. */
    public Table inputs() {
        boolean timed = !(problem instanceof AdrProblem.Parameters);
        Schema schema = schema("inputs", List.of("sample"), timed ? List.of("time") : List.of(), roles.inputs());
        IntFunction<double[][]> source = index -> {
            List<Signal> signals = signals(firstSample + index);
            double[] times = signals.get(0).times();
            double[] number = new double[times.length];
            Arrays.fill(number, firstSample + index);
            return Stream.concat(
                            Stream.of(number, times).limit(timed ? 2 : 1),
                            signals.stream().map(Signal::values))
                    .toArray(double[][]::new);
        };
        return new BlockTable(schema, samples, 1, source, share -> {});
    }

    /** Both tables, ready for training. */
    public Samples read() {
        return SampleReader.read(observations(), inputs(), roles);
    }

    private long rowsPerSample() {
        return (long) points * (lastFrame - problem.firstFrame() + 1);
    }

    private Schema schema(String table, List<String> first, List<String> second, List<String> third) {
        List<Column> columns = Stream.of(first, second, third)
                .flatMap(List::stream)
                .map(Column::number)
                .toList();
        return new Schema("the " + table + " of " + name, columns);
    }

    private List<Signal> signals(int sample) {
        checkCancelled();
        return problem.inputs(lastFrame, stream -> random(sample, stream));
    }

    private RandomGenerator random(int sample, int stream) {
        return new MersenneTwister(new int[] {(int) (seed >>> 32), (int) seed, sample, stream});
    }

    private double[][] simulate(int sample) {
        int axes = roles.space().size();
        double[][] columns = new double[2 + axes + roles.outputs().size()][(int) rowsPerSample()];
        Arrays.fill(columns[0], sample);
        Equation.Simulation simulation = problem.start(signals(sample));
        RandomGenerator random = random(sample, POINT_STREAM);
        int row = 0;
        for (int frame = problem.firstFrame(); frame <= lastFrame; frame++) {
            checkCancelled();
            Equation.Field field = simulation.advanceTo(frame);
            double[][] places = scattered ? problem.scatter(points, random) : grid;
            Arrays.fill(columns[1], row, row + points, (double) frame / problem.framesPerUnit());
            for (int axis = 0; axis < axes; axis++) {
                System.arraycopy(places[axis], 0, columns[2 + axis], row, points);
            }
            for (int point = 0; point < points; point++, row++) {
                double[] values = field.at(places[0][point], places[axes - 1][point]);
                for (int output = 0; output < values.length; output++) {
                    if (!Double.isFinite(values[output])) {
                        throw new IllegalStateException("The solver of " + name + " diverged in sample " + sample);
                    }
                    columns[2 + axes + output][row] = values[output];
                }
            }
        }
        return columns;
    }

    private void checkCancelled() {
        if (Thread.currentThread().isInterrupted() || cancelled.getAsBoolean()) {
            throw new CancellationException("Generation was cancelled.");
        }
    }

    private static void require(String what, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException("%s is %s. Choose a value from %s to %s."
                    .formatted(what, Text.number(value), Text.number(least), Text.number(most)));
        }
    }

    /** Collects the choices. A value out of range gives a {@link BadInputException}, by {@link #build} at the latest. */
    public static final class Builder {
        private final TestCase testCase;
        private int samples = DEFAULT_SAMPLES;
        private int firstSample = 1;
        private long seed = DEFAULT_SEED;
        private double fmax = DEFAULT_FMAX;
        private int points;
        private boolean grid;
        private double horizon;
        private int threads;
        private BooleanSupplier cancelled = () -> false;
        private DoubleConsumer progress = share -> {};

        private Builder(TestCase testCase) {
            this.testCase = testCase;
        }

        /** {@value #SAMPLES_HELP} */
        public Builder samples(int count) {
            require("The number of samples", count, 1, MAX_SAMPLES);
            samples = count;
            return this;
        }

        /** Starts at this sample instead of sample 1, to go through many samples a few at a time. */
        public Builder firstSample(int number) {
            require("The first sample", number, 1, MAX_SAMPLES);
            firstSample = number;
            return this;
        }

        /** {@value #SEED_HELP} */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** {@value #FMAX_HELP} */
        public Builder fmax(double frequency) {
            require("The highest frequency", frequency, MIN_FMAX, MAX_FMAX);
            fmax = frequency;
            return this;
        }

        /** {@value #POINTS_HELP} */
        public Builder points(int count) {
            require("The number of points", count, 0, MAX_POINTS);
            points = count;
            return this;
        }

        /** {@value #GRID_HELP} */
        public Builder grid(boolean regular) {
            grid = regular;
            return this;
        }

        /** {@value #HORIZON_HELP} */
        public Builder horizon(double time) {
            horizon = time;
            return this;
        }

        /** Samples that are solved side by side; 0 for one per core. */
        public Builder threads(int count) {
            require("The number of threads", count, 0, 1024);
            threads = count;
            return this;
        }

        /** Asked often, from other threads. Once it says yes, reading ends with a {@link CancellationException}. */
        public Builder cancelled(BooleanSupplier question) {
            cancelled = question;
            return this;
        }

        /** Gets the share of the observations that is solved, after each sample, on the thread that reads them. */
        public Builder progress(DoubleConsumer listener) {
            progress = listener;
            return this;
        }

        public ExampleData build() {
            return new ExampleData(this);
        }
    }
}
