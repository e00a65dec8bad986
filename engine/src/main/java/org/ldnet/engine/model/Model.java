package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.model.domain.History;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** A trained model in the user's units: one or more LDNets whose predictions are averaged, or a baseline. Immutable. */
@Api
public final class Model {
    /** For the engine's own use: why a level is refused. */
    public static final String NO_INTERVALS =
            "This model has no prediction intervals. Train it with \"Prediction intervals\""
                    + " (intervals) on, or predict without a level.";

    private final Encoding encoding;
    private final Normalization normalization;
    private final TrainingSettings settings;
    final Body body;
    final Diagnostics diagnostics;
    private final @Nullable Verdict verdict;
    private final @Nullable History history;
    private final Domain domain;
    private final TrainingSettings chosen;

    /**
     * All that a model remembers at the start of a time step.
     *
     * @param step the step's number on the sample's clock, from 0
     * @param values the states of each member in turn
     */
    public record State(long step, double[] values) {}

    /**
     * For the engine's own use: what was measured of the trained model. Any part may be empty.
     *
     * @param latentRanges the least and greatest value of each of the first member's latent states in training
     * @param calibrations one for each output
     * @param errors how each output's held-out errors behaved in time and space
     * @param forecasts the same for the filter
     */
    public record Diagnostics(
            double[][] latentRanges,
            List<IntervalCalibration> calibrations,
            List<ErrorModel> errors,
            ForecastErrors forecasts) {
        public static final Diagnostics NONE = new Diagnostics(new double[0][], List.of());

        public Diagnostics(double[][] latentRanges, List<IntervalCalibration> calibrations) {
            this(latentRanges, calibrations, List.of());
        }

        public Diagnostics(double[][] latentRanges, List<IntervalCalibration> calibrations, List<ErrorModel> errors) {
            this(latentRanges, calibrations, errors, ForecastErrors.NONE);
        }
    }

    /** For the engine's own use: get a model from a learner or from {@link ModelFile}. */
    public Model(Encoding encoding, Normalization normalization, TrainingSettings settings, List<Member> members) {
        this(encoding, normalization, settings, new Body.Networks(members), Diagnostics.NONE, null, null);
    }

    /** For the engine's own use. */
    public Model(Encoding encoding, Normalization normalization, TrainingSettings settings, Reduced baseline) {
        this(encoding, normalization, settings, new Body.Baseline(baseline), Diagnostics.NONE, null, null);
    }

    private Model(
            Encoding encoding,
            Normalization normalization,
            TrainingSettings settings,
            Body body,
            Diagnostics diagnostics,
            @Nullable Verdict verdict,
            @Nullable History history) {
        this.encoding = encoding;
        this.normalization = normalization;
        this.settings = settings;
        this.body = body;
        this.diagnostics = diagnostics;
        this.verdict = verdict;
        this.history = history;
        domain = body.domain();
        chosen = body.settings().get(0);
    }

    /** The method that was asked for. An LDNet stays one where its members turned out to need no networks. */
    public ModelKind kind() {
        ModelKind own = chosen.value(TrainingSettings.METHOD);
        return own == ModelKind.LINEAR ? settings.value(TrainingSettings.METHOD) : own;
    }

    /** The column roles, and all else that reading a table needs. */
    public Encoding encoding() {
        return encoding;
    }

    public Normalization normalization() {
        return normalization;
    }

    /** The settings as the user gave them. */
    public TrainingSettings settings() {
        return settings;
    }

    /** The settings of the first member, with the choices that training made filled in. */
    public TrainingSettings chosenSettings() {
        return chosen;
    }

    /** How good its training found it to be. A model file of format version 1 or 2 has none. */
    public Optional<Verdict> verdict() {
        return Optional.ofNullable(verdict);
    }

    /** What its training tried, with each candidate's held-out errors and its share of the model. It has no rows if the verdict has none. */
    public MemoryTable leaderboard() {
        return Standing.table(
                verdict().map(Verdict::leaderboard).orElse(List.of()),
                encoding.roles().outputs());
    }

    public int members() {
        return body.weights().size();
    }

    /** The number of weights in all members together. */
    public int weights() {
        return body.weights().stream().mapToInt(weights -> weights.length).sum();
    }

    /** The number of latent states of the first member; 0 in a steady model. */
    public int latentStates() {
        return domain.steady() ? 0 : chosen.value(TrainingSettings.LATENT);
    }

    /** The first member's time step; 1 in a steady model, which is read at time zero. */
    public double timeStep() {
        return domain.steady() ? 1 : chosen.value(TrainingSettings.DT);
    }

    /** The duration of the longest training sample. */
    public double horizon() {
        return domain().horizon();
    }

    /** The smallest value of an output in the training data. */
    public double outputMin(int output) {
        return domain().outputs().get(output).min();
    }

    public double outputMax(int output) {
        return domain().outputs().get(output).max();
    }

    /** The outputs that are learned on a logarithmic scale. Their predictions and intervals are positive. */
    public List<String> logarithmicOutputs() {
        return domain().outputs().stream()
                .filter(Domain.Column::log)
                .map(Domain.Column::name)
                .toList();
    }

    /** The smallest value of a coordinate in the training data. Any point inputs follow the coordinates. */
    public double coordinateMin(int axis) {
        return domain().axes().get(axis).min();
    }

    public double coordinateMax(int axis) {
        return domain().axes().get(axis).max();
    }

    /** The smallest value of an input signal in the training data, numbered as in {@link Encoding#inputNames}. */
    public double inputMin(int signal) {
        return domain().inputs().get(signal).min();
    }

    public double inputMax(int signal) {
        return domain().inputs().get(signal).max();
    }

    /** Whether a simulation reads the sample's first observations. */
    public boolean startsFromObservations() {
        return !networks().isEmpty() && networks().get(0).architecture().readsFirstFrame();
    }

    /** Whether it refuses a sample without first observations. A model whose training found that start by itself does not. */
    public boolean needsObservations() {
        return startsFromObservations() && domain.usualStart() == null;
    }

    /**
     * For the engine's own use: the scaled features from which a run starts if it has no observations at the zero of its clock.
     * Present only if training found the start. Such a model never moves a clock to a later first observation.
     */
    public Optional<double[]> usualStart() {
        return Optional.ofNullable(domain.usualStart()).map(double[]::clone);
    }

    /** For the engine's own use: the same model with a usual start, which drops all that was measured. */
    public Model withUsualStart(double[] features) {
        Domain started = domain.withUsualStart(features);
        return with(networks().stream()
                .map(member -> new Member(new Architecture(member.architecture().spec(), started), member.weights()))
                .toList());
    }

    /** The periods of the cycles that it follows, in seconds for dates. A simulation of such a model needs its sample's origin. */
    public List<Double> cycles() {
        return networks().isEmpty()
                ? List.of()
                : networks().get(0).architecture().cycles();
    }

    /** Whether it was trained to give prediction intervals. */
    public boolean hasIntervals() {
        return !diagnostics.calibrations().isEmpty();
    }

    /** For the engine's own use: refuses a level that this model has no intervals for. */
    public List<IntervalCalibration> requireIntervals(double level) {
        checkLevel(level);
        if (!hasIntervals()) {
            throw new BadInputException(NO_INTERVALS);
        }
        return diagnostics.calibrations();
    }

    /** Refuses a level of intervals that no model can have. */
    public static void checkLevel(double level) {
        if (!(level > 0 && level <= IntervalCalibration.MAX_LEVEL)) {
            throw new BadInputException(
                    "The level of the intervals (level) cannot be %s. Give a share above 0 and up to %s, such as 0.9."
                            .formatted(Text.number(level), IntervalCalibration.MAX_LEVEL));
        }
    }

    /** The length of a {@link State}'s values. */
    public int stateSize() {
        return body.stateSize();
    }

    /** The same for models that step alike, so that a stored {@link State} can be told from another model's. */
    public int fingerprint() {
        return body.weights().stream()
                .mapToInt(Arrays::hashCode)
                .reduce(Double.hashCode(timeStep()), (hash, next) -> 31 * hash + next);
    }

    /** The same model, stepped at another time step. A model with a linear path keeps its own, at which it is exact. */
    public Model withTimeStep(double dt) {
        return new Model(encoding, normalization, settings, body.withTimeStep(dt), diagnostics, verdict, history);
    }

    /**
     * Runs the dynamics from time zero to the horizon, which may lie past that of training. A model with
     * {@link #cycles} refuses, since it needs the date.
     */
    public Simulation simulate(List<Signal> inputs, double horizon) {
        return simulate(undated(inputs), horizon);
    }

    /** The same for a sample's inputs. Its first frame is read if {@link #startsFromObservations()}; no other is. */
    public Simulation simulate(Sample sample, double horizon) {
        return simulate(sample, horizon, new RunCache(Long.MAX_VALUE));
    }

    /** For the engine's own use: the same, with what earlier runs have left. */
    public Simulation simulate(Sample sample, double horizon, RunCache cache) {
        return simulate(sample, horizon, null, cache);
    }

    /**
     * Goes on from a state that an earlier simulation of this model reached. The clock is still the sample's. A model
     * with {@link #cycles} refuses, since it needs the date.
     */
    public Simulation resume(List<Signal> inputs, double horizon, State from) {
        return resume(undated(inputs), horizon, from);
    }

    /** The same for a sample's inputs and origin. */
    public Simulation resume(Sample sample, double horizon, State from) {
        if (from.values().length != stateSize() || from.step() < 0) {
            throw new IllegalArgumentException("The state is not one of this model");
        }
        return simulate(sample, horizon, from, new RunCache(Long.MAX_VALUE));
    }

    private Sample undated(List<Signal> inputs) {
        if (!cycles().isEmpty()) {
            throw new BadInputException("This model follows the time of year or of day (cycles), so it needs the date"
                    + " at which the run starts. Pass Sample.unobserved(origin, inputs) in place of the inputs, with"
                    + (encoding.timeIsDate()
                            ? " that date in seconds since 1970."
                            : " the time column's value at that start."));
        }
        return Sample.unobserved(0, inputs);
    }

    private Simulation simulate(Sample sample, double horizon, @Nullable State from, RunCache cache) {
        if (sample.inputs().size() != domain.inputs().size()) {
            throw new IllegalArgumentException("The model needs the inputs " + encoding.inputNames());
        }
        return new Simulation(
                this,
                body.respond(encoding.withSteps(sample), horizon, from, cache),
                from == null ? 0 : from.step(),
                from == null && domain.usualStart() != null && !FirstFrame.isAtStart(sample));
    }

    /** The prediction for each of a sample's rows: {@code [output][row]}. */
    public double[][] predict(Sample given) {
        Sample sample = needsObservations()
                ? new Samples(encoding, List.of(given), List.of())
                        .fromFirstObservations()
                        .list()
                        .get(0)
                : given;
        return simulate(sample, sample.horizon()).evaluate(sample.rowTimes(), sample.coordinates(), sample.rows());
    }

    /** For the engine's own use: the LDNets; none in a baseline. */
    public List<Member> networks() {
        return body instanceof Body.Networks networks ? networks.members() : List.of();
    }

    /** For the engine's own use: the table of modes, if that is the decoder. */
    public Optional<ModeTable> modes() {
        return networks().isEmpty()
                ? Optional.empty()
                : networks().get(0).architecture().modes();
    }

    /** For the engine's own use: the same model with its table of modes at other points. */
    public Model with(ModeTable table) {
        Domain moved = domain.with(table);
        List<Member> members = networks().stream()
                .map(member -> new Member(new Architecture(member.architecture().spec(), moved), member.weights()))
                .toList();
        return new Model(encoding, normalization, settings, new Body.Networks(members), diagnostics, verdict, history);
    }

    /** The nodes of its mesh, as {@code [axis][node]} in a new array; empty unless its decoder is a table of modes. */
    public Optional<double[][]> nodes() {
        return modes().map(table ->
                Arrays.stream(table.nodes().coordinates()).map(double[]::clone).toArray(double[][]::new));
    }

    /** For the engine's own use. */
    public Optional<Reduced> baseline() {
        return body instanceof Body.Baseline baseline ? Optional.of(baseline.reduced()) : Optional.empty();
    }

    /** For the engine's own use. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** For the engine's own use. */
    public Model with(Diagnostics measured) {
        return new Model(encoding, normalization, settings, body, measured, verdict, history);
    }

    /** For the engine's own use. */
    public Model with(@Nullable Verdict judged, @Nullable History trainedOn) {
        return new Model(encoding, normalization, settings, body, diagnostics, judged, trainedOn);
    }

    /** For the engine's own use: other members on the same columns and scales. Nothing that was measured is kept. */
    public Model with(List<Member> members) {
        return new Model(encoding, normalization, settings, members);
    }

    /** For the engine's own use: empty if it is not known what the model was trained on. */
    public Optional<History> history() {
        return Optional.ofNullable(history);
    }

    /** For the engine's own use. */
    public Domain domain() {
        return domain;
    }
}
