package org.ldnet.engine.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;

/** Small data sets with a known answer: a field that follows a state s, with ds/dt = u - s for a constant u. */
public final class Fields {
    /** The outputs for a state at a point of the unit box. */
    public interface Shape {
        double[] at(double state, double[] x);
    }

    public static final Shape WAVE = (s, x) -> new double[] {s * Math.sin(3 * x[0])};

    private Fields() {}

    public static Samples waves(int count, long seed) {
        return of(count, 1, 6, WAVE, false, seed);
    }

    /** Eleven frames to time 2 per sample, from rest or from a random state. */
    public static Samples of(int count, int axes, int points, Shape shape, boolean randomStart, long seed) {
        Random random = new Random(seed);
        int outputs = shape.at(0, new double[axes]).length;
        double[] times =
                IntStream.rangeClosed(0, 10).mapToDouble(frame -> frame / 5.0).toArray();
        int[] starts = IntStream.rangeClosed(0, times.length)
                .map(frame -> frame * points)
                .toArray();
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double u = 2 * random.nextDouble() - 1;
            double first = randomStart ? 2 * random.nextDouble() - 1 : 0;
            double[][] coordinates = new double[axes][times.length * points];
            double[][] values = new double[outputs][times.length * points];
            for (int row = 0; row < values[0].length; row++) {
                for (int axis = 0; axis < axes; axis++) {
                    coordinates[axis][row] = axes == 1 ? row % points / (points - 1.0) : random.nextDouble();
                }
                double[] y = shape.at(u + (first - u) * Math.exp(-times[row / points]), Oracle.row(coordinates, row));
                for (int c = 0; c < outputs; c++) {
                    values[c][row] = y[c];
                }
            }
            samples.add(new Sample("s" + i, 0, List.of(Signal.constant(u)), times, starts, coordinates, values));
        }
        return new Samples(encoding(axes, outputs), samples, List.of());
    }

    public static Encoding encoding(int axes, int outputs) {
        return Encoding.of(Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x", "y").subList(0, axes))
                .inputs(List.of("u"))
                .outputs(List.of("a", "b").subList(0, outputs))
                .build());
    }

    /** One output's RMSE over all rows. */
    public static double rmse(Model model, Samples samples, int output) {
        return rms(samples.list().stream()
                .flatMapToDouble(sample ->
                        Arrays.stream(Oracle.plus(model.predict(sample)[output], -1, sample.outputs()[output])))
                .toArray());
    }

    public static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }
}
