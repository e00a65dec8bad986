package org.ldnet.engine.internal.ldnet;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.numerics.kernel.Layers;
import org.ldnet.engine.settings.Integrator;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Everything about one LDNet but its weights. Those lie in one vector: NN_dyn, then the map to the starting state (a row
 * per latent state) if there is one, then NN_rec. NN_dyn reads (s, u) and NN_rec reads (s, [u], x); time, if it is an
 * input, is the last of u.
 */
public final class Architecture {
    /** The settings that fix the form of a model, as opposed to how it is fitted. */
    public static final List<Setting<?>> FORM = List.of(
            LATENT,
            DYNAMICS,
            RECONSTRUCTION,
            DT,
            DT_REF,
            DT_REF_SPREAD,
            INTEGRATOR,
            LEAK,
            DIRECT_INPUTS,
            AVERAGE_INPUTS,
            TIME_INPUT,
            INITIAL_STATE,
            EQUILIBRIUM,
            MASK,
            LIFT,
            CUBIC_OUTPUT);

    public static final int MAX_WEIGHTS = 200_000;
    public static final int MAX_STEPS = 1_000_000;

    final int latent;
    final int inputs;
    final int directInputs;
    final int startFeatures;
    final double dt;
    /** The step in units of each latent state's time scale. */
    final double[] h;

    final boolean leak;
    final boolean averageInputs;
    final boolean timeInput;
    final boolean cubic;
    final Integrator integrator;
    final double @Nullable [] equilibrium;
    final @Nullable Boundary boundary;
    final Layers dynamics;
    final Layers reconstruction;

    private final TrainingSettings settings;
    private final Domain domain;
    private final List<?> form;

    /** The settings must leave nothing of the form to be chosen. */
    public Architecture(TrainingSettings settings, Domain domain) {
        this.settings = settings;
        this.domain = domain;
        form = FORM.stream().map(settings::get).toList();
        latent = settings.value(LATENT);
        timeInput = settings.value(TIME_INPUT);
        inputs = domain.inputs().size() + (timeInput ? 1 : 0);
        directInputs = settings.value(DIRECT_INPUTS) ? inputs : 0;
        startFeatures = settings.value(INITIAL_STATE) ? domain.anchors().length * outputs() : 0;
        dt = settings.value(DT);
        h = new double[latent];
        double step = dt / settings.value(DT_REF);
        double spread = settings.get(DT_REF_SPREAD).orElse(1.0);
        Arrays.setAll(h, a -> step * StrictMath.pow(spread, latent == 1 ? 0 : a / (latent - 1.0) - 0.5));
        leak = settings.value(LEAK);
        averageInputs = settings.value(AVERAGE_INPUTS);
        cubic = settings.value(CUBIC_OUTPUT);
        integrator = settings.value(INTEGRATOR);
        equilibrium = settings.get(EQUILIBRIUM)
                .map(values -> scaledEquilibrium(values, domain, settings.value(TIME_INPUT)))
                .orElse(null);
        boundary = Boundary.of(settings.get(MASK), settings.get(LIFT), domain).orElse(null);
        dynamics = new Layers(latent + inputs, settings.value(DYNAMICS), latent, 0);
        reconstruction = new Layers(
                latent + directInputs + domain.axes().size(),
                settings.value(RECONSTRUCTION),
                outputs(),
                dynamics.end() + latent * startFeatures);
        if (weights() > MAX_WEIGHTS) {
            throw new BadInputException("The networks would have " + weights() + " weights, and the limit is "
                    + MAX_WEIGHTS + ". Use fewer or narrower layers (dynamics, reconstruction).");
        }
    }

    public TrainingSettings settings() {
        return settings;
    }

    public Domain domain() {
        return domain;
    }

    /** Whether the two, on one domain, differ in nothing but how they were fitted. */
    public boolean hasSameForm(Architecture other) {
        return form.equals(other.form);
    }

    public int latent() {
        return latent;
    }

    public int outputs() {
        return domain.outputs().size();
    }

    public int weights() {
        return reconstruction.end();
    }

    /** How many weights act through the latent states; they come first. */
    public int stateWeights() {
        return reconstruction.start();
    }

    /** The places of all weights as matrices, {@code [output][input]}: each layer, and the map to the starting state. */
    public List<int[][]> matrices() {
        List<int[][]> matrices = new ArrayList<>(dynamics.places());
        if (readsFirstFrame()) {
            int[][] start = new int[latent][];
            Arrays.setAll(
                    start,
                    a -> IntStream.range(startWeight(a), startWeight(a + 1)).toArray());
            matrices.add(start);
        }
        matrices.addAll(reconstruction.places());
        return matrices;
    }

    /** Where the weights that give one starting state begin. */
    int startWeight(int state) {
        return dynamics.end() + state * startFeatures;
    }

    public boolean readsFirstFrame() {
        return startFeatures > 0;
    }

    /** The steps needed to reach past a time, so that the time lies between two states. */
    public int steps(double horizon) {
        return steps(horizon, dt, 0);
    }

    /** The same at any time step, from the start of a given step on. */
    public static int steps(double horizon, double dt, long firstStep) {
        if (!(horizon / dt - firstStep < MAX_STEPS)) {
            throw new BadInputException("A sample lasts " + horizon + ", which at a time step (dt) of " + dt
                    + " is more than the limit of " + MAX_STEPS
                    + " steps. Use a longer step, shorter samples, or check the unit of the time column.");
        }
        return (int) Math.max(0, horizon / dt - firstStep) + 1;
    }

    /** Refuses a sample whose states, for this many members, would take more than a quarter of the heap. */
    public void requireRoom(double horizon, int members) {
        long bytes = (long) Double.BYTES
                * steps(horizon)
                * (integrator == Integrator.EULER ? 1 : 5)
                * (latent * members + inputs);
        if (bytes > Runtime.getRuntime().maxMemory() / 4) {
            throw new BadInputException("A sample's " + steps(horizon) + " steps would take " + (bytes >> 20)
                    + " MB for "
                    + members + " member(s) with " + latent + " latent states. Use a longer step (dt), shorter samples"
                    + " or fewer members, or give Java more memory (-Xmx).");
        }
    }

    /** Glorot-uniform matrices and zero biases; the starting state begins at zero. */
    public double[] initialWeights(RandomGenerator random) {
        double[] weights = new double[weights()];
        dynamics.randomize(weights, random::nextDouble);
        reconstruction.randomize(weights, random::nextDouble);
        return weights;
    }

    /** The factor of each squared weight in the loss: alpha times the mean square, for each network. */
    public double[] penalties(double alphaDynamics, double alphaReconstruction) {
        double[] penalties = new double[weights()];
        Arrays.fill(penalties, 0, stateWeights(), alphaDynamics / stateWeights());
        Arrays.fill(penalties, stateWeights(), weights(), alphaReconstruction / (weights() - stateWeights()));
        return penalties;
    }

    /** The inputs at rest as the networks see them. */
    public static double[] scaledEquilibrium(List<Double> values, Domain domain, boolean timeInput) {
        List<Domain.Column> inputs = domain.inputs();
        if (timeInput) {
            throw new BadInputException("A system that has time as an input has no state of rest."
                    + " Turn off either \"Use time as an input\" (time-input) or \"Inputs at rest\" (equilibrium).");
        }
        if (values.size() != 1 && values.size() != inputs.size()) {
            throw new BadInputException("Inputs at rest (equilibrium) has " + values.size()
                    + " values. Give one for all inputs, or one for each of "
                    + inputs.stream().map(Domain.Column::name).toList() + ".");
        }
        double[] scaled = new double[inputs.size()];
        Arrays.setAll(scaled, i -> inputs.get(i).apply(values.get(values.size() == 1 ? 0 : i)));
        return scaled;
    }
}
