package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Workers;

/** How one output and one quantity of it vary with uncertain inputs. */
public final class SensitivityStudy {
    private static final int BLOCK = 2048;
    private static final int CHECKS = 32;
    private static final int LEAST_DRAWS = 256;
    private static final int MOST_DRAWS = 8192;
    /** The multiplications that the indices may take, and likewise the spread. A limit in work gives every machine one result. */
    private static final double WORK = 6e9;

    private final Experiment experiment;
    private final Quantity quantity;
    private final Workers workers;
    private final int inputs;
    private final PolynomialChaos chaos;
    private final List<double[]> points;
    /** The quantity at those points. */
    private final double[] known;

    private final double[][] map;
    /** The rows that decide the quantity. */
    private final int[] rows;

    /** Runs the model on all rows at the points that the polynomials are fitted to. */
    public SensitivityStudy(Experiment experiment, Quantity quantity, Workers workers) {
        this.experiment = experiment;
        this.quantity = quantity;
        this.workers = workers;
        inputs = experiment.size();
        boolean[] normal = new boolean[inputs];
        for (int i = 0; i < inputs; i++) {
            normal[i] = experiment.variables().get(i).normal();
        }
        points = experiment.designs(inputs <= 3 ? 127 : inputs <= 10 ? 255 : 511);
        chaos = new PolynomialChaos(normal, points);
        DesignRun[] runs = new DesignRun[points.size()];
        workers.run(runs.length, (p, worker) -> runs[p] = run(points.get(p)));

        int size = experiment.query().size();
        map = new double[3 + 2 * inputs][size];
        int[] all = quantity.rows(experiment.query());
        int[][] peaks = new int[(size + BLOCK - 1) / BLOCK][];
        double[][] sums = new double[peaks.length][runs.length];
        workers.run(peaks.length, (block, worker) -> {
            int[] own = IntStream.range(block * BLOCK, Math.min(size, (block + 1) * BLOCK))
                    .toArray();
            double[][] values = Arrays.stream(runs)
                    .map(run -> run.values(own)[quantity.index()])
                    .toArray(double[][]::new);
            fillMap(values, own[0]);
            int[] counted = Arrays.stream(own)
                    .filter(row -> Arrays.binarySearch(all, row) >= 0)
                    .toArray();
            int[] places = Arrays.stream(counted).map(row -> row - own[0]).toArray();
            double[][] within =
                    Arrays.stream(values).map(run -> Query.gather(run, places)).toArray(double[][]::new);
            peaks[block] = Arrays.stream(within)
                    .filter(run -> run.length > 0)
                    .mapToInt(run -> counted[quantity.peak(run)])
                    .toArray();
            Arrays.setAll(sums[block], p -> StatUtils.sum(within[p]) / all.length);
        });
        int[] peakRows = Arrays.stream(peaks)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        int[] deciding = quantity.extreme() == 0 ? all : peakRows;
        known = new double[runs.length];
        workers.run(
                known.length,
                (p, worker) -> known[p] = quantity.kind() == Quantity.Kind.MEAN
                        ? Arrays.stream(sums).mapToDouble(block -> block[p]).sum()
                        : reach(runs[p], deciding));
        rows = quantity.extreme() == 0 || holdsThePeak(peakRows, all) ? deciding : all;
    }

    private DesignRun run(double[] quantiles) {
        double[] design = quantiles.clone();
        for (int i = 0; i < design.length; i++) {
            if (experiment.variables().get(i).normal()) {
                design[i] = 0.5 + PolynomialChaos.deviations(quantiles[i]) / 4;
            }
        }
        return experiment.run(design);
    }

    private double reach(DesignRun run, int[] among) {
        return quantity.of(run.values(among)[quantity.index()]);
    }

    /** Whether, in new runs too, the rows that have been a peak give the quantity to 0.2% of its deviation. */
    private boolean holdsThePeak(int[] peakRows, int[] all) {
        List<double[]> fresh =
                experiment.designs(points.size() + CHECKS).subList(points.size(), points.size() + CHECKS);
        double[] misses = new double[CHECKS];
        workers.run(CHECKS, (c, worker) -> {
            DesignRun run = run(fresh.get(c));
            misses[c] = reach(run, all) - reach(run, peakRows);
        });
        return StatUtils.sumSq(misses) / CHECKS <= 4e-6 * StatUtils.variance(known);
    }

    private void fillMap(double[][] values, int first) {
        double[][] coefficients = chaos.fit(values);
        double[][] fitted = chaos.fitted(coefficients);
        double[][] parts = chaos.variances(coefficients);
        Model model = experiment.model();
        double least = 1e-9 * (model.outputMax(quantity.index()) - model.outputMin(quantity.index()));
        for (int i = 0; i < parts[0].length; i++) {
            double left = 0;
            for (int p = 0; p < values.length; p++) {
                left += Math.pow(values[p][i] - fitted[p][i], 2) / (values.length - coefficients.length);
            }
            double variance = parts[0][i] + left;
            boolean varies = variance > least * least;
            map[0][first + i] = coefficients[0][i];
            map[1][first + i] = varies ? Math.sqrt(variance) : 0;
            for (int part = 1; part <= parts.length; part++) {
                map[1 + part][first + i] =
                        varies ? (part < parts.length ? parts[part][i] : left) / variance : Double.NaN;
            }
        }
    }

    /**
     * For each row, as {@code [column][row]}: the mean, the deviation, the first-order indices, the total ones, and the
     * share of the variance that the polynomials leave unexplained.
     */
    public double[][] map() {
        return map;
    }

    /** How many runs the limit in work allows. */
    private double affordable() {
        Model model = experiment.model();
        double steps = experiment.query().pieces().stream()
                .mapToDouble(piece -> piece.rows().horizon() / model.timeStep() + 1)
                .sum();
        // Steps come one at a time, which is far slower than rows in blocks.
        double perRow = model.modes().map(ModeTable::rank).orElse(model.weights());
        return WORK / (rows.length * perRow + (model.modes().isPresent() ? 2 : 10) * steps * model.weights());
    }

    public SobolIndices indices() {
        return SobolIndices.of(point -> reach(run(point), rows), inputs, chaos, known, affordable(), workers);
    }

    /** The quantity in many runs that are spread as the inputs are, in rising order. */
    public double[] draws() {
        int count = Integer.highestOneBit((int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, affordable()))) - 1;
        List<double[]> all = experiment.designs(Math.max(count, known.length));
        double[] draws = Arrays.copyOf(known, all.size());
        workers.run(
                draws.length - known.length,
                (d, worker) -> draws[known.length + d] = reach(run(all.get(known.length + d)), rows));
        Arrays.sort(draws);
        return draws;
    }
}
