package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.random.MersenneTwister;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.fitting.loss.Batch;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.settings.TrainingSettings;

/** Sees whether a field has detail that Fourier features resolve, also between its points. A few single frames show that quickly. */
final class FineDetail {
    /** A small network that misses the frames by less than this share of their deviation needs no help. */
    private static final double SMOOTH = 0.1;

    /** The share of its held-out error that the features may leave. */
    private static final double GAIN = 0.6;

    private static final int STEPS = 24;
    private static final double FIRST_ALPHA = 1e-2;
    private static final double LAST_ALPHA = 1e-4;

    private FineDetail() {}

    /** The octaves of each coordinate; empty if features are not worth a place in the race. */
    static Optional<List<Integer>> octaves(
            TrainingSettings given, List<Sample> samples, Domain domain, Workers workers) {
        return SingleFrames.of(samples, domain)
                .filter(frames -> {
                    Architecture small = frames.form(given);
                    double plain = error(small, frames.folds(), workers);
                    Architecture fine = small.with(small.settings().with(FOURIER_FEATURES, frames.octaves()));
                    return plain > SMOOTH * frames.deviation() && error(fine, frames.folds(), workers) < GAIN * plain;
                })
                .map(SingleFrames::octaves);
    }

    /** The least held-out NRMSE of a short training, over the folds together. */
    private static double error(Architecture network, List<Fold> folds, Workers workers) {
        double sum = 0;
        for (Fold fold : folds) {
            double least = Double.POSITIVE_INFINITY;
            Criterion criterion = new Criterion(network);
            Loss loss = new Loss(criterion, workers);
            Batch heldOut = new Sampler(criterion, fold.heldOut()).draw(Integer.MAX_VALUE, 1, new MersenneTwister(1));
            try (MemberFit fit = new MemberFit(network, null, fold.training(), 0, FIRST_ALPHA, workers)) {
                for (int step = 0; step < STEPS && fit.step() != Outcome.DIVERGED; step++) {
                    least = step % 4 == 3
                            ? Math.min(least, loss.error(heldOut, fit.member().weights()))
                            : least;
                    fit.setAlpha(fit.alpha() * Math.pow(LAST_ALPHA / FIRST_ALPHA, 1.0 / STEPS));
                }
            }
            sum += least;
        }
        return Math.sqrt(sum / folds.size());
    }
}
