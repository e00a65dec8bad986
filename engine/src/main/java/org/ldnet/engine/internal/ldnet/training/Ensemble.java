package org.ldnet.engine.internal.ldnet.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.numerics.kernel.Kernels;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.internal.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.internal.validation.split.Fold;

/** Members of one form that are fitted side by side, dealt out over the folds in turn. */
final class Ensemble implements AutoCloseable {
    /** Squared errors. The held-out one is NaN if nothing is held out, and the training one if a member diverged.
     *
     * @param standardError the standard error, over the folds, of the held-out error's root
     */
    record Errors(double training, double heldOut, double standardError) {
        double score() {
            return Double.isNaN(heldOut) || Double.isNaN(training) ? training : heldOut;
        }
    }

    private final List<MemberFit> fits = new ArrayList<>();
    private final Workers workers;
    /** Members whose numbers agree modulo this are scored on the same data. */
    private final int groups;

    Ensemble(TrainingPlan plan, Architecture form, List<Fold> folds, int members, Workers workers) {
        this.workers = workers;
        boolean ownValidation = !plan.validation().isEmpty();
        groups = ownValidation ? 1 : Math.min(members, folds.size());
        for (int m = 0; m < members; m++) {
            Fold fold = folds.get(m % folds.size());
            fits.add(new MemberFit(
                    form,
                    m < plan.earlier().size() ? plan.earlier().get(m).weights() : null,
                    ownValidation ? new Fold(fold.training(), plan.validation()) : fold,
                    m,
                    plan.firstAlpha(),
                    workers.shareAmong(members)));
        }
    }

    int size() {
        return fits.size();
    }

    List<Member> members() {
        return fits.stream().map(MemberFit::member).toList();
    }

    /** The first members, as far as all have taken a step. Each keeps its number, and so its fold. */
    List<Member> started() {
        return fits.stream()
                .takeWhile(MemberFit::hasMoved)
                .map(MemberFit::member)
                .toList();
    }

    void lowerAlpha() {
        fits.forEach(fit -> fit.setAlpha(fit.alpha() * TrainingPlan.ALPHA_FACTOR));
    }

    /**
     * Gives each member some steps. Members that hold out the same data are scored by their mean prediction, as the
     * model will be; the folds' errors are averaged before squaring, so that one odd sample cannot decide alone.
     */
    Errors advance(int steps) {
        double[] training = new double[size()];
        double[][] residuals = new double[size()][];
        workers.run(size(), (m, worker) -> {
            MemberFit fit = fits.get(m);
            Outcome outcome = Outcome.MOVED;
            for (int step = 0; step < steps && outcome == Outcome.MOVED; step++) {
                outcome = fit.step();
            }
            training[m] = outcome == Outcome.DIVERGED ? Double.NaN : fit.trainingError();
            residuals[m] = fit.heldOutResiduals();
            fit.rest();
        });
        SummaryStatistics folds = new SummaryStatistics();
        for (int group = 0; group < groups; group++) {
            double[] sum = new double[residuals[group].length];
            int count = 0;
            for (int m = group; m < size(); m += groups, count++) {
                Kernels.add(sum, 1, residuals[m], sum.length);
            }
            folds.addValue(Math.sqrt(Kernels.dot(sum, sum)) / count);
        }
        return new Errors(
                Arrays.stream(training).average().orElseThrow(),
                folds.getMean() * folds.getMean(),
                folds.getStandardDeviation() / Math.sqrt(groups));
    }

    @Override
    public void close() {
        fits.forEach(MemberFit::close);
    }
}
