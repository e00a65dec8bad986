package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.selection.LogOutputs;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Turns a job into a plan for LDNets, and refuses what does not fit before any training. */
final class Planner {
    private final TrainingJob job;
    private final TrainingSettings settings;

    Planner(TrainingJob job) {
        this.job = job;
        settings = job.settings();
    }

    /** The model to start from is the job's earlier one, or a checkpoint's with its folds. */
    TrainingPlan plan(Normalization scales, Optional<Model> start, @Nullable Folding resumed) {
        Model earlier = job.earlier();
        boolean fromObservations = start.map(Model::startsFromObservations).orElse(settings.value(INITIAL_STATE));
        UnaryOperator<Samples> clock = fromObservations ? Samples::fromFirstObservations : UnaryOperator.identity();
        Samples samples = clock.apply(job.observedSamples());
        List<Sample> validationSamples = clock.apply(job.observedValidation()).list();
        List<Sample> all = samples.list();
        List<Sample> training = settings.get(POINTS)
                .map(most -> IntStream.range(0, all.size())
                        .mapToObj(i ->
                                Subsets.points(all.get(i), most, RandomStreams.POINTS.open(settings.value(SEED), i)))
                        .toList())
                .orElse(all);
        Domain domain = start.map(
                        model -> model.networks().get(0).architecture().domain())
                .orElseGet(() -> LogOutputs.choose(
                        Domain.of(samples, scales),
                        settings,
                        samples.forScales().list()));
        Defaults defaults =
                domain.steady() ? new SteadyDefaults(settings, all, domain) : new Defaults(settings, all, domain);
        List<TrainingSettings> forms = defaults.needsLinearPath()
                ? List.of(defaults.withLinearPath(Defaults.USUAL_LATENT))
                : defaults.candidates();
        List<Member> members = new ArrayList<>();
        for (Member member : start.map(Model::networks).orElse(List.of())) {
            members.add(new Member(new Architecture(withFormOf(member, forms.get(0)), domain), member.weights()));
        }
        List<Architecture> candidates = members.isEmpty()
                ? forms.stream().map(form -> new Architecture(form, domain)).toList()
                : List.of(members.get(0).architecture());
        int count = earlier == null ? defaults.members() : settings.get(MEMBERS).orElse(earlier.members());
        // A shorter time limit would plan fewer members than a checkpoint has already trained.
        count = resumed == null ? count : Math.max(count, members.size());
        if (settings.value(INTERVALS) && validationSamples.isEmpty() && (count == 1 || earlier != null)) {
            throw new BadInputException(
                    "Prediction intervals (intervals) need data that the networks have not seen. Give"
                            + " a validation table, or "
                            + (earlier == null ? "two or more members." : "train a new model."));
        }
        TrainingPlan plan = new TrainingPlan(
                settings.with(SEED, job.foldSeed()),
                defaults,
                candidates,
                count,
                members,
                training,
                validationSamples,
                resumed);
        MemoryCheck.check(plan);
        if (start.isEmpty()) {
            job.warnings().addAll(defaults.warnings());
        }
        return plan;
    }

    /** This run's settings, with the form and the last regularisation of a member that it continues. */
    private TrainingSettings withFormOf(Member member, TrainingSettings chosen) {
        TrainingSettings old = member.architecture().settings();
        TrainingSettings merged = chosen.with(ALPHA, old.get(ALPHA).orElse(0.0));
        for (Setting<?> setting : Architecture.FORM) {
            boolean changed = !settings.get(setting).equals(setting.defaultValue());
            if (changed && !settings.get(setting).equals(old.get(setting))) {
                job.warnings()
                        .add("\"" + setting.label() + "\" (" + setting
                                + ") is ignored: the continued model has its own.");
            }
            merged = merged.withText(setting.key(), old.toMap().getOrDefault(setting.key(), ""));
        }
        return merged;
    }
}
