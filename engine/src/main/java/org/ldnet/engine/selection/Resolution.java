package org.ldnet.engine.selection;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.start.FieldCoefficients;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.Spacing;

/** How finely time must be stepped to follow what the observations really hold. */
public final class Resolution {
    /** Interpolating across two steps may add this share to the squared error that noise alone gives. */
    private static final double NOISE_SHARE = 0.5;

    private static final int MOST_SAMPLES = 24;
    private static final int MOST_FRAMES = 20_000;
    private static final int LEAST_STEPS = 40;

    /** The field's leading POD coefficients, of which the first has unit variance. */
    private final List<Sample> series;

    private final double spacing;

    Resolution(List<Sample> samples, Domain domain) {
        int count = Math.min(MOST_SAMPLES, samples.size());
        List<Sample> some = IntStream.range(0, count)
                .mapToObj(i -> samples.get((int) ((long) i * samples.size() / count)))
                .map(sample -> Subsets.frames(sample, 0, Math.min(sample.frames(), MOST_FRAMES / count)))
                .toList();
        series = new FieldCoefficients(some, domain).samples();
        spacing = new Median()
                .evaluate(some.stream()
                        .mapToDouble(sample -> Spacing.median(sample.times()).orElse(domain.horizon()))
                        .toArray());
    }

    /** The usual time between observations. */
    double spacing() {
        return spacing;
    }

    List<Sample> series() {
        return series;
    }

    /** About the variance of the noise in a frame, if the field is smooth; 0 if there are too few frames to tell. */
    public double noise() {
        double error = interpolationError(1);
        return Double.isNaN(error) ? 0 : error / 1.5;
    }

    /**
     * How many observations one step may span. Noise is as hard to interpolate across few as across many.
     *
     * @param tolerance the share of the field's deviation by which interpolating across two steps may miss
     */
    int stride(double tolerance) {
        double frames = new Median()
                .evaluate(series.stream().mapToDouble(Sample::frames).toArray());
        double nearest = interpolationError(1);
        double allowed = Math.max(tolerance * tolerance, NOISE_SHARE * nearest);
        int stride = 1;
        for (int next = 2;
                next <= frames / LEAST_STEPS && Math.abs(interpolationError(next) - nearest) <= allowed;
                next += 1 + next / 4) {
            stride = next;
        }
        return stride;
    }

    /** The mean squared error of guessing a frame from those that lie this many frames before and after it. */
    private double interpolationError(int reach) {
        SummaryStatistics squares = new SummaryStatistics();
        for (Sample sample : series) {
            double[] times = sample.times();
            for (int frame = reach; frame + reach < times.length; frame++) {
                double late = (times[frame] - times[frame - reach]) / (times[frame + reach] - times[frame - reach]);
                double sum = 0;
                for (double[] values : sample.outputs()) {
                    double error = values[frame] - (1 - late) * values[frame - reach] - late * values[frame + reach];
                    sum += error * error;
                }
                squares.addValue(sum);
            }
        }
        return squares.getMean();
    }

    /** About how long the field takes to change by its deviation, at the pace that it has over this many frames. */
    double timeScale(int frames) {
        SummaryStatistics rates = new SummaryStatistics();
        for (Sample sample : series) {
            for (int frame = frames; frame < sample.frames(); frame++) {
                double change = sample.outputs()[0][frame] - sample.outputs()[0][frame - frames];
                rates.addValue(change / (sample.times()[frame] - sample.times()[frame - frames]));
            }
        }
        return rates.getQuadraticMean() > 0 ? 1 / rates.getQuadraticMean() : spacing;
    }
}
