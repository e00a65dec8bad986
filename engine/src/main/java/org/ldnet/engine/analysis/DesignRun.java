package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.model.Simulation;

/** The simulations of one design, which can be read at any of the query's rows. Rows are given in rising order. */
public record DesignRun(Experiment experiment, double[] design, List<Simulation> simulations) {

    /** Takes the rows of one simulation, which begin at a place among those that were asked for. */
    private interface PieceVisitor {
        void visit(Simulation simulation, double[] clocks, double[][] coordinates, int from);
    }

    private void visit(int[] rows, PieceVisitor visitor) {
        Query query = experiment.query();
        for (int from = 0, to = 0; from < rows.length; from = to) {
            int piece = query.pieceOf(rows[from]);
            while (to < rows.length && rows[to] < query.start(piece + 1)) {
                to++;
            }
            int[] own = Arrays.copyOfRange(rows, from, to);
            double[][] coordinates = Arrays.stream(query.coordinates())
                    .map(axis -> Query.gather(axis, own))
                    .toArray(double[][]::new);
            visitor.visit(simulations.get(piece), Query.gather(query.clocks(), own), coordinates, from);
        }
    }

    /** The predictions, as {@code [output][row]}. */
    public double[][] values(int[] rows) {
        double[][] values = new double[experiment.query().outputs().length][rows.length];
        visit(
                rows,
                (simulation, clocks, where, from) ->
                        place(simulation.evaluate(clocks, where, clocks.length), values, from));
        return values;
    }

    /** The lower bounds of the intervals, the predictions and the upper bounds, each as {@code [output][row]}. */
    double[][][] intervals(int[] rows, double level) {
        double[][][] all = new double[3][experiment.query().outputs().length][rows.length];
        visit(rows, (simulation, clocks, where, from) -> {
            Simulation.Interval interval = simulation.interval(level, clocks, where, clocks.length);
            place(interval.lower(), all[0], from);
            place(interval.prediction(), all[1], from);
            place(interval.upper(), all[2], from);
        });
        return all;
    }

    /** The predictions and the members' variance about them, each as {@code [output][row]}. */
    double[][][] moments(int[] rows) {
        double[][][] all = new double[2][experiment.query().outputs().length][rows.length];
        visit(rows, (simulation, clocks, where, from) -> {
            Simulation.Moments moments = simulation.moments(clocks, where, clocks.length);
            place(moments.mean(), all[0], from);
            place(moments.variance(), all[1], from);
        });
        return all;
    }

    private static void place(double[][] part, double[][] whole, int from) {
        for (int output = 0; output < part.length; output++) {
            System.arraycopy(part[output], 0, whole[output], from, part[output].length);
        }
    }

    /**
     * The exact derivatives of a weighted sum of predictions by the design.
     *
     * @param seeds the weights, as {@code [output][row]}
     */
    double[] gradient(int[] rows, double[][] seeds) {
        double[] gradient = new double[design.length];
        visit(rows, (simulation, clocks, where, from) -> {
            double[][] own = Arrays.stream(seeds)
                    .map(row -> Arrays.copyOfRange(row, from, from + clocks.length))
                    .toArray(double[][]::new);
            double[][] byInput =
                    simulation.pullBack(clocks, where, clocks.length, own).byInput();
            int at = 0;
            for (FreeInput variable : experiment.variables()) {
                for (double byKnot : byInput[variable.signal()]) {
                    gradient[at++] += byKnot * (variable.high() - variable.low());
                }
            }
        });
        return gradient;
    }

    /** The same for the mean of one output, with a factor on each row. */
    double[] gradientOfMean(int output, int[] rows, double[] factors) {
        double[][] seeds = new double[experiment.query().outputs().length][rows.length];
        Arrays.setAll(seeds[output], i -> factors[i] / rows.length);
        return gradient(rows, seeds);
    }
}
