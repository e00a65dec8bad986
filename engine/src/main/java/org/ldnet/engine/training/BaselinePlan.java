package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.internal.baseline.Mesh;
import org.ldnet.engine.internal.baseline.Reduced;
import org.ldnet.engine.internal.baseline.fitting.Snapshots;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** What the training of a baseline has to work with. Making one refuses the data and settings that it cannot take. */
final class BaselinePlan {
    private static final int DEFAULT_CODE = 8;
    private static final List<Integer> DEFAULT_DECODER = List.of(64);
    private static final List<Integer> DEFAULT_ODE = List.of(32, 32);
    private static final List<Integer> DEFAULT_LSTM = List.of(32);
    private static final double DEFAULT_ALPHA = 1e-4;

    /** Operator inference takes a step for each observation, but not more than this many in a sample. */
    private static final int MOST_POD_STEPS = 4000;

    /** Back-propagation keeps every step of a dozen samples in memory. */
    private static final int MOST_NETWORK_STEPS = 20_000;

    private static final int CHECK_SAMPLES = 16;
    private static final int CHECK_FRAMES = 40;

    final TrainingSettings given;

    /** With the form filled in, except for what operator inference chooses itself. */
    final TrainingSettings chosen;

    final List<Sample> samples;
    final List<Sample> validation;
    final Domain domain;
    final Mesh mesh;
    final @Nullable Reduced earlier;

    private final Function<Reduced, Model> model;
    private final Set<String> warnings;

    BaselinePlan(
            TrainingSettings given,
            Samples samples,
            List<Sample> validation,
            Normalization scales,
            @Nullable Reduced earlier,
            Set<String> warnings) {
        this.given = given;
        this.samples = samples.list();
        this.validation = validation;
        this.earlier = earlier;
        this.warnings = warnings;
        model = reduced -> new Model(samples.encoding(), scales, given, reduced);
        checkSettings();
        Mesh own = Mesh.of(this.samples, ModelKind.label(given));
        domain = earlier == null ? Domain.of(samples, scales) : earlier.form().domain();
        mesh = earlier == null ? own : earlier.form().mesh();
        chosen = earlier == null ? filled() : continued(earlier.form().settings());
        int steps = Architecture.steps(domain.horizon(), chosen.value(DT), 0);
        if (kind().hasAutoEncoder() && steps > MOST_NETWORK_STEPS) {
            throw new BadInputException("A sample has %s, and %s takes at most %s. Use a longer step (dt), or windows."
                    .formatted(Text.count(steps, "time step"), ModelKind.label(given), MOST_NETWORK_STEPS));
        }
    }

    /** The settings that a method reads. */
    static List<Setting<?>> used(ModelKind kind) {
        List<Setting<?>> used = new ArrayList<>(
                List.of(METHOD, SECONDS, ITERATIONS, SEED, THREADS, LATENT, DT, ALPHA, ALPHA_DYNAMICS, NORMALIZATION));
        if (kind.hasAutoEncoder()) {
            used.addAll(List.of(END_TO_END, DYNAMICS, RECONSTRUCTION, ALPHA_RECONSTRUCTION));
        }
        if (kind == ModelKind.AE_ODE) {
            used.addAll(List.of(DT_REF, EQUILIBRIUM));
        }
        return used;
    }

    private void checkSettings() {
        for (Setting<Boolean> setting : List.of(INTERVALS, INITIAL_STATE)) {
            if (given.value(setting)) {
                throw new BadInputException(
                        "\"%s\" (%s) is for LDNets alone. Turn it off, or use an LDNet in place of %s."
                                .formatted(setting.label(), setting, ModelKind.label(given)));
            }
        }
        if (kind() == ModelKind.AE_LSTM
                && given.get(DYNAMICS).orElse(DEFAULT_LSTM).size() > 1) {
            throw new BadInputException(
                    "The LSTM has one layer. Give one number of units for its dynamics, such as 32.");
        }
        TrainingSettings single = given.get(MEMBERS).orElse(1) == 1 ? given.without(MEMBERS) : given;
        TrainingSettings.ALL.stream()
                .filter(setting ->
                        !used(kind()).contains(setting) && !single.get(setting).equals(setting.defaultValue()))
                .forEach(setting -> warnings.add("\"%s\" (%s) is ignored: %s does not use it."
                        .formatted(setting.label(), setting, ModelKind.label(given))));
    }

    private TrainingSettings filled() {
        TrainingSettings own = given.only(used(kind()));
        Defaults defaults = new Defaults(own.with(TrainingSettings.DT_REF_SPREAD, 1.0), samples, domain.horizon());
        if (kind() == ModelKind.POD) {
            double step = defaults.spacing() * Math.ceil(domain.horizon() / defaults.spacing() / MOST_POD_STEPS);
            return own.with(DT, own.get(DT).orElse(step)).with(DT_REF, domain.horizon());
        }
        return defaults.candidates()
                .get(0)
                .only(kind() == ModelKind.AE_ODE ? List.of(DT, DT_REF) : List.of(DT))
                .with(
                        LATENT,
                        Math.min(DEFAULT_CODE, mesh.size() * domain.outputs().size() + 1))
                .with(RECONSTRUCTION, DEFAULT_DECODER)
                .with(DYNAMICS, kind() == ModelKind.AE_ODE ? DEFAULT_ODE : DEFAULT_LSTM)
                .with(ALPHA, DEFAULT_ALPHA)
                .overriddenBy(own);
    }

    private TrainingSettings continued(TrainingSettings old) {
        return old.overriddenBy(given.only(List.of(SEED, END_TO_END, ALPHA, ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION)));
    }

    ModelKind kind() {
        return given.value(METHOD);
    }

    Model model(Reduced reduced) {
        return model.apply(reduced);
    }

    /** The user's validation samples if there are any, else up to this many folds; nothing held out if none can be made. */
    List<Fold> folds(int most) {
        List<Fold> folds = validation.isEmpty()
                ? Fold.split(samples, most, true, RandomStreams.FOLDS.open(given.value(SEED), 0))
                : List.of();
        return folds.isEmpty() ? List.of(new Fold(samples, validation)) : folds;
    }

    List<Snapshots> snapshots(List<Sample> some) {
        return some.stream().map(sample -> Snapshots.of(sample, mesh, domain)).toList();
    }

    void noteGaps(List<Snapshots> snapshots) {
        long gaps = snapshots.stream().mapToLong(Snapshots::gaps).sum();
        if (gaps > 0) {
            warnings.add("%s needs whole fields, so %s filled in from neighbouring times or points."
                    .formatted(
                            ModelKind.label(given),
                            Text.count(gaps, "missing value") + (gaps == 1 ? " was" : " were")));
        }
    }

    /** The squared NRMSE on a fixed part of some samples; NaN if there are none, and infinite if the model blows up. */
    double error(Reduced reduced, List<Sample> some) {
        try {
            return new Errors()
                    .add(model(reduced), Subsets.spread(some, CHECK_SAMPLES, CHECK_FRAMES))
                    .squaredNrmse();
        } catch (BadInputException unbounded) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
