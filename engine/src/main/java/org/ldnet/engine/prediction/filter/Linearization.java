package org.ldnet.engine.prediction.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * One member's dynamics, linearised once about a run that is known to be true. The many filters that are then tried on that
 * run share its derivatives, which are most of their work. For one thread, and one stretch.
 */
public final class Linearization implements Dynamics {
    private final NetworkDynamics assumed;
    private final NetworkDynamics actual;
    private final Simulation truth;
    private final double dt;
    private final double[][] sensors;
    private final Map<double[], Integer> numbers = new TreeMap<>(Arrays::compare);
    private final Map<Long, Affine> steps = new HashMap<>();
    private final Map<Double, Affine[]> readings = new HashMap<>();

    /** A function's values and its Jacobian at some state. */
    private record Affine(double[] state, double[] values, double[][] jacobian) {
        double at(int row, double[] other) {
            return values[row] + Kernels.dot(jacobian[row], other, state.length) - Kernels.dot(jacobian[row], state);
        }
    }

    private Linearization(Model model, Stretch given, Stretch real, double[][] sensors) {
        assumed = (NetworkDynamics) NetworkDynamics.of(model.networks().get(0), given);
        actual = (NetworkDynamics) assumed.on(real);
        truth = real.simulation();
        dt = model.timeStep();
        this.sensors = sensors;
        for (int sensor = 0; sensor < new Nodes(sensors).size(); sensor++) {
            numbers.put(Nodes.point(sensors, sensor), sensor);
        }
    }

    /**
     * The given stretch, on which the filters of a model of one member then run linearised.
     *
     * @param real the same with the true inputs
     * @param sensors all points that will be read, as {@code [axis][point]}
     */
    public static Stretch of(Model model, Stretch given, Stretch real, double[][] sensors) {
        return model.networks().isEmpty()
                ? given
                : new Stretch(
                        given.origin(),
                        given.from(),
                        given.to(),
                        given.inputs(),
                        given.simulation(),
                        new Linearization(model, given, real, sensors));
    }

    @Override
    public int latent() {
        return assumed.latent();
    }

    @Override
    public int offsets() {
        return assumed.offsets();
    }

    @Override
    public Dynamics on(Stretch stretch) {
        throw new IllegalStateException("A linearisation holds for one stretch");
    }

    @Override
    public double rise(int input, long step) {
        return assumed.rise(input, step);
    }

    /** The true latent states at a time, and the inputs' true offsets from then to another. */
    private double[] trueState(double from, double to) {
        double[] state = Arrays.copyOf(truth.latentStates(from), latent() + offsets());
        for (int input = 0; input < offsets(); input++) {
            state[latent() + input] = actual.signals().get(input).mean(from, to)
                    - assumed.signals().get(input).mean(from, to);
        }
        return state;
    }

    @Override
    public double[] step(double[] state, long step, double[][] jacobian) {
        Affine affine = steps.computeIfAbsent(step, key -> {
            double[] about = trueState(step * dt, (step + 1) * dt);
            double[][] own = new double[latent()][about.length];
            return new Affine(about, assumed.step(about, step, own), own);
        });
        Kernels.copyRows(affine.jacobian(), jacobian, jacobian.length, latent() + offsets());
        double[] next = new double[latent()];
        Arrays.setAll(next, a -> affine.at(a, state));
        return next;
    }

    /** Only readings need derivatives; estimates are decoded exactly. */
    @Override
    public double[][] decode(double[] state, double time, double[][] coordinates, int count, double[][][] derivatives) {
        if (derivatives.length == 0) {
            return assumed.decode(state, time, coordinates, count, derivatives);
        }
        Affine[] outputs = readings.computeIfAbsent(time, key -> atSensors(time, derivatives.length));
        double[][] values = new double[outputs.length][count];
        for (int i = 0; i < count; i++) {
            int sensor = Objects.requireNonNull(numbers.get(Nodes.point(coordinates, i)));
            for (int output = 0; output < outputs.length; output++) {
                Affine affine = outputs[output];
                double value = affine.at(sensor, state);
                double factor = 1;
                if (assumed.member()
                        .architecture()
                        .domain()
                        .outputs()
                        .get(output)
                        .log()) {
                    // Linear in the logarithm, so that it stays positive.
                    factor = Math.exp(value / affine.values()[sensor] - 1);
                    value = factor * affine.values()[sensor];
                }
                values[output][i] = value;
                Kernels.add(derivatives[output][i], factor, affine.jacobian()[sensor], affine.state().length);
            }
        }
        return values;
    }

    private Affine[] atSensors(double time, int outputs) {
        double[] about = trueState(time, time);
        int count = new Nodes(sensors).size();
        double[][][] own = new double[outputs][count][about.length];
        double[][] values = assumed.decode(about, time, sensors, count, own);
        Affine[] affine = new Affine[outputs];
        Arrays.setAll(affine, output -> new Affine(about, values[output], own[output]));
        return affine;
    }
}
