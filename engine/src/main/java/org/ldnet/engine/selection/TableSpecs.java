package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.FIND_CODES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_FLOOR;
import static org.ldnet.engine.settings.TrainingSettings.FIND_LAGS;
import static org.ldnet.engine.settings.TrainingSettings.FIND_MODES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_START;
import static org.ldnet.engine.settings.TrainingSettings.FIND_STEPS;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.LOG_SCALE;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODES;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.modes.OperatorRecipe;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.dynamics.Products;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Completes the user's settings to models whose decoder is a table of modes. */
public final class TableSpecs {
    /** The settings that every table of modes reads. */
    private static final List<Setting<?>> COMMON =
            List.of(METHOD, SECONDS, ITERATIONS, SEED, THREADS, INTERVALS, MEMBERS, LATENT, DT, NORMALIZATION);

    /** The settings that POD reads. */
    public static final List<Setting<?>> POD = commonAnd(ALPHA, ALPHA_DYNAMICS);

    /** With fewer points, a network of the coordinates knows more of the space between them than their neighbours do. */
    public static final int LEAST_POINTS = 64;

    /** Those that leave the choice of the decoder open. */
    private static final List<Setting<?>> NEUTRAL = commonAnd(
            MODES,
            DIRECT_INPUTS,
            FIND_STEPS,
            FIND_CODES,
            FIND_FLOOR,
            FIND_START,
            FIND_CYCLES,
            FIND_MODES,
            FIND_LAGS,
            LOG_SCALE);

    /** Those that it also reads where it is asked for. */
    private static final List<Setting<?>> ITS_OWN =
            List.of(LINEAR_PATH, DYNAMICS, RECONSTRUCTION, ALPHA, ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION);

    private static final int LEAST_FRAMES = 4;
    private static final int HIDDEN = 64;
    private static final int DYNAMICS_HIDDEN = 8;

    /**
     * The size of some operators.
     *
     * @param modes how many of the states are modes
     * @param degree 0 for linear ones, and 1 with bilinear terms. From 2 on, so many leading states have quadratic terms too.
     */
    record Shape(OperatorRecipe recipe, int modes, int degree, double ridge) {
        Shape withModes(int count) {
            return new Shape(recipe, count, degree, ridge);
        }

        Shape withDegree(int other) {
            return new Shape(recipe, modes, other, ridge);
        }

        Shape withRidge(double other) {
            return new Shape(recipe, modes, degree, other);
        }

        Shape from(int source) {
            return new Shape(new OperatorRecipe(source, recipe.remembers(), false), modes, degree, ridge);
        }

        Shape remembering(boolean remembers) {
            return new Shape(new OperatorRecipe(recipe.source(), remembers, false), modes, degree, ridge);
        }
    }

    static final Shape USUAL = new Shape(OperatorRecipe.PLAIN, 16, 0, 1e-8);

    private final TrainingSettings given;
    private final Domain domain;
    private final double step;

    public TableSpecs(TrainingSettings given, List<Sample> samples, Domain domain) {
        this.given = given;
        this.domain = domain;
        step = given.get(DT).orElseGet(() -> TimeScales.frameStep(samples, domain));
    }

    private static List<Setting<?>> commonAnd(Setting<?>... others) {
        return Stream.concat(COMMON.stream(), Stream.of(others)).toList();
    }

    /** Whether the user has asked for a table of modes, and for nothing else. */
    public static boolean isRequired(TrainingSettings given) {
        return given.value(METHOD) == ModelKind.POD
                || (given.get(MODES).orElse(false) && !given.value(METHOD).hasAutoEncoder());
    }

    /** Whether the settings and the roles leave room for one. It refuses what cannot go with one that is asked for. */
    public static boolean isAllowed(TrainingSettings given, Roles roles) {
        if (!isRequired(given)) {
            return given.get(MODES).isEmpty()
                    && !given.value(METHOD).hasAutoEncoder()
                    && !given.get(LOG_SCALE).orElse(false)
                    && NEUTRAL.containsAll(given.changed())
                    && roles.pointInputs().isEmpty();
        }
        if (!roles.pointInputs().isEmpty() || given.value(INITIAL_STATE)) {
            throw new BadInputException(
                    "%s has one value at each fixed point and one start, so it cannot take %s. Use an LDNet without it."
                            .formatted(
                                    name(given),
                                    given.value(INITIAL_STATE)
                                            ? "first observations (initial-state)"
                                            : "point inputs"));
        }
        return true;
    }

    /** Whether samples on fixed points show enough for a regression. One on logarithms would not be a sum of modes. */
    public static boolean suits(List<Sample> samples, Domain domain) {
        return domain.outputs().stream().noneMatch(Domain.Column::log)
                && (domain.steady()
                        ? !domain.inputs().isEmpty() && samples.size() > 1
                        : samples.stream().anyMatch(sample -> sample.frames() >= LEAST_FRAMES));
    }

    /** For messages. */
    public static String name(TrainingSettings given) {
        return given.value(METHOD) == ModelKind.POD ? ModelKind.label(given) : "A table of modes (modes)";
    }

    /** The settings that one reads where it is asked for. */
    public static List<Setting<?>> settings(ModelKind method) {
        List<Setting<?>> read = new ArrayList<>(method == ModelKind.POD ? POD : NEUTRAL);
        read.addAll(method == ModelKind.POD ? List.of() : ITS_OWN);
        read.remove(LOG_SCALE);
        return read;
    }

    Optional<Double> fixedRidge() {
        return given.get(ALPHA_DYNAMICS).or(() -> given.get(ALPHA));
    }

    boolean allowsNetworks() {
        return given.value(METHOD) == ModelKind.LDNET;
    }

    /** Whether the user's settings are for networks, so that a model without them must not win. */
    boolean needsNetworks() {
        return given.get(DYNAMICS).isPresent() || given.get(RECONSTRUCTION).isPresent();
    }

    boolean allowsProducts() {
        return given.value(METHOD) != ModelKind.LINEAR && !domain.steady();
    }

    boolean hasDirectInputs() {
        return !given.changed().contains(DIRECT_INPUTS) || given.value(DIRECT_INPUTS);
    }

    /** What is tried if nothing has been chosen. */
    public Candidate first() {
        return needsNetworks() ? withNetworks(USUAL, false) : operators(USUAL);
    }

    /** In closed form. */
    Candidate operators(Shape shape) {
        ModelSpec spec = spec(shape);
        return new Candidate(
                (spec.isLinear() ? "Linear model" : "Operator inference") + on(shape), spec, shape.recipe());
    }

    /** @param refines whether the dynamics learn too, and not only the decoder */
    Candidate withNetworks(Shape shape, boolean refines) {
        ModelSpec spec = spec(shape);
        TrainingSettings form = spec.settings().with(METHOD, ModelKind.LDNET).with(RECONSTRUCTION, List.of(HIDDEN));
        form = domain.steady() ? form : form.with(DYNAMICS, List.of(refines ? DYNAMICS_HIDDEN : 1));
        OperatorRecipe recipe = shape.recipe();
        return new Candidate(
                (domain.steady()
                                ? "Network"
                                : refines ? "Refined operators and networks" : "Operator inference and a network")
                        + on(shape),
                spec.with(
                        form.overriddenBy(given.only(List.of(DYNAMICS, RECONSTRUCTION, ALPHA, ALPHA_RECONSTRUCTION)))),
                new OperatorRecipe(recipe.source(), recipe.remembers(), refines));
    }

    private String on(Shape shape) {
        int source = shape.recipe().source();
        return " on "
                + (source == OperatorRecipe.ALL_OUTPUTS
                        ? "modes"
                        : "the modes of " + domain.outputs().get(source).name());
    }

    private ModelSpec spec(Shape shape) {
        TrainingSettings form = given.only(List.of(SEED, NORMALIZATION))
                .with(METHOD, ModelKind.LINEAR)
                .with(MODES, true)
                .with(ALPHA_DYNAMICS, fixedRidge().orElse(shape.ridge()));
        if (domain.steady()) {
            return new ModelSpec(form);
        }
        int states = given.get(LATENT).orElse(shape.modes() * (shape.recipe().remembers() ? 2 : 1));
        int modes = shape.recipe().modes(states);
        List<String> terms = new ArrayList<>();
        if (shape.degree() > 0 && !domain.inputs().isEmpty()) {
            terms.add(Products.name(Products.Bilinear.KEY, modes));
        }
        if (shape.degree() > 1) {
            terms.add(Products.name(Products.Quadratic.KEY, Math.min(modes, shape.degree())));
        }
        return new ModelSpec(
                form.with(LATENT, states).with(DT, step).with(DT_REF, step).with(DIRECT_INPUTS, hasDirectInputs()),
                terms);
    }
}
