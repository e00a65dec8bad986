package org.ldnet.engine.selection;

import org.apache.commons.math3.stat.StatUtils;

/**
 * A model's errors on the {@link ScoredRows}.
 *
 * @param roots for each held-out run or stretch, the square root of its NRMSE with the spread counted in. Their mean is hardly
 *     moved by one odd run.
 * @param nrmse over all rows, without the spread
 * @param rmse for each output, in its unit; NaN if it has no held-out value
 * @param spread for each output, the members' standard deviation on the probe runs; NaN if it is not measured
 */
public record OutOfFoldErrors(double[] roots, double nrmse, double[] rmse, double pooledRmse, double[] spread) {
    /** With each output's error on more rows. The score stays. */
    OutOfFoldErrors with(double[] exact) {
        return new OutOfFoldErrors(roots, nrmse, exact, Math.sqrt(StatUtils.sumSq(exact) / exact.length), spread);
    }

    public double pooledSpread() {
        return Math.sqrt(StatUtils.sumSq(spread) / spread.length);
    }
}
