package org.ldnet.engine.fitting.start;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.Priors;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.ModelKind;

/** The starting weights of a steady model with a linear path: that path is fitted alone, and the network adds nothing. */
public final class SteadyStart {
    private static final int STEPS = 25;

    private SteadyStart() {}

    public static double[] weights(Architecture form, List<Sample> training, RandomGenerator random, Workers workers) {
        double[] weights = form.initialWeights(random);
        LinearPathWeights.startDecoder(form, training, weights, random);
        Architecture linear = form.with(form.settings().with(METHOD, ModelKind.LINEAR));
        double[] own = Arrays.copyOf(weights, linear.weights());
        Criterion criterion = new Criterion(linear);
        new Descent(criterion, Priors.even(linear), workers).run(new Sampler(criterion, training), own, STEPS, random);
        System.arraycopy(own, 0, weights, 0, own.length);
        return weights;
    }
}
