package org.ldnet.engine.fitting;

import static org.ldnet.engine.settings.TrainingSettings.LEAK;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.fitting.start.Poles;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Forcing;

/**
 * Cuts long records into windows, which run side by side and of which a step needs only some. Each starts from the zero
 * state, an unscored warm-up before its first observation, so the model must forget its start within that time.
 */
public record RecordWindows(List<Sample> windows, double warmUp) {
    /** Records of fewer steps are quick enough as they are. */
    private static final int LEAST_STEPS = 8000;

    private static final int LEAST_WINDOW = 256;
    private static final int LEAST_WINDOWS = 12;

    /** The windows in one batch. */
    private static final int BATCH = 24;

    /** Empty if no sample is both long and much longer than the model's memory. */
    public static Optional<RecordWindows> of(List<Sample> samples, Architecture form, double[] weights) {
        if (form.domain().steady()) {
            return Optional.empty();
        }
        double dt = form.ode().dt();
        double warmUp = 1.5 * memory(form, weights) * dt;
        double length = Math.max(warmUp, LEAST_WINDOW * dt);
        double longest = samples.stream().mapToDouble(Sample::horizon).max().orElse(0);
        if (longest < LEAST_STEPS * dt || !(longest > LEAST_WINDOWS * length)) {
            return Optional.empty();
        }
        List<Sample> windows = new ArrayList<>();
        for (Sample sample : samples) {
            for (int from = 0, to = 0; from < sample.frames(); from = to) {
                while (to < sample.frames() && sample.times()[to] < sample.times()[from] + length) {
                    to++;
                }
                windows.add(Subsets.frames(sample, from, to));
            }
        }
        return Optional.of(new RecordWindows(windows, warmUp));
    }

    /** In steps. Without a linear path or a leak, nothing says that a model forgets. */
    private static double memory(Architecture form, double[] weights) {
        if (form.readsFirstFrame()) {
            return Double.POSITIVE_INFINITY;
        }
        if (form.hasLinearPath()) {
            return Poles.memory(form.ode(), weights);
        }
        return form.settings().get(LEAK).orElse(false)
                ? Poles.memory(-StatUtils.min(form.ode().h()))
                : Double.POSITIVE_INFINITY;
    }

    public Sampler sampler(Criterion criterion) {
        Architecture form = criterion.architecture();
        return new Sampler(
                criterion,
                windows,
                window -> {
                    long first = (long) Math.max(
                            0, (window.times()[0] - warmUp) / form.ode().dt());
                    return form.forcing(window, window.horizon(), first, Forcing.Start.ZERO);
                },
                BATCH);
    }
}
