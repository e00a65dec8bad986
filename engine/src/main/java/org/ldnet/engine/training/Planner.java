package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Turns a learner's options and the samples into a plan, and refuses what does not fit before any training. */
record Planner(
        TrainingSettings settings,
        @Nullable Samples validation,
        @Nullable Normalization normalization,
        @Nullable Model earlier) {
    /** A continued model keeps its method. */
    ModelKind kind() {
        ModelKind asked = settings.value(TrainingSettings.METHOD);
        if (earlier != null && asked != ModelKind.LDNET && asked != earlier.kind()) {
            throw new BadInputException("The model to continue is %s, not %s. Choose its method, or train without it."
                    .formatted(ModelKind.label(earlier.chosenSettings()), ModelKind.label(settings)));
        }
        return earlier == null ? asked : earlier.kind();
    }

    Normalization scales(Samples samples, Optional<Model> start) {
        return start.map(Model::normalization)
                .or(() -> Optional.ofNullable(normalization))
                .orElseGet(() -> Normalization.fit(samples, settings.value(NORMALIZATION)));
    }

    BaselinePlan baselinePlan(Samples samples, Set<String> warnings) {
        Optional<Model> start = Optional.ofNullable(earlier);
        Normalization scales = scales(samples, start);
        return new BaselinePlan(
                settings.with(TrainingSettings.METHOD, kind()),
                samples.with(usable(samples, scales, start.isPresent())),
                validation == null ? List.of() : observed(validation),
                scales,
                start.flatMap(Model::baseline).orElse(null),
                warnings);
    }

    Plan plan(Samples read, Normalization scales, Optional<Model> start, Set<String> warnings) {
        boolean fromObservations = start.map(Model::startsFromObservations).orElse(settings.value(INITIAL_STATE));
        Samples samples = fromObservations ? read.fromFirstObservations() : read;
        List<Sample> validationSamples = validation == null
                ? List.of()
                : observed(fromObservations ? validation.fromFirstObservations() : validation);
        List<Sample> all = usable(samples, scales, start.isPresent());
        List<Sample> training = settings.get(POINTS)
                .map(most -> IntStream.range(0, all.size())
                        .mapToObj(i ->
                                Subsets.points(all.get(i), most, RandomStreams.POINTS.open(settings.value(SEED), i)))
                        .toList())
                .orElse(all);
        Domain domain = start.map(
                        model -> model.networks().get(0).architecture().domain())
                .orElseGet(() -> Domain.of(samples, scales));
        Defaults defaults = new Defaults(settings, all, domain.horizon());
        List<TrainingSettings> forms = defaults.candidates();
        List<Member> members = new ArrayList<>();
        for (Member member : start.map(Model::networks).orElse(List.of())) {
            members.add(
                    new Member(new Architecture(withFormOf(member, forms.get(0), warnings), domain), member.weights()));
        }
        List<Architecture> candidates = members.isEmpty()
                ? forms.stream().map(form -> new Architecture(form, domain)).toList()
                : List.of(members.get(0).architecture());
        int count = earlier == null ? defaults.members() : settings.get(MEMBERS).orElse(earlier.members());
        if (settings.value(INTERVALS) && validationSamples.isEmpty() && (count == 1 || earlier != null)) {
            throw new BadInputException(
                    "Prediction intervals (intervals) need data that the networks have not seen. Give"
                            + " a validation table, or "
                            + (earlier == null ? "two or more members." : "train a new model."));
        }
        Plan plan = new Plan(settings, candidates, count, members, training, validationSamples);
        Capacity.check(plan);
        return plan;
    }

    /** This run's settings, with the form and the last regularisation of a member that it continues. */
    private TrainingSettings withFormOf(Member member, TrainingSettings chosen, Set<String> warnings) {
        TrainingSettings old = member.architecture().settings();
        TrainingSettings merged = chosen.with(ALPHA, old.get(ALPHA).orElse(0.0));
        for (Setting<?> setting : Architecture.FORM) {
            boolean changed = !settings.get(setting).equals(setting.defaultValue());
            if (changed && !settings.get(setting).equals(old.get(setting))) {
                warnings.add(
                        "\"" + setting.label() + "\" (" + setting + ") is ignored: the continued model has its own.");
            }
            merged = merged.withText(setting.key(), old.toMap().getOrDefault(setting.key(), ""));
        }
        return merged;
    }

    /** The samples that have observations, after a check that there are some and that the scales are theirs. */
    private static List<Sample> usable(Samples samples, Normalization scales, boolean continued) {
        if (!scales.fits(samples.encoding())) {
            throw new BadInputException("The " + (continued ? "model to continue" : "normalisation")
                    + " was made for the columns " + scales.scales().keySet()
                    + ". Choose the same coordinates, inputs and outputs, in that order, or train without it.");
        }
        List<Sample> all = observed(samples);
        if (all.isEmpty()) {
            throw new BadInputException("There is no observed output to learn from. Check the output columns.");
        }
        return all;
    }

    private static List<Sample> observed(Samples samples) {
        return samples.list().stream().filter(sample -> sample.frames() > 0).toList();
    }
}
