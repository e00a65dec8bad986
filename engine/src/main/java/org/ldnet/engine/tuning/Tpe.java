package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The tree-structured Parzen estimator of Bergstra, Bardenet, Bengio and Kégl: it proposes the point that is most
 * likely among the best results, relative to the others. It needs only their order.
 */
final class Tpe {
    /** Points are drawn at random until there are this many results. */
    static final int STARTUP = 10;

    private static final double GOOD_SHARE = 0.15;
    private static final int MOST_GOOD = 25;
    private static final int CANDIDATES = 24;

    private final List<SearchAxis> axes;
    private final long seed;

    Tpe(List<SearchAxis> axes, long seed) {
        this.axes = axes;
        this.seed = seed;
    }

    /**
     * The point for a trial, from a random stream of the trial's own.
     *
     * @param ranked the points with a result, best first
     * @param avoided the points that failed, and those still running, so that parallel trials spread out
     */
    double[] propose(int trial, List<double[]> ranked, List<double[]> avoided) {
        RandomGenerator random = new MersenneTwister(new int[] {(int) (seed >>> 32), (int) seed, trial});
        if (ranked.size() < STARTUP) {
            return axes.stream()
                    .mapToDouble(axis -> axis.value(random.nextDouble()))
                    .toArray();
        }
        int split = Math.min(MOST_GOOD, (int) Math.ceil(GOOD_SHARE * ranked.size()));
        List<double[]> others = new ArrayList<>(ranked.subList(split, ranked.size()));
        others.addAll(avoided);
        double[] falling = IntStream.range(0, split)
                .mapToDouble(rank -> 2.0 * (split - rank) / (split + 1))
                .toArray();
        double[] equal = new double[others.size()];
        Arrays.fill(equal, 1);
        Parzen good = new Parzen(axes, ranked.subList(0, split), falling);
        Parzen bad = new Parzen(axes, others, equal);

        double[] best = new double[0];
        double bestRatio = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < CANDIDATES; i++) {
            double[] candidate = good.draw(random);
            boolean tried =
                    Stream.concat(ranked.stream(), avoided.stream()).anyMatch(point -> Arrays.equals(point, candidate));
            double ratio = tried ? -1 : good.density(candidate) / bad.density(candidate);
            if (ratio > bestRatio) {
                best = candidate;
                bestRatio = ratio;
            }
        }
        return best;
    }
}
