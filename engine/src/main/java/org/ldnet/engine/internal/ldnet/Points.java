package org.ldnet.engine.internal.ldnet;

import java.util.Arrays;
import org.ldnet.engine.internal.domain.Domain;

/** Up to a block of times and places in one sample, made ready for NN_rec. */
public final class Points {
    final int count;
    /** Each time lies this share of the way from this step to the next. */
    final int[] steps;

    final double[] shares;
    /** NN_rec's inputs after the latent states, scaled: {@code [feature][point]}. */
    final double[][] features;
    /** {@code [output][point]}; empty with no boundary data. */
    final double[][] masks;

    final double[][] lifts;

    /** Takes the first {@code count} times and coordinates, the latter as {@code [axis][point]} in the user's units. */
    public Points(Architecture architecture, Forcing forcing, double[] times, double[][] coordinates, int count) {
        this.count = count;
        steps = new int[count];
        shares = new double[count];
        int direct = architecture.directInputs;
        features = new double[direct + coordinates.length][count];
        for (int from = 0, to = 1; from < count; from = to++) {
            double time = times[from];
            while (to < count && times[to] == time) {
                to++;
            }
            // Rounding may put the very start of a later first step just before it.
            double position = Math.max(0, time / architecture.dt - forcing.firstStep);
            if (!(time >= 0 && position < forcing.steps)) {
                throw new IllegalArgumentException("Time " + time + " is outside the simulation");
            }
            Arrays.fill(steps, from, to, (int) position);
            Arrays.fill(shares, from, to, position - steps[from]);
            for (int input = 0; input < direct; input++) {
                Arrays.fill(features[input], from, to, forcing.at(input, time));
            }
        }
        for (int axis = 0; axis < coordinates.length; axis++) {
            Domain.Column column = architecture.domain().axes().get(axis);
            double[] values = coordinates[axis];
            double[] scaled = features[direct + axis];
            for (int i = 0; i < count; i++) {
                scaled[i] = column.apply(values[i]);
            }
        }
        Boundary boundary = architecture.boundary;
        masks = new double[boundary == null ? 0 : architecture.outputs()][];
        lifts = new double[masks.length][];
        for (int output = 0; boundary != null && output < masks.length; output++) {
            masks[output] = boundary.masks().get(output).at(coordinates, count);
            lifts[output] = boundary.lifts().get(output).at(coordinates, count);
        }
    }

    public int count() {
        return count;
    }
}
