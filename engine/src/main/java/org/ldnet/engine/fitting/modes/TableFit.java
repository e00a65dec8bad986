package org.ldnet.engine.fitting.modes;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.fitting.direct.DirectFit;
import org.ldnet.engine.fitting.direct.Readout;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * One model with a table of modes on some samples. Without networks it has one stage, in closed form. With them each stage lowers
 * the penalty on NN_rec and moves its hidden layer on.
 */
public record TableFit(CoefficientRuns runs, Architecture form, OperatorRecipe recipe) implements DirectFit {
    private static final double FIRST_ALPHA = 1e-2;
    private static final double ALPHA_FACTOR = 0.2;
    private static final double LEAST_ALPHA = 1e-10;
    private static final int SEARCH_STEPS = 16;

    /** A steady run gives a single row, so a long search would fit the few rows too closely. */
    private static final int STEADY_SEARCH_STEPS = 3;

    private static final double STEADY_FIRST_ALPHA = 1e-3;

    @Override
    public Optional<Result> advance(@Nullable Member from, int stage, RandomGenerator random, Workers workers) {
        double[] weights = from == null ? start(random) : from.weights().clone();
        if (recipe.refines() && !form.domain().steady()) {
            Refinement.run(runs, form, recipe, weights, random, workers);
        }
        return readout(runs, weights).map(readout -> {
            List<Layers> layers = form.decoder().layers();
            if (!form.hasNetworks()) {
                return result(weights, readout.fitLinear(layers.get(0), ridge(), weights));
            }
            if (from == null) {
                readout.drawHidden(layers.get(1), weights, random);
            }
            return result(
                    weights,
                    readout.fit(
                            layers.get(0),
                            layers.get(1),
                            ridge(),
                            alpha(stage),
                            form.domain().steady() ? STEADY_SEARCH_STEPS : SEARCH_STEPS,
                            weights,
                            workers));
        });
    }

    private double[] start(RandomGenerator random) {
        if (form.hasNetworks() && form.reconstructionNetwork().count() != 2) {
            throw new BadInputException(
                    "A table of modes (modes) is read by a network with one hidden layer. Give one width (reconstruction), or none.");
        }
        if (form.domain().steady()) {
            return new double[form.weights()];
        }
        double[] weights = new OperatorInference(runs, form, recipe)
                .weights(ridge())
                .orElseThrow(() -> new BadInputException(
                        "Operator inference needs the field at both ends of a time step, and no sample has that. Give more times, or"
                                + " leave the time step (dt) to be chosen."));
        if (form.hasNetworks()) {
            Layers network = form.dynamicsNetwork();
            network.randomize(weights, random::nextDouble);
            Arrays.fill(weights, network.matrix(network.count() - 1), network.end(), 0);
        }
        return weights;
    }

    private Optional<Readout> readout(CoefficientRuns of, double[] weights) {
        return of.arguments(form, weights)
                .map(read -> new Readout(read, of.inRegression(of.coefficients), form.latent()));
    }

    private Result result(double[] weights, double[] byCoefficient) {
        return new Result(new Member(form, weights), runs.errors(byCoefficient));
    }

    private double ridge() {
        return form.settings().get(ALPHA_DYNAMICS).orElse(0.0);
    }

    private double alpha(int stage) {
        return form.settings()
                .get(ALPHA_RECONSTRUCTION)
                .or(() -> form.settings().get(ALPHA))
                .orElse(Math.max(
                        LEAST_ALPHA,
                        (form.domain().steady() ? STEADY_FIRST_ALPHA : FIRST_ALPHA) * Math.pow(ALPHA_FACTOR, stage)));
    }

    /** Completes some operators with a linear layer; false if their states blow up. */
    public boolean complete(double[] weights, double ridge) {
        return readout(runs, weights)
                .map(readout -> readout.fitLinear(linear(), ridge, weights))
                .isPresent();
    }

    /** Under that layer, each output's squared NRMSE on other samples; empty if the states blow up. */
    public Optional<double[]> errors(double[] weights, CoefficientRuns other) {
        return readout(other, weights).map(readout -> other.errors(readout.errors(linear(), weights)));
    }

    /** The same for each coefficient in some of their frames, as {@code [frame][mode]}, for {@link CoefficientRuns#variances}. */
    public Optional<double[]> residuals(double[] weights, CoefficientRuns other) {
        return readout(other, weights).map(readout -> readout.residuals(linear(), weights));
    }

    private Layers linear() {
        return form.decoder().layers().get(0);
    }
}
