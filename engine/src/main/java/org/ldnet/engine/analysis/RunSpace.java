package org.ldnet.engine.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;

/** The runs that a plan chooses among. A run is {@code [input][row]}, in the user's units. */
final class RunSpace {
    private static final int MOST_FRAMES = 16;
    private static final MathContext TIME_DIGITS = new MathContext(12);

    private final List<PlannedInput> inputs;
    private final double origin;
    private final double[] times;
    private final int[] frames;

    /** @param times those of the rows, from zero; only that for steady runs */
    RunSpace(List<PlannedInput> inputs, double origin, double[] times) {
        this.inputs = inputs;
        this.origin = origin;
        this.times = times;
        int last = times.length - 1;
        frames = IntStream.rangeClosed(1, MOST_FRAMES)
                .map(frame -> (frame * last + MOST_FRAMES - 1) / MOST_FRAMES)
                .distinct()
                .toArray();
    }

    List<PlannedInput> inputs() {
        return inputs;
    }

    /** The numbers of the inputs that differ within or between runs. */
    int[] varying() {
        return IntStream.range(0, inputs.size())
                .filter(input -> inputs.get(input).varies())
                .toArray();
    }

    double origin() {
        return origin;
    }

    double[] times() {
        return times;
    }

    boolean isSteady() {
        return times.length == 1;
    }

    /** A row's time in the table. */
    double time(int row) {
        return BigDecimal.valueOf(origin)
                .add(new BigDecimal(times[row], TIME_DIGITS))
                .doubleValue();
    }

    /** The few times at which runs are compared. */
    double[] frameTimes() {
        return Charts.map(frames, row -> times[row]);
    }

    double[][] draw(RandomGenerator random) {
        return inputs.stream().map(input -> input.draw(times, random)).toArray(double[][]::new);
    }

    /** As a model reads them. */
    List<Signal> signals(double[][] run) {
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < run.length; i++) {
            PlannedInput input = inputs.get(i);
            if (input.categories().isEmpty()) {
                signals.add(new Signal(times, run[i], input.held()));
            }
            for (int category = 0; category < input.categories().size(); category++) {
                int own = category;
                signals.add(new Signal(
                        times,
                        Arrays.stream(run[i]).map(value -> value == own ? 1 : 0).toArray(),
                        true));
            }
        }
        return signals;
    }

    /**
     * The situation at each frame, from -1 to 1: each varying input, and a quick and a slow lag of each signal, which stand
     * for what an unknown system remembers.
     */
    double[][] situations(double[][] run) {
        List<double[]> columns = new ArrayList<>();
        for (int i : varying()) {
            PlannedInput input = inputs.get(i);
            double[] scaled = Arrays.stream(run[i])
                    .map(value -> 2 * input.share(value) - 1)
                    .toArray();
            columns.add(scaled);
            if (input.isSignal()) {
                double quick = StrictMath.cbrt(times.length);
                columns.add(lag(scaled, quick));
                columns.add(lag(scaled, quick * quick));
            }
        }
        return Arrays.stream(frames)
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toArray(double[][]::new);
    }

    private static double[] lag(double[] values, double rows) {
        double[] lagged = new double[values.length];
        for (int row = 1; row < values.length; row++) {
            lagged[row] = lagged[row - 1] + (values[row] - lagged[row - 1]) / rows;
        }
        return lagged;
    }
}
