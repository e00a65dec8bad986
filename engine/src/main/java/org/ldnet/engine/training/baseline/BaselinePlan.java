package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.WholeFields;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.baseline.ScaledFields;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.RestingInputs;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.selection.ValidationPlan;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.TrainingJob;

/** What the training of a baseline has to work with. Making one refuses the data and settings that it cannot take. */
final class BaselinePlan {
    private static final int CHECK_SAMPLES = 16;
    private static final int CHECK_FRAMES = 40;

    final TrainingSettings given;

    /** With the form filled in. */
    final TrainingSettings chosen;

    final List<Sample> samples;
    final List<Sample> validation;
    final Domain domain;
    final FixedPoints mesh;
    final @Nullable Reduced earlier;

    private final Samples observed;
    private final Function<Reduced, Model> model;
    final Set<String> warnings;

    BaselinePlan(BaselineFamily family, TrainingJob job) {
        Model start = job.earlier();
        Normalization scales = job.scales();
        observed = job.observedSamples();
        given = job.settings();
        samples = observed.list();
        validation = job.observedValidation().list();
        earlier = start == null ? null : start.baseline().orElseThrow();
        warnings = job.warnings();
        model = reduced -> new Model(observed.encoding(), scales, job.settings(), reduced);
        checkSettings(job, family.settings());
        FixedPoints own = FixedPoints.of(samples, ModelKind.label(given));
        domain = earlier == null
                ? Domain.of(observed, scales)
                : earlier.form().domain().widened(observed);
        mesh = earlier == null ? own : earlier.form().mesh();
        chosen = earlier == null ? filled(family) : continued(earlier.form().settings());
        family.check(chosen, domain);
    }

    private void checkSettings(TrainingJob job, List<Setting<?>> used) {
        Roles roles = job.samples().encoding().roles();
        if (roles.isSteady() || !roles.pointInputs().isEmpty()) {
            throw new BadInputException(
                    "%s follows a field on fixed points through time, so it cannot take %s. Use an LDNet or the method linear."
                            .formatted(ModelKind.label(given), roles.isSteady() ? "steady runs" : "point inputs"));
        }
        for (Setting<Boolean> setting : List.of(INTERVALS, INITIAL_STATE)) {
            if (given.value(setting)) {
                throw new BadInputException(
                        "\"%s\" (%s) is for LDNets and the method linear. Turn it off, or use one of them in place of %s."
                                .formatted(setting.label(), setting, ModelKind.label(given)));
            }
        }
        TrainingSettings single = given.get(MEMBERS).orElse(1) == 1 ? given.without(MEMBERS) : given;
        job.with(single).warnOfIgnored(used);
    }

    private TrainingSettings filled(BaselineFamily family) {
        TrainingSettings own = given.only(family.settings());
        Specs specs = new Specs(
                own.with(TrainingSettings.DT_REF_SPREAD, 1.0).with(TrainingSettings.REST, RestingInputs.NONE),
                samples,
                domain);
        return family.withDefaults(own, specs, domain, mesh);
    }

    private TrainingSettings continued(TrainingSettings old) {
        return old.overriddenBy(given.only(List.of(SEED, END_TO_END, ALPHA, ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION)));
    }

    Model model(Reduced reduced) {
        return model.apply(reduced);
    }

    /** The user's validation samples if there are any, else up to this many folds; nothing held out if none can be made. */
    List<Fold> folds(int most) {
        return ValidationPlan.of(observed, validation, false, runs -> most, given.value(SEED))
                .folds();
    }

    List<ScaledFields> snapshots(List<Sample> some) {
        WholeFields whole = new WholeFields(mesh.points());
        List<ScaledFields> fields = some.stream()
                .map(sample -> ScaledFields.of(sample, whole, domain))
                .toList();
        whole.gapWarning(ModelKind.label(given)).ifPresent(warnings::add);
        return fields;
    }

    /** The squared NRMSE on a fixed part of some samples; NaN if there are none, and infinite if the model blows up. */
    double error(Reduced reduced, List<Sample> some) {
        List<Sample> part = Subsets.spread(some, CHECK_SAMPLES, CHECK_FRAMES);
        return Divergence.ifBounded(() -> new Errors().add(model(reduced), part).squaredNrmse())
                .orElse(Double.POSITIVE_INFINITY);
    }
}
