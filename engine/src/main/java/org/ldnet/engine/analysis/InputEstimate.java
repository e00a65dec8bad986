package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorFit;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.view.chart.Digits;

/**
 * One sample's fitted design, with bounds. Two kinds of error are carried through the linearised fit: the readings'
 * noise, which averages out, and the model's own error, which lasts and so does not.
 */
public final class InputEstimate {
    /** The model's error is carried through at most this many rows, which stand for all. */
    private static final int MOST_ROWS = 1500;
    /** The variance of a value that is spread evenly over its range, which is all that is known without readings. */
    private static final double PRIOR = 1 / 12.0;

    private final InputFit.Point best;
    private final Experiment experiment;
    private final double[] lower;
    private final double[] upper;
    private final List<String> doubts = new ArrayList<>();

    /** @param ends where each start ended, best first */
    InputEstimate(List<InputFit.Point> ends, double[][] jacobian, double[] scales, double level) {
        best = ends.get(0);
        experiment = best.run().experiment();
        int size = experiment.size();
        int rows = experiment.query().size();
        long count = Arrays.stream(best.errors())
                .flatMapToDouble(Arrays::stream)
                .filter(error -> !Double.isNaN(error))
                .count();
        long freedom = count - size;
        RealMatrix noise = new Array2DRowRealMatrix(size, size);
        RealMatrix lasting = new Array2DRowRealMatrix(size, size);
        double unit = 0;
        for (int o = 0; o < scales.length; o++) {
            ErrorModel error = errorModel(o);
            double[] errors = Arrays.stream(best.errors()[o])
                    .filter(e -> !Double.isNaN(e))
                    .toArray();
            double square = scales[o] * scales[o];
            double white = freedom > 0 && errors.length > 0
                    ? StatUtils.sumSq(errors) / errors.length * (double) count / (double) freedom
                    : error.white();
            noise = noise.add(InputFit.gram(jacobian, o * rows, (o + 1) * rows).scalarMultiply(white / square));
            lasting = lasting.add(lasting(jacobian, o, error).scalarMultiply(1 / square));
            unit += (white + error.persistent()) / square * errors.length / (double) count;
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        double prior = Math.max(unit, 1e-16) / PRIOR;
        RealMatrix inverse = new SingularValueDecomposition(
                        InputFit.gram(jacobian, 0, scales.length * rows).add(identity.scalarMultiply(prior)))
                .getSolver()
                .getInverse();
        double normal = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(0.5 + level / 2);
        double student = freedom > 0
                ? new TDistribution(null, (double) freedom).inverseCumulativeProbability(0.5 + level / 2)
                : normal;
        // The squares of the bounds' half widths, and their products.
        RealMatrix spread = inverse.multiply(noise.scalarMultiply(student * student)
                        .add(lasting.add(identity.scalarMultiply(prior * prior * PRIOR))
                                .scalarMultiply(normal * normal)))
                .multiply(inverse);
        lower = new double[size];
        upper = new double[size];
        for (int i = 0; i < size; i++) {
            double half = Math.sqrt(Math.max(0, spread.getEntry(i, i)));
            lower[i] = Math.max(0, design()[i] - half);
            upper[i] = Math.min(1, design()[i] + half);
        }
        doubtValues(spread);
        includeRivals(ends, normal * normal * unit);
    }

    /** That of training, unless the readings' own errors last and are larger. */
    private ErrorModel errorModel(int output) {
        Model model = experiment.model();
        ErrorFit fit = new ErrorFit(model.domain().axes());
        Query query = experiment.query();
        for (int p = 0; p < query.pieces().size(); p++) {
            fit.add(
                    query.pieces().get(p).rows(),
                    Arrays.copyOfRange(best.errors()[output], query.start(p), query.start(p + 1)));
        }
        Optional<ErrorModel> seen = fit.isPersistent() ? fit.fit(false, model.timeStep()) : Optional.empty();
        if (model.diagnostics().errors().isEmpty()) {
            return seen.orElseGet(
                    () -> ErrorModel.assumed(model.domain().outputs().get(output), model.timeStep()));
        }
        ErrorModel trained = model.diagnostics().errors().get(output);
        if (seen.isPresent() && seen.get().persistent() > 9 * (trained.persistent() + trained.white())) {
            doubts.add(
                    ("No values of the unknown inputs explain the readings of %s: errors of about %s remain, against %s in"
                                    + " training. Check the other inputs, the sensors and the clock.")
                            .formatted(
                                    model.encoding().roles().outputs().get(output),
                                    Digits.brief(Math.sqrt(seen.get().persistent())),
                                    Digits.brief(Math.sqrt(trained.persistent() + trained.white()))));
        }
        return seen.filter(own -> own.persistent() > trained.persistent()).orElse(trained);
    }

    /** The covariance that one output's disturbances give the gradient. */
    private RealMatrix lasting(double[][] jacobian, int output, ErrorModel error) {
        Query query = experiment.query();
        int[] read = Arrays.stream(query.allRows())
                .filter(row -> !Double.isNaN(best.errors()[output][row]))
                .toArray();
        MathArrays.shuffle(read, new MersenneTwister(1));
        int[] rows = Arrays.copyOf(read, Math.min(read.length, MOST_ROWS));
        double[] times = Arrays.stream(rows).mapToDouble(query::time).toArray();
        double[][] points = Arrays.stream(rows)
                .mapToObj(row -> Domain.scaled(experiment.model().domain().axes(), query.coordinates(), row))
                .toArray(double[][]::new);
        double[][] slopes = Arrays.stream(rows)
                .mapToObj(row -> Arrays.stream(jacobian)
                        .mapToDouble(all -> all[output * query.size() + row] * read.length / rows.length)
                        .toArray())
                .toArray(double[][]::new);
        RealMatrix half = new Array2DRowRealMatrix(jacobian.length, jacobian.length);
        for (int i = 0; i < rows.length; i++) {
            double[] felt = MathArrays.scale(error.persistent() / 2, slopes[i]);
            for (int j = 0; j < i; j++) {
                double covariance =
                        error.covariance(Math.abs(times[i] - times[j]), MathArrays.distance(points[i], points[j]));
                Kernels.add(felt, covariance, slopes[j], felt.length);
            }
            half = half.add(new ArrayRealVector(slopes[i]).outerProduct(new ArrayRealVector(felt)));
        }
        return half.add(half.transpose());
    }

    private void doubtValues(RealMatrix spread) {
        List<FreeInput> variables = experiment.variables();
        Set<Integer> confounded = new HashSet<>();
        for (int v = 0; v < variables.size(); v++) {
            for (int w = v + 1; w < variables.size(); w++) {
                int other = w;
                if (entries(v).anyMatch(i -> entries(other).anyMatch(j -> confounds(spread, i, j)))) {
                    confounded.addAll(List.of(v, w));
                    doubts.add(
                            ("The readings cannot tell '%s' and '%s' apart: a change in one makes up for a change in the"
                                            + " other. Give one of them, or add readings where they act differently.")
                                    .formatted(
                                            variables.get(v).name(),
                                            variables.get(w).name()));
                }
            }
            if (entries(v).anyMatch(i -> spread.getEntry(i, i) > 0.1) && !confounded.contains(v)) {
                doubts.add("The readings say little about '%s'%s. Add readings at places and times that it acts on."
                        .formatted(variables.get(v).name(), variables.get(v).knots() > 1 ? " at some knots" : ""));
            } else if (entries(v).anyMatch(i -> design()[i] == 0 || design()[i] == 1)) {
                FreeInput one = variables.get(v);
                doubts.add(
                        "The estimate of '%s' is at an end of its range, %s to %s, so the truth may lie outside the bounds."
                                .formatted(one.name(), FreeInput.brief(one.low()), FreeInput.brief(one.high())));
            }
        }
    }

    private IntStream entries(int variable) {
        return IntStream.range(experiment.first(variable), experiment.first(variable + 1));
    }

    /** Two estimates go together, and are loose for it. */
    private static boolean confounds(RealMatrix spread, int i, int j) {
        double correlation = Math.abs(spread.getEntry(i, j)) / Math.sqrt(spread.getEntry(i, i) * spread.getEntry(j, j));
        double half = Math.sqrt(Math.max(spread.getEntry(i, i), spread.getEntry(j, j)));
        return correlation > 0.999 || (correlation > 0.99 && half > 0.025) || (correlation > 0.9 && half > 0.125);
    }

    /** Widens the bounds around other starts' ends that fit as well. */
    private void includeRivals(List<InputFit.Point> ends, double tolerance) {
        double[] below = MathArrays.ebeSubtract(design(), lower);
        double[] above = MathArrays.ebeSubtract(upper, design());
        boolean found = false;
        for (InputFit.Point end : ends) {
            double[] rival = end.run().design();
            if (end.cost() - best.cost() <= tolerance
                    && IntStream.range(0, rival.length)
                            .anyMatch(i -> rival[i] < lower[i] - 0.01 || rival[i] > upper[i] + 0.01)) {
                found = true;
                for (int i = 0; i < rival.length; i++) {
                    lower[i] = Math.max(0, Math.min(lower[i], rival[i] - below[i]));
                    upper[i] = Math.min(1, Math.max(upper[i], rival[i] + above[i]));
                }
            }
        }
        if (found) {
            doubts.add("Quite different values explain the readings equally well, and the bounds span them all."
                    + " Narrow the ranges, or add readings.");
        }
    }

    public Experiment experiment() {
        return experiment;
    }

    public double[] design() {
        return best.run().design();
    }

    /** As a design. */
    public double[] lower() {
        return lower;
    }

    public double[] upper() {
        return upper;
    }

    /** Reading minus prediction, as {@code [output][row]}. */
    public double[][] errors() {
        return best.errors();
    }

    /** What the user should know before trusting it. */
    public List<String> doubts() {
        return doubts;
    }
}
