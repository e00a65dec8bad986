package org.ldnet.engine.fitting.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Spacing;
import org.ldnet.engine.model.ode.Forcing;

/**
 * A sample without coordinates on the grid of a model's steps.
 *
 * @param inputs what the vector field reads in each step: {@code [step][input]}
 * @param outputs at the start of each step, and one more: {@code [step][output]}; NaN in a gap
 */
public record StepSeries(double[][] inputs, double[][] outputs) {
    /** Outputs are not interpolated across more than this many times their usual spacing, or the step. */
    private static final double GAP = 2.5;

    public static StepSeries of(Sample sample, Architecture form) {
        Forcing forcing = form.forcing(sample, sample.horizon());
        double dt = form.ode().dt();
        double[] times = sample.times();
        double longest = GAP * Math.max(dt, Spacing.median(times).orElse(dt));
        List<Signal> signals = Arrays.stream(sample.outputs())
                .map(values -> new Signal(times, values, false))
                .toList();
        double[][] outputs = new double[forcing.steps() + 1][];
        for (int step = 0, next = 0; step < outputs.length; step++) {
            double time = step * dt;
            while (next < times.length && times[next] < time - 1e-3 * dt) {
                next++;
            }
            boolean known = next < times.length
                    && (times[next] < time + 1e-3 * dt || (next > 0 && times[next] - times[next - 1] < longest));
            outputs[step] = signals.stream()
                    .mapToDouble(signal -> known ? signal.at(time) : Double.NaN)
                    .toArray();
        }
        return new StepSeries(
                IntStream.range(0, forcing.steps()).mapToObj(forcing::inputs).toArray(double[][]::new), outputs);
    }

    public int steps() {
        return inputs.length;
    }

    /** Whether there are inputs and outputs for all of some steps. */
    public boolean covers(int from, int count) {
        boolean inside = from >= 0 && from + count <= steps();
        for (int step = from; inside && step < from + count; step++) {
            inside = !Double.isNaN(outputs[step][0]);
        }
        return inside;
    }
}
