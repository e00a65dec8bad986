package org.ldnet.engine.fitting;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Notices a sample that a model fits far worse than the others. Under plain squares, the model would spend itself on it. */
final class OddSamples {
    /** An odd sample has this many times the median sample's RMSE. */
    private static final double ODD = 3;

    /** It also has this share of all the squared errors, which the hardest of many samples does not. */
    private static final double DOMINANT = 0.25;

    /** As a share of the median. */
    private static final double THRESHOLD = 0.5;

    private OddSamples() {}

    /**
     * The error beyond which the loss should grow linearly; empty if no sample is odd. It is measured early in training,
     * so a model that comes to fit all samples well ends below it.
     *
     * @param residuals {@code [sample][output][row]}, weighted so that their squares add up to the mean over samples
     */
    static OptionalDouble threshold(double[][][] residuals) {
        double[] errors = Arrays.stream(residuals)
                .mapToDouble(sample -> Math.sqrt(residuals.length
                        * Arrays.stream(sample)
                                .mapToDouble(StatUtils::sumSq)
                                .average()
                                .orElseThrow()))
                .toArray();
        double median = new Median().evaluate(errors);

        double worst = StatUtils.max(errors);
        return median > 0 && worst > ODD * median && worst * worst > DOMINANT * StatUtils.sumSq(errors)
                ? OptionalDouble.of(THRESHOLD * median)
                : OptionalDouble.empty();
    }
}
