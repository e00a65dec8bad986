package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** One sample's fitted design, with its bounds and the doubts about it. */
public final class InputEstimate {
    /** An offset is named from this many deviations of a reading's other errors. */
    private static final double CLEAR_OFFSET = 4;

    private final InputFit.Point best;
    private final Experiment experiment;
    private final double[] lower;
    private final double[] upper;
    private final List<String> doubts = new ArrayList<>();

    /** @param ends where each start ended before offsets were allowed for, best first */
    InputEstimate(
            InputFit.Point best,
            List<InputFit.Point> ends,
            ReadingErrors errors,
            InputPosterior posterior,
            double level) {
        this.best = best;
        experiment = best.run().experiment();
        double[] design = best.run().design();
        double[] halves = new double[design.length];
        lower = new double[design.length];
        upper = new double[design.length];
        for (int i = 0; i < design.length; i++) {
            double[] bounds = posterior.bounds(i, design[i], level);
            halves[i] = (bounds[1] - bounds[0]) / 2;
            lower[i] = Math.max(0, bounds[0]);
            upper[i] = Math.min(1, bounds[1]);
        }
        doubts.addAll(errors.doubts());
        doubtValues(posterior, halves);
        double normal = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(0.5 + level / 2);
        includeRivals(ends, normal * normal * errors.meanVariance());
        CoveredDesigns.entangled(experiment.model(), experiment.variables()).forEach(this::leaveOpen);
    }

    /** Names the sensor whose offset stands out most from its other errors, if one does. */
    InputEstimate naming(Sensors sensors, double[] offsets, ReadingErrors errors) {
        IntToDoubleFunction size = s -> Math.abs(offsets[s]) / errors.deviation(sensors.output(s));
        IntStream.range(0, offsets.length)
                .filter(s -> size.applyAsDouble(s) > CLEAR_OFFSET)
                .boxed()
                .max(Comparator.comparingDouble(size::applyAsDouble))
                .ifPresent(s -> doubts.add(
                        ("The readings of %s lie %s the model throughout, which is allowed for as the sensor's offset."
                                        + " If the sensor is sound, check the other inputs.")
                                .formatted(sensors.name(s, experiment), offsets[s] > 0 ? "above" : "below")));
        return this;
    }

    /** How the model shares an effect among inputs that moved together is chance, so no reading bounds one of them. */
    private void leaveOpen(List<Integer> group) {
        for (int v = 0; v < experiment.variables().size(); v++) {
            if (group.contains(experiment.variables().get(v).signal())) {
                Arrays.fill(lower, experiment.first(v), experiment.first(v + 1), 0);
                Arrays.fill(upper, experiment.first(v), experiment.first(v + 1), 1);
            }
        }
        doubts.add(
                0,
                CoveredDesigns.cannotBeToldApart(experiment.model(), group)
                        + " The bounds span the whole range. Train on runs in which they vary apart, or without all but one of them.");
    }

    private void doubtValues(InputPosterior posterior, double[] halves) {
        List<FreeInput> variables = experiment.variables();
        Set<Integer> confounded = new HashSet<>();
        for (int v = 0; v < variables.size(); v++) {
            for (int w = v + 1; w < variables.size(); w++) {
                int other = w;
                if (entries(v)
                        .anyMatch(i -> entries(other)
                                .anyMatch(j -> confounds(
                                        Math.abs(posterior.correlation(i, j)), Math.max(halves[i], halves[j]))))) {
                    confounded.addAll(List.of(v, w));
                    doubts.add(
                            ("The readings cannot tell '%s' and '%s' apart: a change in one makes up for a change in the"
                                            + " other. Give one of them, or add readings where they act differently.")
                                    .formatted(
                                            variables.get(v).name(),
                                            variables.get(w).name()));
                }
            }
            if (entries(v).anyMatch(i -> halves[i] * halves[i] > 0.1) && !confounded.contains(v)) {
                doubts.add("The readings say little about '%s'%s. Add readings at places and times that it acts on."
                        .formatted(variables.get(v).name(), variables.get(v).knots() > 1 ? " at some knots" : ""));
            } else if (entries(v).anyMatch(i -> design()[i] == 0 || design()[i] == 1)) {
                FreeInput one = variables.get(v);
                doubts.add(
                        "The estimate of '%s' is at an end of its range, %s, so the truth may lie outside the bounds."
                                .formatted(one.name(), one.range()));
            }
        }
    }

    private IntStream entries(int variable) {
        return IntStream.range(experiment.first(variable), experiment.first(variable + 1));
    }

    /** Two estimates go together, and are loose for it. */
    private static boolean confounds(double correlation, double half) {
        return correlation > 0.999 || (correlation > 0.99 && half > 0.025) || (correlation > 0.9 && half > 0.125);
    }

    /** Widens the bounds around other starts' ends that fit as well, moved as the offsets moved the best. */
    private void includeRivals(List<InputFit.Point> ends, double tolerance) {
        double[] below = MathArrays.ebeSubtract(design(), lower);
        double[] above = MathArrays.ebeSubtract(upper, design());
        double[] moved = MathArrays.ebeSubtract(design(), ends.get(0).run().design());
        boolean found = false;
        for (InputFit.Point end : ends) {
            double[] rival = Arrays.stream(MathArrays.ebeAdd(end.run().design(), moved))
                    .map(share -> Math.max(0, Math.min(1, share)))
                    .toArray();
            if (end.cost() - ends.get(0).cost() <= tolerance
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

    DesignRun run() {
        return best.run();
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

    /** The errors of the readings of one output that there are. */
    static double[] errors(List<InputEstimate> estimates, int output) {
        return estimates.stream()
                .flatMapToDouble(estimate -> Arrays.stream(estimate.errors()[output]))
                .filter(error -> !Double.isNaN(error))
                .toArray();
    }

    static double rmse(double[] errors) {
        return Math.sqrt(StatUtils.sumSq(errors) / errors.length);
    }

    /** What the user should know before trusting it. */
    public List<String> doubts() {
        return doubts;
    }
}
