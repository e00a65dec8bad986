package org.ldnet.engine.model;

import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.decoder.Decoder;
import org.ldnet.engine.model.decoder.TableDecoder;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.ScaledSignal;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Everything about one LDNet but its weights. Those lie in one vector: the vector field's, then the map to the starting
 * state if there is one, then the decoder's. The field reads (s, u) and the decoder reads (s, [u], x); u is the inputs, then
 * time if it is one, then the {@link #cycles}. A steady model has no states, and its field no weights.
 */
public final class Architecture {
    public static final int MAX_WEIGHTS = 200_000;
    public static final int MAX_STEPS = 1_000_000;

    /** Time itself as a signal. Its far end is a power of two, so that reading it adds no rounding. */
    private static final Signal CLOCK = new Signal(new double[] {0, 0x1p200}, new double[] {0, 0x1p200}, false);

    private final ModelSpec spec;
    private final Domain domain;
    private final List<?> form;
    private final Ode ode;
    private final Decoder decoder;
    private final int directInputs;
    private final boolean timeInput;
    private final List<Double> cycles;
    private final int weights;
    private final int outputs;
    private final @Nullable Architecture coefficients;

    /** The settings must leave nothing of the form to be chosen. */
    public Architecture(TrainingSettings settings, Domain domain) {
        this(new ModelSpec(settings), domain);
    }

    public Architecture(ModelSpec spec, Domain domain) {
        this.spec = spec;
        this.domain = domain;
        form = spec.form();
        ode = Parts.ode(spec, domain);
        decoder = Parts.decoder(spec, domain, ode.weights());
        directInputs = Parts.directInputs(spec.settings(), domain);
        timeInput = spec.settings().value(TIME_INPUT);
        cycles = spec.cycles();
        weights = end(decoder);
        if (weights > MAX_WEIGHTS) {
            throw new BadInputException("The networks would have " + weights + " weights, and the limit is "
                    + MAX_WEIGHTS + ". Use fewer or narrower layers (dynamics, reconstruction).");
        }
        outputs = domain.outputs().size();
        coefficients = decoder instanceof TableDecoder table ? new Architecture(this, table) : null;
    }

    private Architecture(Architecture whole, TableDecoder table) {
        spec = whole.spec;
        domain = whole.domain;
        form = whole.form;
        ode = whole.ode;
        decoder = table.coefficients();
        directInputs = whole.directInputs;
        timeInput = whole.timeInput;
        cycles = whole.cycles;
        weights = whole.weights;
        outputs = table.table().rank();
        coefficients = null;
    }

    /** The table of modes, if that is its decoder. */
    public Optional<ModeTable> modes() {
        return decoder instanceof TableDecoder table ? Optional.of(table.table()) : Optional.empty();
    }

    /** Without a table of modes, itself. With one, the same weights up to that table: it reads no point, and gives the coefficients. */
    public Architecture coefficients() {
        return coefficients == null ? this : coefficients;
    }

    /** How many weights a spec comes to, even if they are too many. */
    public static int weights(ModelSpec spec, Domain domain) {
        return end(Parts.decoder(spec, domain, Parts.ode(spec, domain).weights()));
    }

    private static int end(Decoder decoder) {
        return decoder.layers().stream().mapToInt(Layers::end).max().orElseThrow();
    }

    /** The same model under other settings, such as another time step or regularisation. */
    public Architecture with(TrainingSettings other) {
        return new Architecture(spec.with(other), domain);
    }

    public ModelSpec spec() {
        return spec;
    }

    public TrainingSettings settings() {
        return spec.settings();
    }

    public Domain domain() {
        return domain;
    }

    public Ode ode() {
        return ode;
    }

    public Decoder decoder() {
        return decoder;
    }

    /** Equal for two that differ only in how they were fitted. */
    List<?> form() {
        return form;
    }

    /** Whether the two, on one domain, differ in nothing but how they were fitted. */
    public boolean hasSameForm(Architecture other) {
        return form.equals(other.form);
    }

    public int latent() {
        return ode.states();
    }

    public int outputs() {
        return outputs;
    }

    /** Whether the first part of the vector field, and of the decoder, is linear. */
    public boolean hasLinearPath() {
        return spec.hasLinearPath();
    }

    /** Whether the decoder's first network is that of the mode shapes, which reads only the point. */
    public boolean hasModeShapes() {
        return hasLinearPath() && !spec.hasModes() && !domain.axes().isEmpty();
    }

    /** False for the linear model, which is the linear path alone. */
    public boolean hasNetworks() {
        return spec.hasNetworks();
    }

    /** NN_dyn, if it {@link #hasNetworks}. */
    public Layers dynamicsNetwork() {
        return ode.field().layers().get(ode.field().layers().size() - 1);
    }

    /** NN_rec, if it {@link #hasNetworks}. */
    public Layers reconstructionNetwork() {
        return decoder.layers().get(decoder.layers().size() - 1);
    }

    /**
     * The periods whose sines and cosines are signals, in the unit of time: seconds for dates. After the inputs, and time if it
     * is one, each period P gives sin(2π d / P) and then cos(2π d / P), unscaled, where d is the sample's origin plus its clock.
     *
     * <p>Each is a signal with exact values at the clock's multiples of dt / 2, joined by straight lines. Steps and the decoder
     * read it like any other. So with a, m and b at a step's start, middle and end, its mean over the step is (a + 2 m + b) / 4,
     * and over the two halves (a + m) / 2 and (m + b) / 2.
     */
    public List<Double> cycles() {
        return cycles;
    }

    /** The number of inputs, with time if it is one and two for each cycle. */
    public int signals() {
        return ode.inputs() / ode.scheme().readingsPerStage();
    }

    /** How many inputs the decoder reads: all or none. */
    public int directInputs() {
        return directInputs;
    }

    public int weights() {
        return weights;
    }

    /** How many weights act through the latent states; they come first. */
    public int stateWeights() {
        return ode.weights();
    }

    /** The places of all weights as matrices, {@code [output][input]}: each layer, and the map to the starting state. */
    public List<int[][]> matrices() {
        List<int[][]> matrices = new ArrayList<>();
        ode.field().layers().forEach(layers -> matrices.addAll(layers.places()));
        if (readsFirstFrame()) {
            int[][] start = new int[latent()][];
            Arrays.setAll(
                    start,
                    a -> IntStream.range(ode.startWeight(a), ode.startWeight(a + 1))
                            .toArray());
            matrices.add(start);
        }
        decoder.layers().forEach(layers -> matrices.addAll(layers.places()));
        matrices.removeIf(matrix -> matrix.length == 0);
        return matrices;
    }

    public boolean readsFirstFrame() {
        return ode.startFeatures() > 0;
    }

    /** Covers a sample's clock from zero to the horizon. Only a model that starts from observations reads them. */
    public Forcing forcing(Sample sample, double horizon) {
        if (!readsFirstFrame()) {
            return forcing(sample, horizon, 0, Forcing.Start.ZERO);
        }
        double[] usual = domain.usualStart();
        if (usual != null && !FirstFrame.isAtStart(sample)) {
            return forcing(sample, horizon, 0, new Forcing.Start(new double[0], usual));
        }
        if (sample.frames() == 0) {
            throw new BadInputException("This model starts from a sample's first observations, and sample \""
                    + sample.id() + "\" has none. Add the output values for its first time to the table.");
        }
        return forcing(sample, horizon, 0, new Forcing.Start(new double[0], FirstFrame.features(sample, domain)));
    }

    /** Covers the clock from the start of a step on. */
    public Forcing forcing(Sample sample, double horizon, long firstStep, Forcing.Start start) {
        List<ScaledSignal> signals = new ArrayList<>();
        for (int input = 0; input < sample.inputs().size(); input++) {
            Domain.Column column = domain.inputs().get(input);
            signals.add(new ScaledSignal(sample.inputs().get(input), column.center(), column.width()));
        }
        if (timeInput) {
            signals.add(new ScaledSignal(CLOCK, domain.horizon() / 2, domain.horizon() / 2));
        }
        int steps = steps(horizon, ode.dt(), firstStep);
        signals.addAll(cycleSignals(sample.origin(), firstStep, steps));
        return new Forcing(ode, signals, firstStep, steps, start);
    }

    /** The last of a forcing's signals: those of the {@link #cycles}. They hold only within these steps. */
    public List<ScaledSignal> cycleSignals(double origin, long firstStep, int steps) {
        return cycles().stream()
                .flatMap(period -> Cycle.signals(period, origin, ode.dt(), firstStep, steps).stream())
                .toList();
    }

    /** The steps needed to reach past a time, so that the time lies between two states. */
    public int steps(double horizon) {
        return steps(horizon, ode.dt(), 0);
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
        int stages = ode.scheme().stages();
        long bytes = (long) Double.BYTES
                * steps(horizon)
                * (stages == 1 ? 1 : stages + 1)
                * (latent() * members + ode.inputs());
        if (bytes > Runtime.getRuntime().maxMemory() / 4) {
            throw new BadInputException("A sample's " + steps(horizon) + " steps would take " + (bytes >> 20)
                    + " MB for "
                    + members + " member(s) with " + latent()
                    + " latent states. Use a longer step (dt), shorter samples"
                    + " or fewer members, or give Java more memory (-Xmx).");
        }
    }

    /** Glorot-uniform matrices and zero biases; the starting state begins at zero. */
    public double[] initialWeights(RandomGenerator random) {
        double[] initial = new double[weights];
        ode.field().layers().forEach(layers -> layers.randomize(initial, random::nextDouble));
        decoder.layers().forEach(layers -> layers.randomize(initial, random::nextDouble));
        return initial;
    }

    /** The factor of each squared weight in the loss: alpha times the mean square, for each network. */
    public double[] penalties(double alphaDynamics, double alphaReconstruction) {
        double[] penalties = new double[weights];
        Arrays.fill(penalties, 0, stateWeights(), alphaDynamics / stateWeights());
        Arrays.fill(penalties, stateWeights(), weights, alphaReconstruction / (weights - stateWeights()));
        return penalties;
    }
}
