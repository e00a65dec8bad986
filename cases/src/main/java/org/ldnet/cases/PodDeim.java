package org.ldnet.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Modes;

/**
 * POD-DEIM for {@code aliev-panfilov}: the solver's own equations, projected on the main modes of the potential, with the
 * reaction interpolated from as many nodes (Chaturantabut and Sorensen). The recovery is kept at those nodes alone. It
 * needs the equations, so it is no model of a user's data. Immutable.
 */
public final class PodDeim {
    private static final double STEP = 1.0 / AlievPanfilovProblem.STEPS_PER_MS;
    private static final double SNAPSHOT_MILLISECONDS = 3;

    /** Too few modes overshoot, and the recovery has a pole at -0.3. The true potential stays well inside these bounds. */
    private static final double LOWEST = -0.1;

    private static final double HIGHEST = 2;

    private final int intervals;

    /** {@code [mode][node]}. */
    private final double[][] modes;

    /** {@code [mode][chosen node]}. */
    private final double[][] atNodes;

    /** What a step adds to the code for each unit of: each mode, the reaction at each chosen node, and each stimulus. */
    private final double[][] operator;

    /** The modes of the potential and of the reaction, of which a model takes the first few. */
    public static final class Bases {
        private final int intervals;
        private final double[][] potential;
        private final double[][] reaction;

        Bases(List<Sample> training, int mostModes, int intervals) {
            this.intervals = intervals;
            List<double[][]> runs = training.parallelStream()
                    .map(sample -> snapshots(sample, intervals))
                    .toList();
            IntFunction<double[][]> modes = kind -> Modes.of(
                            runs.stream().map(run -> run[kind]).toList(), intervals + 1, mostModes, Backend.best())
                    .vectors();
            potential = modes.apply(0);
            reaction = modes.apply(1);
        }

        /** The model with this many modes of each, or all that there are. */
        public PodDeim with(int modes) {
            return new PodDeim(
                    intervals,
                    Arrays.copyOf(potential, Math.min(modes, potential.length)),
                    Arrays.copyOf(reaction, Math.min(modes, reaction.length)));
        }
    }

    /** Solves the full equations for the stimuli of some samples of {@code aliev-panfilov}, and takes their modes. */
    public static Bases bases(List<Sample> training, int mostModes) {
        return new Bases(training, mostModes, AlievPanfilovProblem.INTERVALS);
    }

    /** The potentials and the reactions, each flat {@code [snapshot][node]}. */
    private static double[][] snapshots(Sample sample, int intervals) {
        AlievPanfilovSolver solver = new AlievPanfilovSolver(intervals, STEP);
        Stimulation clock = new Stimulation(sample.inputs(), solver::advance);
        DoubleStream.Builder potentials = DoubleStream.builder();
        DoubleStream.Builder reactions = DoubleStream.builder();
        for (int i = 1; i * SNAPSHOT_MILLISECONDS <= sample.horizon(); i++) {
            clock.advanceTo(i * SNAPSHOT_MILLISECONDS);
            if (clock.isExcited()) {
                Arrays.stream(solver.potential()).forEach(potentials);
                Arrays.stream(solver.reactions()).forEach(reactions);
            }
        }
        return new double[][] {potentials.build().toArray(), reactions.build().toArray()};
    }

    private PodDeim(int intervals, double[][] modes, double[][] reactionModes) {
        this.intervals = intervals;
        this.modes = modes;
        int[] nodes = interpolationNodes(reactionModes);
        atNodes = at(modes, nodes);
        RealMatrix basis = new Array2DRowRealMatrix(modes);
        AlievPanfilovSolver solver = new AlievPanfilovSolver(intervals, STEP);
        List<double[]> columns = new ArrayList<>();
        for (double[] mode : modes) {
            columns.add(basis.operate(solver.linearPart(mode, 0, 0)));
        }
        RealMatrix cardinals = new LUDecomposition(new Array2DRowRealMatrix(at(reactionModes, nodes)))
                .getSolver()
                .solve(new Array2DRowRealMatrix(reactionModes));
        for (double[] cardinal : cardinals.getData()) {
            columns.add(basis.operate(cardinal));
        }
        columns.add(basis.operate(solver.linearPart(new double[intervals + 1], 1, 0)));
        columns.add(basis.operate(solver.linearPart(new double[intervals + 1], 0, 1)));
        operator = columns.toArray(double[][]::new);
    }

    /** The greedy choice: each mode adds the node where the earlier ones interpolate it worst. */
    private static int[] interpolationNodes(double[][] modes) {
        int[] nodes = new int[modes.length];
        double[][] rests = new double[modes.length][];
        for (int mode = 0; mode < modes.length; mode++) {
            double[] rest = modes[mode].clone();
            for (int earlier = 0; earlier < mode; earlier++) {
                Kernels.add(rest, -rest[nodes[earlier]] / rests[earlier][nodes[earlier]], rests[earlier], rest.length);
            }
            for (int node = 0; node < rest.length; node++) {
                nodes[mode] = Math.abs(rest[node]) > Math.abs(rest[nodes[mode]]) ? node : nodes[mode];
            }
            rests[mode] = rest;
        }
        return nodes;
    }

    private static double[][] at(double[][] modes, int[] nodes) {
        return Arrays.stream(modes)
                .map(mode ->
                        Arrays.stream(nodes).mapToDouble(node -> mode[node]).toArray())
                .toArray(double[][]::new);
    }

    /** The potential for each of a sample's rows, as {@code [output][row]}. */
    public double[][] predict(Sample sample) {
        double[][] code = new double[3][modes.length];
        double[][] recovery = new double[3][atNodes[0].length];
        double[] potential = new double[atNodes[0].length];
        double[] factors = new double[operator.length];
        Stimulation clock = new Stimulation(sample.inputs(), (first, second) -> {
            factors[factors.length - 2] = first;
            factors[factors.length - 1] = second;
            for (int from = 0; from < 2; from++) {
                Kernels.combine(potential, 0, code[from], 0, 1, atNodes, potential.length);
                for (int i = 0; i < potential.length; i++) {
                    double v = Math.max(LOWEST, Math.min(HIGHEST, potential[i]));
                    double rate = STEP / AlievPanfilovSolver.TAU;
                    factors[modes.length + i] = AlievPanfilovSolver.reaction(rate, v, recovery[from][i]);
                    recovery[from + 1][i] = Math.max(0, AlievPanfilovSolver.recovered(rate, v, recovery[from][i]));
                }
                System.arraycopy(code[from], 0, factors, 0, modes.length);
                System.arraycopy(code[from], 0, code[from + 1], 0, modes.length);
                Kernels.addCombination(code[from + 1], factors, 0, 1, operator, operator.length, modes.length);
            }
            AlievPanfilovSolver.average(code[0], code[2]);
            AlievPanfilovSolver.average(recovery[0], recovery[2]);
        });
        double[] values = new double[sample.rows()];
        for (int frame = 0; frame < sample.frames(); frame++) {
            clock.advanceTo(sample.times()[frame]);
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                int node = (int) Math.round(sample.coordinates()[0][row] / AlievPanfilovSolver.LENGTH * intervals);
                for (int mode = 0; mode < modes.length; mode++) {
                    values[row] += code[0][mode] * modes[mode][node];
                }
            }
        }
        return new double[][] {values};
    }
}
