package org.ldnet.engine.internal.ldnet;

import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.internal.domain.FirstFrame;
import org.ldnet.engine.settings.Integrator;

/** What drives one sample's latent states: its scaled inputs at every stage of every step, and where it starts. */
public final class Forcing {
    /** The number, on the sample's clock, of the first of the steps. */
    final long firstStep;

    final int steps;
    /** {@code [step][stage][input]}, flat. */
    final double[] inputs;

    final double[] startFeatures;
    private final Architecture architecture;
    private final List<Signal> signals;

    /** Covers the sample's clock from zero to the horizon. Only a model that starts from observations reads them. */
    public Forcing(Architecture architecture, Sample sample, double horizon) {
        this(architecture, sample, horizon, 0, architecture.readsFirstFrame());
    }

    /** Covers the clock from the start of a step on, for states that are known there. */
    public Forcing(Architecture architecture, Sample sample, double horizon, long firstStep) {
        this(architecture, sample, horizon, firstStep, false);
    }

    private Forcing(Architecture architecture, Sample sample, double horizon, long firstStep, boolean observed) {
        this.architecture = architecture;
        this.firstStep = firstStep;
        signals = sample.inputs();
        steps = Architecture.steps(horizon, architecture.dt, firstStep);
        if (observed && sample.frames() == 0) {
            throw new BadInputException("This model starts from a sample's first observations, and sample \""
                    + sample.id() + "\" has none. Add the output values for its first time to the table.");
        }
        startFeatures = observed ? FirstFrame.features(sample, architecture.domain()) : new double[0];
        int width = architecture.inputs;
        boolean euler = architecture.integrator == Integrator.EULER;
        inputs = new double[steps * width * (euler ? 1 : 4)];
        for (int input = 0; input < width; input++) {
            for (int step = 0; step < steps; step++) {
                double from = (firstStep + step) * architecture.dt;
                double to = (firstStep + step + 1) * architecture.dt;
                if (euler) {
                    inputs[step * width + input] = architecture.averageInputs ? mean(input, from, to) : at(input, from);
                } else {
                    double first = at(input, from);
                    double last = at(input, to);
                    // The middle value for which Simpson's rule, which RK4 is on inputs, gives the true mean.
                    double middle = architecture.averageInputs
                            ? (6 * mean(input, from, to) - first - last) / 4
                            : at(input, (from + to) / 2);
                    int at = 4 * step * width + input;
                    inputs[at] = first;
                    inputs[at + width] = middle;
                    inputs[at + 2 * width] = middle;
                    inputs[at + 3 * width] = last;
                }
            }
        }
    }

    public int steps() {
        return steps;
    }

    /** How many numbers this holds. */
    public int size() {
        return inputs.length;
    }

    /** A scaled input at a time. */
    double at(int input, double time) {
        return input < signals.size()
                ? architecture
                        .domain()
                        .inputs()
                        .get(input)
                        .apply(signals.get(input).at(time))
                : 2 * time / architecture.domain().horizon() - 1;
    }

    private double mean(int input, double from, double to) {
        return input < signals.size()
                ? architecture
                        .domain()
                        .inputs()
                        .get(input)
                        .apply(signals.get(input).mean(from, to))
                : at(input, (from + to) / 2);
    }
}
