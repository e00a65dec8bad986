package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Picks runs from a pool of random ones. Each is the one that most lowers the variance of {@link RandomFeatures} over the
 * whole pool, given those before it. That variance starts as the members' if there are several, and is even otherwise.
 */
final class RunSelection {
    private static final int POOL = 600;
    private static final int LEAST_POOL = 32;
    /** Products for all simulations, and frames for all comparisons of candidates. */
    private static final double SIMULATION_WORK = 3e9;

    private static final int COMPARED_FRAMES = 60_000;
    private static final int LEAST_COMPARED = 3;
    /** Members can agree and be wrong, so this share of their mean variance counts everywhere. */
    private static final double FLOOR = 0.05;
    /** Variances are cut at this percentile, so that a few runaway candidates do not set the scale. */
    private static final double CAP = 99;
    /** A variance below this is rounding. */
    private static final double NO_SPREAD = 1e-24;

    private final RunSpace space;
    private final long seed;
    private final int[] constants;
    /** The constants of each run of a first plan; none otherwise. */
    private final double[][] hypercube;

    private final List<double[][]> chosen = new ArrayList<>();
    private final double disagreement;

    RunSelection(RunSpace space, @Nullable Model model, List<double[][]> earlier, int runs, long userSeed) {
        this.space = space;
        // Each round has a pool of its own.
        seed = 31 * (1_000_003 * userSeed + earlier.size()) + (model == null ? 0 : model.fingerprint());
        RandomGenerator random = RandomStreams.PLAN.open(seed, -1);
        constants = Arrays.stream(space.varying())
                .filter(input -> !space.inputs().get(input).isSignal())
                .toArray();
        hypercube = model == null && earlier.isEmpty() && constants.length > 0
                ? LatinHypercube.of(runs, constants.length, random)
                : new double[0][];
        MemberSpread spread = model == null || model.networks().size() < 2 ? null : new MemberSpread(model, space);
        int affordable = (int) Math.min(POOL, spread == null ? POOL : SIMULATION_WORK / spread.work());
        int size = Math.max(affordable, LEAST_POOL + LEAST_COMPARED * runs);
        double[][][] situations = new double[size][][];
        double[][] variances = new double[size][space.frameTimes().length];
        try (Workers workers = Experiment.workers()) {
            workers.run(size, (c, worker) -> {
                double[][] run = candidate(c);
                situations[c] = space.situations(run);
                if (spread != null) {
                    variances[c] = spread.variances(run);
                }
            });
            boolean informed = normalise(variances);
            RandomFeatures process = new RandomFeatures(situations[0][0].length, random);
            double[] even = new double[variances[0].length];
            Arrays.fill(even, 1);
            Set<String> seen = new HashSet<>();
            for (double[][] run : earlier) {
                double[][] own = space.situations(run);
                seen.add(Arrays.deepToString(own));
                // The members' spread already allows for these runs.
                if (!informed) {
                    process.observe(process.of(own, even));
                }
            }
            List<Integer> open = IntStream.range(0, size)
                    .filter(c -> hypercube.length > 0 || seen.add(Arrays.deepToString(situations[c])))
                    .boxed()
                    .collect(Collectors.toCollection(ArrayList::new));
            if (open.size() < runs) {
                throw new BadInputException(
                        "These inputs allow about %s that differ%s. Plan fewer, or vary more inputs."
                                .formatted(
                                        Text.count(open.size(), "run"), earlier.isEmpty() ? "" : " from those made"));
            }
            double[][][] features = new double[size][][];
            workers.run(size, (c, worker) -> features[c] = process.of(situations[c], variances[c]));
            open.forEach(c -> process.care(features[c]));
            int compared = Math.max(LEAST_COMPARED, COMPARED_FRAMES / (runs * even.length));
            double sum = 0;
            for (int pick = 0; pick < runs; pick++) {
                int best = best(rivals(open, pick, compared), features, process, workers);
                open.remove(Integer.valueOf(best));
                process.observe(features[best]);
                chosen.add(candidate(best));
                sum += StatUtils.mean(variances[best]) - FLOOR;
            }
            disagreement = informed ? Math.sqrt(Math.max(0, sum) / runs) : Double.NaN;
        }
    }

    private double[][] candidate(int number) {
        double[][] run = space.draw(RandomStreams.PLAN.open(seed, number));
        for (int i = 0; hypercube.length > 0 && i < constants.length; i++) {
            Arrays.fill(
                    run[constants[i]], space.inputs().get(constants[i]).at(hypercube[number % hypercube.length][i]));
        }
        return run;
    }

    /** Scales the variances to a mean of 1 above the floor. It makes them even, and gives false, if they tell nothing. */
    private static boolean normalise(double[][] variances) {
        double[] finite = Arrays.stream(variances)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
        double cap = new Percentile().evaluate(finite, CAP);
        double mean = Arrays.stream(variances)
                .flatMapToDouble(Arrays::stream)
                .map(variance -> Math.min(cap, variance))
                .average()
                .orElseThrow();
        boolean informed = mean > NO_SPREAD;
        for (double[] own : variances) {
            Arrays.setAll(own, frame -> informed ? FLOOR + Math.min(cap, own[frame]) / mean : 1);
        }
        return informed;
    }

    /** Those with this pick's constants, or else the next so many of all. */
    private int[] rivals(List<Integer> open, int pick, int most) {
        return IntStream.range(0, open.size())
                .map(i -> open.get((i + pick * most) % open.size()))
                .filter(c -> hypercube.length == 0 || c % hypercube.length == pick)
                .limit(most)
                .toArray();
    }

    private static int best(int[] rivals, double[][][] features, RandomFeatures process, Workers workers) {
        double[] gains = new double[rivals.length];
        workers.run(rivals.length, (i, worker) -> gains[i] = process.gain(features[rivals[i]]));
        return rivals[
                IntStream.range(0, rivals.length)
                        .reduce((best, i) -> gains[i] > gains[best] ? i : best)
                        .orElseThrow()];
    }

    /** The most useful first, unless they are the points of a Latin hypercube. */
    List<double[][]> runs() {
        return chosen;
    }

    /** The members' deviation on the chosen runs over that on the pool; NaN if there is none. */
    double disagreement() {
        return disagreement;
    }

    /** Four letters that differ from plan to plan. */
    String mark() {
        String letters = "bcdfghjkmnpqrstvwxz";
        RandomGenerator random = RandomStreams.PLAN.open(31 * seed + Arrays.deepHashCode(chosen.toArray()), -2);
        return IntStream.range(0, 4)
                .mapToObj(i -> String.valueOf(letters.charAt(random.nextInt(letters.length()))))
                .collect(Collectors.joining());
    }
}
