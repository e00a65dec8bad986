package org.ldnet.engine.tuning;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.ModelMeasurements;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Assessment;
import org.ldnet.engine.training.ModelFamilies;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.Trained;
import org.ldnet.engine.training.TrainingJob;
import org.ldnet.engine.training.TrainingMonitor;

/**
 * Trains on all samples exactly as a learner does, and keeps the members' folds, on which models can be compared.
 *
 * @param threads the user's thread count, if any, as its only setting
 */
record FullTraining(
        Samples samples,
        Samples validation,
        @Nullable Normalization normalization,
        TrainingSettings threads,
        TuningMonitor monitor) {

    /**
     * @param model with its verdict
     * @param whole false if a deadline or a stop request cut it short
     */
    record Result(Model model, Trained trained, List<String> warnings, boolean whole) {
        boolean hasLearned() {
            return !Double.isNaN(trained.summary().trainingError());
        }

        /** The verdict's; NaN if it has none. */
        double heldOutError() {
            return model.verdict().orElseThrow().overall().heldOut();
        }

        PairedErrors.Candidate candidate() {
            return new PairedErrors.Candidate(trained.heldOut(), model.members());
        }
    }

    /**
     * A time limit among the settings would change the model, so {@code seconds} merely cuts the training off.
     *
     * @param draw any but 0 gives other random numbers than a learner's, on the same folds
     */
    Result train(TrainingSettings settings, int draw, double seconds, DoubleConsumer progress) {
        long start = System.nanoTime();
        Set<String> warnings = new LinkedHashSet<>(samples.warnings());
        Trained trained =
                ModelFamilies.train(job(settings, warnings, progress, () -> (System.nanoTime() - start) / 1e9 > seconds)
                        .redrawn(draw));
        boolean whole = trained.stopReason() != StopReason.REQUESTED;
        if (!whole && !monitor.stopRequested()) {
            trained = new Trained(
                    trained.model(),
                    StopReason.TIME_LIMIT,
                    trained.summary(),
                    trained.curve(),
                    trained.heldOut(),
                    trained.linearStates());
        }
        return judge(trained, warnings, whole);
    }

    /** One model of all their members. They must have one time step and the same folds. */
    Result combine(List<Result> results) {
        Trained first = results.get(0).trained();
        List<HeldOut> parts = IntStream.range(0, first.heldOut().size())
                .mapToObj(fold -> new HeldOut(
                        join(results.stream()
                                .map(result ->
                                        result.trained().heldOut().get(fold).model())
                                .toList()),
                        first.heldOut().get(fold).fold()))
                .toList();
        Model joined = join(results.stream().map(Result::model).toList());
        Samples observed = samples.with(
                samples.list().stream().filter(sample -> sample.frames() > 0).toList());
        Model measured = ModelMeasurements.measure(
                joined,
                (joined.startsFromObservations() ? observed.fromFirstObservations() : observed).list(),
                joined.settings().value(TrainingSettings.INTERVALS) ? parts : List.of());
        Progress last = first.summary();
        Progress summary = new Progress(
                last.step() * results.size(), last.seconds(), last.trainingError(), last.validationError(), 1, "done");
        Set<String> warnings = new LinkedHashSet<>();
        for (Result result : results) {
            warnings.addAll(result.warnings());
            result.model().verdict().orElseThrow().warning().ifPresent(warnings::remove);
        }
        return judge(
                new Trained(measured, first.stopReason(), summary, List.of(), parts, first.linearStates()),
                warnings,
                true);
    }

    private Result judge(Trained trained, Set<String> warnings, boolean whole) {
        TrainingJob job = job(trained.model().settings(), warnings, done -> {}, () -> false);
        return new Result(Assessment.judge(job, trained).model(), trained, List.copyOf(warnings), whole);
    }

    private static Model join(List<Model> models) {
        Model first = models.get(0);
        return new Model(
                first.encoding(),
                first.normalization(),
                first.settings(),
                models.stream().flatMap(model -> model.networks().stream()).toList());
    }

    private TrainingJob job(
            TrainingSettings settings, Set<String> warnings, DoubleConsumer fraction, BooleanSupplier late) {
        TrainingMonitor watcher = new TrainingMonitor() {
            @Override
            public void progress(Progress progress) {
                fraction.accept(progress.fraction());
            }

            @Override
            public boolean stopRequested() {
                return monitor.stopRequested() || late.getAsBoolean();
            }
        };
        return new TrainingJob(
                settings.overriddenBy(threads), samples, validation, normalization, null, null, watcher, warnings);
    }
}
