package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.Domain;

/** How much a model's members differ on a run: over its modes if it has them, or else at a few points. */
final class MemberSpread {
    private static final int POINTS = 24;
    /** Reading one input for one step costs about this many products. */
    private static final int READING_WORK = 100;

    private final Model model;
    private final RunSpace space;
    private final List<Model> members;
    private final double[] frames;
    private final int places;
    private final double[] times;
    private final double[][] coordinates;

    MemberSpread(Model model, RunSpace space) {
        this.model = model;
        this.space = space;
        members = model.networks().stream()
                .map(member -> model.with(List.of(member)))
                .toList();
        frames = space.frameTimes();
        List<Domain.Column> axes = model.domain().axes();
        places = axes.isEmpty() || model.modes().isPresent() ? 1 : POINTS;
        times = new double[frames.length * places];
        Arrays.setAll(times, row -> frames[row / places]);
        coordinates = new double[axes.size()][times.length];
        double[][] seen = model.domain().coverage().points();
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(axes.size() + 1);
        for (int row = 0; row < times.length; row++) {
            double[] shares = sequence.nextVector();
            double[] point = seen.length == 0 ? new double[0] : seen[(int) (shares[axes.size()] * seen.length)];
            for (int a = 0; a < axes.size(); a++) {
                Domain.Column axis = axes.get(a);
                coordinates[a][row] = a < point.length ? point[a] : axis.min() + shares[a] * (axis.max() - axis.min());
            }
        }
    }

    /** About how many products one run costs. */
    double work() {
        double reading =
                (double) READING_WORK * members.size() * model.domain().inputs().size();
        return (model.weights() + reading) * (frames[frames.length - 1] / model.timeStep() + times.length);
    }

    /** The members' variance at each frame, in squared ranges of the outputs. It is infinite where one diverges. */
    double[] variances(double[][] run) {
        double[] variances = new double[frames.length];
        List<Signal> signals = space.signals(run);
        List<double[][]> all;
        try {
            all = members.stream().map(member -> values(member, signals)).toList();
        } catch (BadInputException e) {
            if (!(e.getCause() instanceof ArithmeticException)) {
                throw e;
            }
            Arrays.fill(variances, Double.POSITIVE_INFINITY);
            return variances;
        }
        for (int frame = 0; frame < frames.length; frame++) {
            for (int i = 0; i < all.get(0)[frame].length; i++) {
                double mean = 0;
                for (double[][] own : all) {
                    mean += own[frame][i] / all.size();
                }
                for (double[][] own : all) {
                    variances[frame] += (own[frame][i] - mean) * (own[frame][i] - mean) / (all.size() * places);
                }
            }
        }
        return Arrays.stream(variances)
                .map(variance -> Double.isNaN(variance) ? Double.POSITIVE_INFINITY : variance)
                .toArray();
    }

    /** {@code [frame][value]}, scaled. A run has no observations yet, so a model that needs them starts from its middle state. */
    private double[][] values(Model member, List<Signal> signals) {
        Sample sample = Sample.unobserved(space.origin(), signals);
        double horizon = frames[frames.length - 1];
        Simulation simulation = member.needsObservations()
                ? member.resume(sample, horizon, new Model.State(0, new double[member.stateSize()]))
                : member.simulate(sample, horizon);
        Domain domain = model.domain();
        if (model.modes().isPresent()) {
            List<Domain.Column> modes = domain.coefficients();
            return simulation.coefficients(frames).stream()
                    .map(values -> IntStream.range(0, values.length)
                            .mapToDouble(mode -> modes.get(mode).apply(values[mode]))
                            .toArray())
                    .toArray(double[][]::new);
        }
        double[][] outputs = simulation.evaluate(times, coordinates, times.length);
        double[] ranges = domain.errorScales(false);
        double[][] values = new double[frames.length][outputs.length * places];
        for (int output = 0; output < outputs.length; output++) {
            for (int row = 0; row < times.length; row++) {
                values[row / places][output * places + row % places] =
                        domain.outputs().get(output).learned(outputs[output][row]) / ranges[output];
            }
        }
        return values;
    }
}
