package org.ldnet.engine.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;

/** Systems with two states, stepped finely, as samples with one frame per unit of time. */
public final class Systems {
    /** The two states' slopes under some inputs. */
    public interface Slope {
        double[] at(double[] state, double[] inputs);
    }

    /** A lightly damped spring that stiffens, with about nine frames to a cycle. */
    public static final Slope DUFFING =
            (s, u) -> new double[] {s[1], u[0] - 0.08 * s[1] - 0.4 * s[0] - 0.01 * s[0] * s[0] * s[0]};

    public static final Slope SPRING = (s, u) -> new double[] {s[1], u[0] - 0.08 * s[1] - 0.4 * s[0]};

    private static final int SUBSTEPS = 10;

    private Systems() {}

    /** A signal with a random value from -1 to 1 at every so many frames. */
    public static Signal noise(Random random, int frames, int every) {
        double[] times = IntStream.rangeClosed(0, frames / every)
                .mapToDouble(i -> i * every)
                .toArray();
        return new Signal(times, random.doubles(times.length, -1, 1).toArray(), false);
    }

    /** {@code [frame][state]}, by the midpoint rule. */
    public static double[][] solve(Slope slope, double[] start, List<Signal> inputs, int frames) {
        double[][] states = new double[frames][];
        double[] state = start;
        for (int step = 0; step < frames * SUBSTEPS; step++) {
            if (step % SUBSTEPS == 0) {
                states[step / SUBSTEPS] = state;
            }
            double time = (step + 0.5) / SUBSTEPS;
            double[] u = inputs.stream().mapToDouble(input -> input.at(time)).toArray();
            state = Oracle.plus(
                    state, 1.0 / SUBSTEPS, slope.at(Oracle.plus(state, 0.5 / SUBSTEPS, slope.at(state, u)), u));
        }
        return states;
    }

    /** A run from the zero state, whose output is the first state. */
    public static Sample run(String id, Slope slope, List<Signal> inputs, int frames) {
        return observed(
                id,
                inputs,
                Arrays.stream(solve(slope, new double[2], inputs, frames))
                        .mapToDouble(state -> state[0])
                        .toArray());
    }

    public static Sample observed(String id, List<Signal> inputs, double[] values) {
        return new Sample(
                id,
                0,
                inputs,
                Oracle.vector(values.length, i -> i),
                MathArrays.natural(values.length + 1),
                new double[0][],
                new double[][] {values});
    }

    /** The inputs are named u0, u1, ..., the output y, and a coordinate x. */
    public static Samples of(List<Sample> samples) {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x").subList(0, samples.get(0).coordinates().length))
                .inputs(IntStream.range(0, samples.get(0).inputs().size())
                        .mapToObj(i -> "u" + i)
                        .toList())
                .outputs(List.of("y"))
                .build();
        return new Samples(Encoding.of(roles), samples, List.of());
    }

    /** The RMSE as a share of the output's deviation. */
    public static double relativeError(Model model, Sample test) {
        return Fields.rmse(model, of(List.of(test)), 0) / Math.sqrt(StatUtils.variance(test.outputs()[0]));
    }
}
