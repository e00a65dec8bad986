package org.ldnet.engine.fitting.modes;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MODES;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.Priors;
import org.ldnet.engine.fitting.direct.Readout;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.fitting.start.Descent;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Trains the operators and NN_dyn on the error of whole runs, which a regression of single steps does not see. The outputs are only
 * the modes that are states, so that a step costs little.
 */
final class Refinement {
    private static final int STEPS = 4;
    private static final double RIDGE = 1e-10;

    private Refinement() {}

    /** Changes the weights that act through the states. */
    static void run(
            CoefficientRuns runs,
            Architecture form,
            OperatorRecipe recipe,
            double[] weights,
            RandomGenerator random,
            Workers workers) {
        OwnModes own = runs.modes(recipe.source(), form.directInputs() > 0);
        int modes = Math.min(own.count(), recipe.modes(form.latent()));
        Domain domain = new Domain(
                List.of(),
                runs.domain.inputs(),
                Collections.nCopies(modes, new Domain.Column("mode", -1, 1, 0, 1)),
                runs.domain.horizon(),
                new double[1][0],
                Coverage.UNKNOWN);
        Architecture small = new Architecture(
                form.spec()
                        .with(form.settings()
                                .except(List.of(MODES, ALPHA_DYNAMICS))
                                .with(LINEAR_PATH, true)
                                .with(SHARED_RANGE, true)
                                .with(RECONSTRUCTION, List.of(1))),
                domain);
        List<Sample> samples = IntStream.range(0, runs.samples.size())
                .mapToObj(s -> reduced(runs.samples.get(s), own.amplitudes.get(s), modes))
                .toList();
        double[] all = Arrays.copyOf(Arrays.copyOf(weights, form.stateWeights()), small.weights());
        runs.arguments(form, weights).ifPresent(read -> {
            List<double[]> targets = runs.inRegression(own.amplitudes).stream()
                    .map(frame -> Arrays.copyOf(frame, modes))
                    .toList();
            new Readout(read, targets, form.latent())
                    .fitLinear(small.decoder().layers().get(0), RIDGE, all);
            Criterion criterion = new Criterion(small);
            new Descent(criterion, Priors.graded(small, samples), workers)
                    .run(new Sampler(criterion, samples), all, STEPS, random);
            System.arraycopy(all, 0, weights, 0, form.stateWeights());
        });
    }

    private static Sample reduced(Sample sample, double[][] amplitudes, int modes) {
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs(),
                sample.times(),
                MathArrays.natural(sample.frames() + 1),
                new double[0][],
                IntStream.range(0, modes)
                        .mapToObj(mode -> Arrays.stream(amplitudes)
                                .mapToDouble(frame -> frame[mode])
                                .toArray())
                        .toArray(double[][]::new));
    }
}
