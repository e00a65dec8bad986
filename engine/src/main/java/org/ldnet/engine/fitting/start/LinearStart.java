package org.ldnet.engine.fitting.start;

import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.Priors;
import org.ldnet.engine.fitting.direct.Readout;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** Gives a model with a linear path its starting weights, from some training samples and no others. */
public final class LinearStart {
    /** Where the linear dynamics come from, and whether the networks are trained too. */
    public enum Recipe {
        /** A subspace fit, refined on the error of whole runs. The networks start at zero. */
        SUBSPACE,
        /** A bank of lags, refined likewise. It needs no unbroken stretch of observations. */
        LAGS,
        /** A subspace fit, after which the networks learn on pieces of growing length. For what no linear model follows. */
        MULTIPLE_SHOOTING
    }

    /** The linear dynamics come from at most this many steps and samples. */
    private static final int MOST_STEPS = 7000;

    private static final int MOST_SAMPLES = 48;

    /** A state that explains less than this share of what the first does is not counted. */
    private static final double LEAST_SINGULAR_VALUE = 0.03;

    private static final int MOST_ESTIMATED_STATES = 8;

    private static final int REFINING_STEPS = 25;
    private static final int DECODER_STEPS = 14;
    private static final int DECODER_FRAMES = 2000;
    private static final double DECODER_RIDGE = 1e-5;
    private static final int PIECE_STEPS = 12;
    private static final int FIRST_PIECE = 4;
    private static final int PIECE_GROWTH = 4;
    private static final int LONGEST_PIECE = 1100;

    private final TrainingSettings settings;
    private final List<Sample> samples;
    private final FieldCoefficients coefficients;
    private final List<StepSeries> series;
    private final Optional<SubspaceFit> subspace;

    /** Each is made once, and different ones may be made side by side. */
    private final Map<List<?>, AtomicReference<Member>> refined = new ConcurrentHashMap<>();

    /** It serves every model that has the same {@link #shared} settings. */
    public LinearStart(Architecture form, List<Sample> training) {
        settings = shared(form);
        samples = excerpt(training, form.ode().dt());
        coefficients = new FieldCoefficients(samples, form.domain());
        Architecture reduced = reducedForm(1);
        series = coefficients.samples().stream()
                .map(sample -> StepSeries.of(sample, reduced))
                .toList();
        subspace = SubspaceFit.of(series);
    }

    /** The settings of the linear dynamics on the field's leading modes. */
    static TrainingSettings shared(Architecture form) {
        return form.settings()
                .only(List.of(DT, DT_REF, DIRECT_INPUTS, TIME_INPUT, CYCLES, INITIAL_STATE, EQUILIBRIUM, REST, SEED))
                .with(METHOD, ModelKind.LINEAR)
                .with(SHARED_RANGE, true);
    }

    /** Some samples, evenly spread, and of a long one only its beginning. */
    private static List<Sample> excerpt(List<Sample> all, double dt) {
        double steps = all.stream()
                .mapToDouble(sample -> (sample.horizon() - sample.times()[0]) / dt + 1)
                .average()
                .orElseThrow();
        int count = (int) Math.max(1, Math.min(Math.min(MOST_SAMPLES, all.size()), MOST_STEPS / steps));
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .map(sample ->
                        Subsets.frames(sample, frame -> sample.times()[frame] <= sample.times()[0] + MOST_STEPS * dt))
                .toList();
    }

    /** Whether a recipe can give this many states. */
    public boolean supports(Recipe recipe, int order) {
        return recipe == Recipe.LAGS
                || subspace.filter(fit -> order <= fit.mostStates()).isPresent();
    }

    /** How many states the subspace fit's singular values call for; 0 if there is no such fit. */
    public int estimatedOrder() {
        return subspace.map(fit -> Arrays.stream(fit.singularValues())
                        .filter(value -> value > LEAST_SINGULAR_VALUE)
                        .count())
                .map(count -> (int) Math.max(1, Math.min(MOST_ESTIMATED_STATES, count)))
                .orElse(0);
    }

    /** Whether the subspace fit oscillates. */
    public boolean isOscillatory() {
        return subspace.filter(fit ->
                        Poles.isOscillatory(fit.dynamics(estimatedOrder()).transition(), longestRun() / 2.0))
                .isPresent();
    }

    private int longestRun() {
        return series.stream().mapToInt(StepSeries::steps).max().orElseThrow();
    }

    /** The RMSE of the refined linear dynamics on the leading modes of a fold's held-out side, or its training side if it has none. */
    public double error(Recipe recipe, int order, Fold fold, Workers workers) {
        return error(
                recipe,
                order,
                fold,
                sample -> {
                    Sample first = coefficients.reduce(Subsets.frames(fold.startOf(sample), 0, 1));
                    return FirstFrame.features(first, coefficients.domain());
                },
                workers);
    }

    /** The same without first observations: dynamics that read them are given the mean of the training runs'. */
    public double errorFromUsualStart(Recipe recipe, int order, Fold fold, Workers workers) {
        double[] usual = FirstFrame.usual(coefficients.samples(), coefficients.domain());
        return error(recipe, order, fold, sample -> usual, workers);
    }

    private double error(Recipe recipe, int order, Fold fold, Function<Sample, double[]> features, Workers workers) {
        Member model = refined(recipe, order, workers);
        Criterion criterion = new Criterion(model.architecture());

        List<Sample> held = excerpt(
                fold.heldOut().isEmpty() ? fold.training() : fold.heldOut(),
                model.architecture().ode().dt());
        IdentityHashMap<Sample, Forcing.Start> starts = new IdentityHashMap<>();
        List<Sample> reduced = new ArrayList<>();
        for (Sample sample : held) {
            Sample own = coefficients.reduce(sample);
            reduced.add(own);
            starts.put(
                    own,
                    model.architecture().readsFirstFrame()
                            ? new Forcing.Start(new double[0], features.apply(sample))
                            : Forcing.Start.ZERO);
        }
        Sampler sampler = new Sampler(
                criterion,
                reduced,
                own -> model.architecture().forcing(own, own.horizon(), 0, Objects.requireNonNull(starts.get(own))),
                reduced.size());
        double error = new Loss(criterion, workers)
                .error(sampler.draw(Integer.MAX_VALUE, reduced.size(), new MersenneTwister(1)), model.weights());
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : Math.sqrt(error);
    }

    /** Starting weights for a form. A recipe that cannot give its number of states gives way to the lags. */
    public double[] weights(Architecture form, Recipe wanted, RandomGenerator random, Workers workers) {
        Recipe recipe = supports(wanted, form.latent()) ? wanted : Recipe.LAGS;
        if (recipe != Recipe.MULTIPLE_SHOOTING) {
            return place(
                    LinearDynamics.of(refined(recipe, form.latent(), workers), coefficients.samples()),
                    form,
                    false,
                    random,
                    workers);
        }
        return place(subspace.orElseThrow().dynamics(form.latent()), form, true, random, workers);
    }

    private Member refined(Recipe recipe, int order, Workers workers) {
        AtomicReference<Member> slot = refined.computeIfAbsent(List.of(recipe, order), key -> new AtomicReference<>());
        synchronized (slot) {
            return slot.updateAndGet(known -> known == null ? refine(recipe, order, workers) : known);
        }
    }

    private Member refine(Recipe recipe, int order, Workers workers) {
        RandomGenerator random = RandomStreams.MEMBER.open(settings.value(SEED), -order);
        Architecture form = reducedForm(order);
        LinearDynamics first = recipe == Recipe.LAGS
                ? LinearDynamics.lags(order, series, random)
                : subspace.orElseThrow().dynamics(order);
        LinearPathWeights start = LinearPathWeights.of(first, form, coefficients.samples(), random);
        regressModes(form, start, random);
        Criterion criterion = new Criterion(form);
        new Descent(criterion, Priors.graded(form, samples), workers)
                .run(new Sampler(criterion, coefficients.samples()), start.weights(), REFINING_STEPS, random);
        return new Member(form, start.weights());
    }

    /** The modes' coefficients have no coordinates, so their decoder is a regression on the frames whose states are known. */
    private void regressModes(Architecture form, LinearPathWeights start, RandomGenerator random) {
        List<double[]> read = new ArrayList<>();
        List<double[]> wanted = new ArrayList<>();
        for (int s = 0; s < samples.size(); s++) {
            Sample sample = coefficients.samples().get(s);
            double[] states = MathArrays.concatenate(start.states().get(s));
            Trajectory path = new Trajectory(form.forcing(sample, sample.horizon()), states, states);
            for (int frame : Sampler.spread(sample.frames(), 1 + DECODER_FRAMES / samples.size(), random)) {
                double[] arguments = Readout.arguments(form, path, sample.times()[frame]);
                if (Readout.isBounded(List.of(arguments))) {
                    read.add(arguments);
                    wanted.add(Nodes.point(sample.outputs(), frame));
                }
            }
        }
        if (!read.isEmpty()) {
            new Readout(read, wanted, form.latent())
                    .fitLinear(form.decoder().layers().get(0), DECODER_RIDGE, start.weights());
        }
    }

    private Architecture reducedForm(int order) {
        return new Architecture(settings.with(LATENT, order), coefficients.domain());
    }

    /** Fits the linear decoder alone, to single frames whose states are given. */
    private void fitDecoder(
            LinearDynamics given, Architecture form, double[] weights, RandomGenerator random, Workers workers) {
        Architecture linear = new Architecture(form.settings().with(METHOD, ModelKind.LINEAR), form.domain());
        LinearPathWeights start = LinearPathWeights.of(given, linear, samples, random);
        Criterion criterion = new Criterion(linear);
        double[] penaltyWeights = Priors.even(linear);
        Arrays.fill(penaltyWeights, 0, linear.stateWeights(), 0);
        new Descent(criterion, penaltyWeights, workers)
                .run(
                        MultipleShooting.of(criterion, samples, start.states(), 0, random),
                        start.weights(),
                        DECODER_STEPS,
                        random);
        System.arraycopy(
                start.weights(),
                linear.stateWeights(),
                weights,
                form.stateWeights(),
                linear.weights() - linear.stateWeights());
    }

    /** Writes the dynamics into a form's weights, and fits the decoder to their states. */
    private double[] place(
            LinearDynamics given, Architecture form, boolean pieces, RandomGenerator random, Workers workers) {
        LinearPathWeights start = LinearPathWeights.of(given, form, samples, random);
        double[] weights = start.weights();
        Criterion criterion = new Criterion(form);
        fitDecoder(given, form, weights, random, workers);

        Descent descent = new Descent(criterion, Priors.graded(form, samples), workers);
        for (int length = FIRST_PIECE;
                pieces && length < Math.min(LONGEST_PIECE, longestRun());
                length *= PIECE_GROWTH) {
            descent.run(
                    MultipleShooting.of(criterion, samples, start.states(), length, random),
                    weights,
                    PIECE_STEPS,
                    random);
        }
        return weights;
    }
}
