package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Modes;

/**
 * The few shapes of the errors that unknown inputs cause. Snapshots of those errors are taken at a few points, and pivoted
 * Gram-Schmidt finds the ones that span all others. Only they are then worked out at all points.
 */
final class ErrorModes {
    private static final int MOST_MODES = 24;
    /** A snapshot adds nothing once less than this share of the largest one's length is left of it. */
    private static final double NEGLIGIBLE = 1e-4;

    /** @param rest what the pivots so far leave of it, at the few points */
    private record Snapshot(Trial trial, double clock, double[] rest, double[] coefficients) {
        double length() {
            return Math.sqrt(Kernels.dot(rest, rest));
        }
    }

    private ErrorModes() {}

    /**
     * Fields whose outer products sum to the errors' mean outer product. Each has the entries {@code output × points + point},
     * in shares of the output's range.
     */
    static List<double[]> of(List<Trial> trials, Probe few, Probe all, List<OutputErrors> outputs, Workers workers) {
        List<Snapshot> snapshots = new ArrayList<>();
        for (Trial trial : trials) {
            Simulation truth = trial.truth(few.model());
            Simulation guess = trial.guess(few.model());
            for (int frame : trial.scored()) {
                double clock = trial.clocks()[frame];
                snapshots.add(
                        new Snapshot(trial, clock, errors(few, truth, guess, clock, outputs), new double[MOST_MODES]));
            }
        }
        List<Snapshot> pivots = pivots(snapshots);
        int rank = pivots.size();
        if (rank == 0) {
            return List.of();
        }
        double[][] basis = new double[rank][];
        workers.run(rank, (j, worker) -> {
            Trial trial = pivots.get(j).trial();
            basis[j] = errors(
                    all,
                    trial.truth(all.model()),
                    trial.guess(all.model()),
                    pivots.get(j).clock(),
                    outputs);
        });
        for (int j = 0; j < rank; j++) {
            double[] coefficients = pivots.get(j).coefficients();
            for (int before = 0; before < j; before++) {
                Kernels.add(basis[j], -coefficients[before], basis[before], basis[j].length);
            }
            MathArrays.scaleInPlace(1 / coefficients[j], basis[j]);
        }
        RealMatrix codes = new Array2DRowRealMatrix(snapshots.stream()
                .map(snapshot -> Arrays.copyOf(snapshot.coefficients(), rank))
                .toArray(double[][]::new));
        Modes axes = Modes.ofGram(codes.transpose().multiply(codes).scalarMultiply(1.0 / snapshots.size()));
        return IntStream.range(0, rank)
                .mapToObj(k -> {
                    double[] mode = new double[basis[0].length];
                    for (int j = 0; j < rank; j++) {
                        Kernels.add(mode, axes.values()[k] * axes.vectors()[k][j], basis[j], mode.length);
                    }
                    return mode;
                })
                .toList();
    }

    /** Also gives each snapshot its coefficients in the pivots' orthonormal basis. */
    private static List<Snapshot> pivots(List<Snapshot> snapshots) {
        List<Snapshot> pivots = new ArrayList<>();
        while (pivots.size() < MOST_MODES) {
            Snapshot pivot = snapshots.stream()
                    .max(Comparator.comparingDouble(Snapshot::length))
                    .orElseThrow();
            if (pivot.length()
                    <= (pivots.isEmpty() ? 0 : NEGLIGIBLE * pivots.get(0).coefficients()[0])) {
                break;
            }
            double[] unit = MathArrays.scale(1 / pivot.length(), pivot.rest());
            for (Snapshot snapshot : snapshots) {
                double along = Kernels.dot(unit, snapshot.rest());
                snapshot.coefficients()[pivots.size()] = along;
                Kernels.add(snapshot.rest(), -along, unit, unit.length);
            }
            pivots.add(pivot);
        }
        return pivots;
    }

    private static double[] errors(
            Probe probe, Simulation truth, Simulation guess, double clock, List<OutputErrors> outputs) {
        double[][] actual = probe.read(truth, clock);
        double[][] assumed = probe.read(guess, clock);
        double[] errors = new double[outputs.size() * probe.size()];
        Arrays.setAll(errors, entry -> {
            int output = entry / probe.size();
            int point = entry % probe.size();
            OutputErrors own = outputs.get(output);
            return (own.column().learned(actual[output][point]) - own.column().learned(assumed[output][point]))
                    / own.range();
        });
        return errors;
    }
}
