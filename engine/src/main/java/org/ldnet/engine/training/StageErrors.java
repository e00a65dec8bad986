package org.ldnet.engine.training;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * An ensemble's squared errors after a stage. Members that hold out the same data are scored by their mean prediction, as
 * the model will be.
 *
 * @param training NaN if a member diverged
 * @param heldOut NaN if nothing is held out
 * @param roots the root of each held-out sample's RMSE. Their mean is hardly moved by one odd sample.
 * @param scatter the share of one member's held-out error that the mean of very many would not have; 0 if no two members share a fold
 */
record StageErrors(double training, double heldOut, double[] roots, double scatter) {
    /** Worse than any stage. */
    static final StageErrors NONE = new StageErrors(Double.POSITIVE_INFINITY, Double.NaN, new double[0], 0);

    /** Two stages differ if the samples agree on it by this many standard errors. */
    private static final double SURE = 2;

    /**
     * From each member's errors.
     *
     * @param residuals {@code [member][sample][term]}, weighted so that a member's squares add up to its error
     * @param groups members whose numbers agree modulo this hold out the same data
     */
    static StageErrors of(double[] training, double[][][] residuals, int groups) {
        DescriptiveStatistics squares = new DescriptiveStatistics();
        double alone = 0;
        double apart = 0;
        for (int group = 0; group < groups; group++) {
            int samples = residuals[group].length;
            for (int sample = 0; sample < samples; sample++) {
                double[] sum = new double[residuals[group][sample].length];
                int size = 0;
                double own = 0;
                for (int m = group; m < residuals.length; m += groups, size++) {
                    Kernels.add(sum, 1, residuals[m][sample], sum.length);
                    own += Kernels.dot(residuals[m][sample], residuals[m][sample]);
                }
                double ofMean = Kernels.dot(sum, sum) / size / size;
                squares.addValue(samples * ofMean);
                if (size > 1) {
                    alone += own / size;
                    apart += (own - size * ofMean) / (size - 1);
                }
            }
        }
        return new StageErrors(
                StatUtils.mean(training),
                squares.getMean(),
                Arrays.stream(squares.getValues())
                        .map(square -> Math.sqrt(Math.sqrt(square)))
                        .toArray(),
                alone > 0 ? Math.min(1, apart / alone) : 0);
    }

    /** The share of one member's held-out NRMSE that a second would take off. */
    double gainOfSecondMember() {
        return 1 - Math.sqrt(1 - scatter / 2);
    }

    /** The held-out error, or the training error if nothing is held out. */
    double mean() {
        return Double.isNaN(heldOut) ? training : heldOut;
    }

    /** What stages and candidates are compared by: a typical sample's error. */
    double score() {
        return Double.isNaN(heldOut) || Double.isNaN(training) ? training : Math.pow(StatUtils.mean(roots), 4);
    }

    /** Whether chance can explain how much worse this is than another stage of the same ensemble. */
    boolean isLevelWith(StageErrors best) {
        if (score() <= best.score() || roots.length < 2) {
            return score() <= best.score();
        }
        double[] excess = MathArrays.ebeSubtract(roots, best.roots());
        return StatUtils.mean(excess) <= SURE * Math.sqrt(StatUtils.variance(excess) / excess.length);
    }
}
