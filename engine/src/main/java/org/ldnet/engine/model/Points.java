package org.ldnet.engine.model;

import java.util.Arrays;
import org.ldnet.engine.model.ode.Forcing;

/** Up to a block of times and places in one sample, made ready for the decoder. */
public final class Points {
    final int count;

    /** Each time lies this share of the way from this step to the next. */
    final int[] steps;

    final double[] shares;

    /** Where each run of points with the same time ends. */
    final int[] ends;

    /** The decoder's arguments after the latent states: {@code [argument][point]}. */
    final double[][] arguments;

    /** Takes the first {@code count} times and coordinates, the latter as {@code [axis][point]} in the user's units. */
    public Points(Architecture architecture, Forcing forcing, double[] times, double[][] coordinates, int count) {
        this.count = count;
        steps = new int[count];
        shares = new double[count];
        int direct = architecture.directInputs();
        double[][] features = architecture.decoder().features(coordinates, count);
        arguments = new double[direct + features.length][];
        Arrays.setAll(arguments, i -> i < direct ? new double[count] : features[i - direct]);
        double dt = architecture.ode().dt();
        int[] runs = new int[count];
        int run = 0;
        for (int from = 0, to = 1; from < count; from = to++) {
            double time = times[from];
            while (to < count && times[to] == time) {
                to++;
            }
            runs[run++] = to;
            // Rounding may put the very start of a later first step just before it.
            double position = Math.max(0, time / dt - forcing.firstStep());
            if (!(time >= 0 && position < forcing.steps())) {
                throw new IllegalArgumentException("Time " + time + " is outside the simulation");
            }
            Arrays.fill(steps, from, to, (int) position);
            Arrays.fill(shares, from, to, position - steps[from]);
            for (int input = 0; input < direct; input++) {
                Arrays.fill(
                        arguments[input], from, to, forcing.signals().get(input).mean(time, time));
            }
        }
        ends = Arrays.copyOf(runs, run);
    }

    public int count() {
        return count;
    }

    /** The step in which a point's time lies. */
    public int step(int point) {
        return steps[point];
    }

    /** How far into that step it lies, from 0 to 1. */
    public double share(int point) {
        return shares[point];
    }
}
