package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.ModelMeasurements;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.SearchRanges.Bounds;

/** The LDNet as a kind of model. */
public final class LdnetFamily implements ModelFamily {
    @Override
    public List<Setting<?>> settings() {
        return TrainingSettings.ALL.stream()
                .filter(setting -> !setting.equals(END_TO_END))
                .toList();
    }

    @Override
    public SearchRanges searchRanges(boolean ensemble) {
        return new SearchRanges(
                new Bounds(2, 10),
                new Bounds(1, 2),
                new Bounds(4, 20),
                new Bounds(1, 3),
                new Bounds(4, 24),
                ensemble ? new Bounds(1e-4, 0.03) : new Bounds(1e-11, 1e-3));
    }

    @Override
    public TrainingSettings plan(TrainingJob job) {
        TrainingPlan plan = new Planner(job).plan(job.scales(job.earlier()), Optional.ofNullable(job.earlier()), null);
        return new Criterion(plan.candidates().get(0)).architecture().settings().with(MEMBERS, plan.members());
    }

    @Override
    public Trained train(TrainingJob job) {
        TrainingSettings settings = job.settings();
        if (settings.value(END_TO_END)) {
            job.warnings().add("\"Train end to end\" (end-to-end) is ignored: an LDNet is always trained so.");
        }
        Optional<Checkpoint> checkpoint =
                Optional.ofNullable(job.checkpoints()).map(prefix -> new Checkpoint(prefix, job));
        Optional<Checkpoint.State> resumed =
                checkpoint.flatMap(file -> file.read(model -> foldingOfVersion1(model, job)));
        Optional<Model> start = resumed.map(Checkpoint.State::model).or(() -> Optional.ofNullable(job.earlier()));
        Normalization scales = job.scales(start.orElse(null));
        TrainingPlan plan = new Planner(job)
                .plan(scales, start, resumed.map(Checkpoint.State::folding).orElse(null));
        Function<List<Member>, Model> model = members -> new Model(job.samples().encoding(), scales, settings, members);
        try (TrainingRun run = new TrainingRun(settings, job.monitor())) {
            BestMembers best = new BestMembers(
                    run,
                    now -> checkpoint.ifPresent(file ->
                            file.writeIfDue(() -> new Checkpoint.State(model.apply(now.members()), now.folding()))));

            Function<List<Integer>, TrainingPlan> withFeatures =
                    octaves -> new Planner(job.with(settings.with(FOURIER_FEATURES, octaves)))
                            .plan(scales, Optional.empty(), null);
            StopReason reason = run.follow(() ->
                    train(new FeatureTrial(plan, run).choose().map(withFeatures).orElse(plan), run, best));
            Model trained = model.apply(best.isEmpty() ? untrained(plan, job) : best.members());
            List<HeldOut> heldOut = plan.validation().isEmpty()
                    ? best.heldOut(plan, model)
                    : List.of(new HeldOut(trained, plan.whole()));
            Model measured =
                    ModelMeasurements.measure(trained, plan.samples(), settings.value(INTERVALS) ? heldOut : List.of());
            if (settings.value(INTERVALS) && !measured.hasIntervals()) {
                job.warnings()
                        .add("The model has no intervals, since some output was never scored on held-out data. Allow"
                                + " more time, or give more observations or a validation table.");
            }
            if (reason != StopReason.REQUESTED) {
                checkpoint.ifPresent(Checkpoint::delete);
            } else if (best.isResumable()) {
                checkpoint.ifPresent(file -> file.write(new Checkpoint.State(measured, best.folding())));
            }
            return run.result(measured, reason, heldOut);
        }
    }

    private static StopReason train(TrainingPlan plan, TrainingRun run, BestMembers best) {
        return plan.members() == 1
                ? new SingleTraining(plan, run, best).train()
                : new EnsembleTraining(plan, run, best).train();
    }

    /** The folds that release 1.0 made for this many members. Its checkpoints do not hold them. */
    private static Folding foldingOfVersion1(Model model, TrainingJob job) {
        int members = model.members();
        int most =
                members == 1 ? 10 : Math.min(16, job.settings().value(INTERVALS) ? Math.max(2, members / 2) : members);
        return Splitter.forTraining(
                job.observedSamples().list(), most, job.settings().value(SEED));
    }

    private static List<Member> untrained(TrainingPlan plan, TrainingJob job) {
        job.warnings().add(Trained.NO_RESULT);
        Architecture first = plan.candidates().get(0);
        return plan.earlier().isEmpty()
                ? List.of(new Member(
                        first,
                        first.initialWeights(
                                RandomStreams.MEMBER.open(job.settings().value(SEED), 0))))
                : plan.earlier();
    }
}
