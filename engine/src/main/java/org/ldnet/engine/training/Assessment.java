package org.ldnet.engine.training;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.Verdict.Grade;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.model.domain.History;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.HeldOutNoise;
import org.ldnet.engine.selection.MeanFields;
import org.ldnet.engine.settings.ModelKind;

/** Finds rows that a trained model's stand-ins were not fitted to, and gives the model its verdict on them. */
public final class Assessment {
    /** The least share of a record's frames that a verdict rests on. */
    private static final double LEAST_END = 0.15;
    /** The least share that gaps must cover to overrule the end. */
    private static final double LEAST_GAPS = 0.5;

    private static final int MOST_CHECKED_SAMPLES = 16;
    private static final int MOST_CHECKED_FRAMES = 200;

    private final TrainingJob job;
    private final Trained trained;
    private final Grading grading;
    private final List<Sample> samples;
    /** Of the model that is continued; null if that does not say what it was trained on. */
    private final @Nullable History earlier;

    /** The held-out rows that were last scored, unless their model diverged. */
    private List<HeldOut> scored = List.of();

    /**
     * A model with its verdict and its noise levels.
     *
     * @param heldOut what the verdict rests on; none if its errors are unknown, or a model diverged
     */
    public record Judged(Model model, List<HeldOut> heldOut) {}

    private Assessment(TrainingJob job, Trained trained) {
        this.job = job;
        this.trained = trained;
        grading = new Grading(trained.model(), trained.stopReason());
        samples = job.observedSamples().list();
        Model continued = job.earlier();
        earlier = continued == null ? History.NONE : continued.history().orElse(null);
    }

    /** A verdict that is not good also goes to the job's warnings. */
    public static Judged judge(TrainingJob job, Trained trained) {
        Assessment assessment = new Assessment(job, trained);
        Verdict verdict = assessment.verdict();
        verdict.warning().ifPresent(job.warnings()::add);
        History earlier = assessment.earlier;

        Model model = trained.model()
                .with(assessment.experience())
                .with(verdict, earlier == null ? null : earlier.then(assessment.steps(), assessment.samples));
        return new Judged(model, Double.isFinite(verdict.overall().heldOut()) ? assessment.scored : List.of());
    }

    private Model.Experience experience() {
        Model.Experience known = trained.model().experience();
        if (scored.isEmpty()) {
            return new Model.Experience(known.latentRanges(), known.calibrations());
        }
        HeldOutNoise noise = new HeldOutNoise(scored);
        return new Model.Experience(
                known.latentRanges(),
                known.calibrations(),
                noise.plain(),
                Divergence.ifBounded(() -> noise.forForecasts(trained.model(), samples))
                        .orElse(ForecastErrors.NONE));
    }

    private int steps() {
        return trained.summary().step() / trained.model().members();
    }

    private Verdict verdict() {
        if (job.warnings().contains(Trained.NO_RESULT)) {
            return grading.noSteps();
        }
        List<Sample> validation = job.observedValidation().list();
        if (!validation.isEmpty()) {
            return score(
                            List.of(new HeldOut(trained.model(), new Fold(samples, validation))),
                            "The verdict rests on the validation table. The model was picked by it, so the error is a little optimistic.")
                    .orElseGet(this::unchecked);
        }
        Verdict forecast = forecast();
        return forecast.grade() == Grade.GOOD ? worseOnGaps().orElse(forecast) : forecast;
    }

    /** The end of a record is one stretch, and may be a lucky one. So the gaps that training held out must be good too. */
    private Optional<Verdict> worseOnGaps() {
        List<HeldOut> parts = trained.heldOut();
        if (!Splitter.splitsByTime(samples) || heldOutShare(parts) < LEAST_GAPS) {
            return Optional.empty();
        }
        String basis =
                "The end of the record is forecast well. The verdict rests on stretches throughout it, which are not,"
                        + " each predicted by models of this training that were not fitted to it.";
        // The linear model is fitted only if its error will be shown.
        Verdict besideMean = grading.of(new HeldOutErrors(parts, List.of()), basis);
        return besideMean.grade() == Grade.GOOD ? Optional.empty() : score(parts, basis);
    }

    private Verdict forecast() {
        List<HeldOut> parts = longEnough(usableParts());
        return score(
                        parts,
                        "The verdict rests on " + describe(parts)
                                + ", predicted by models of this training that were not fitted to that data. "
                                + (earlier == null
                                        ? "But the model that it continues may have been, and then the error is too low. A validation table of new data gives a fair one."
                                        : "Training made its choices by it, so the error is a little optimistic."))
                .or(this::recheck)
                .orElseGet(this::unchecked);
    }

    /** The held-out samples that are a forecast, not a gap between training times, and are new to a continued model. */
    private List<HeldOut> usableParts() {
        Set<String> seen = samples.stream()
                .filter(sample -> earlier != null && earlier.overlaps(sample))
                .map(Sample::id)
                .collect(Collectors.toSet());
        return trained.heldOut().stream()
                .map(part -> {
                    List<Sample> training = part.fold().training();
                    List<Sample> usable = part.fold().heldOut().stream()
                            .filter(held -> !seen.contains(held.id())
                                    && training.stream().noneMatch(other -> goesOnAfter(other, held)))
                            .toList();
                    return new HeldOut(part.model(), new Fold(training, usable));
                })
                .filter(part -> !part.fold().heldOut().isEmpty())
                .toList();
    }

    /** None if they hold only the very end of a record, where errors have had no time to grow. */
    private List<HeldOut> longEnough(List<HeldOut> parts) {
        return Splitter.splitsByTime(samples) && heldOutShare(parts) < LEAST_END ? List.of() : parts;
    }

    private double heldOutShare(List<HeldOut> parts) {
        long held = parts.stream()
                .flatMap(part -> part.fold().heldOut().stream())
                .mapToLong(Sample::frames)
                .sum();
        return (double) held
                / (double) samples.stream().mapToLong(Sample::frames).sum();
    }

    private static boolean goesOnAfter(Sample training, Sample held) {
        return training.id().equals(held.id())
                && training.origin() + training.horizon() >= held.origin() + held.times()[0];
    }

    private Optional<Verdict> recheck() {
        int steps = earlier == null ? steps() : earlier.then(steps(), List.of()).steps();
        return new Recheck(job, trained).run(steps).flatMap(result -> {
            List<HeldOut> parts = List.of(result.part());
            String basis = "The verdict rests on " + describe(parts)
                    + ", predicted by a second, shorter training without that data,"
                    + " since the model itself has seen it. The model's own error may be lower.";
            return score(parts, basis)
                    .map(verdict ->
                            result.underfitted() && verdict.grade() != Grade.GOOD ? inconclusive(verdict) : verdict);
        });
    }

    private static Verdict inconclusive(Verdict verdict) {
        return new Verdict(
                Grade.WEAK,
                verdict.overall(),
                verdict.outputs(),
                verdict.basis(),
                "These errors are of a shorter training, which fitted much worse than the model, so the model may be better."
                        + " Give a validation table to find out.");
    }

    /** With nothing held out, the training rows can show that a model is useless, but not that it is good. */
    private Verdict unchecked() {
        Model model = trained.model();
        List<Sample> some = Subsets.spread(samples, MOST_CHECKED_SAMPLES, MOST_CHECKED_FRAMES);
        Function<Sample, double[][]> mean = new MeanFields(some, false).overall(some);
        Errors ofMean = new Errors();
        some.forEach(sample -> ofMean.add(model, sample, mean.apply(sample)));
        double own =
                Divergence.ifBounded(() -> new Errors().add(model, some).rmse()).orElse(Double.NaN);
        return own < Grading.NOTHING_LEARNED * ofMean.rmse()
                ? grading.unmeasured(
                        Grade.WEAK,
                        "The model could not be checked on data that it has not seen. Let training finish, or give more data or a validation table.")
                : grading.unmeasured(
                        Grade.NOTHING_LEARNED,
                        "Even on its training data, the model is hardly better than their mean. Allow more time, or give more data.");
    }

    private Optional<Verdict> score(List<HeldOut> parts, String basis) {
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        try (LinearRival rival = new LinearRival(job, trained)) {
            HeldOutErrors errors = new HeldOutErrors(
                    parts,
                    trained.model().kind() == ModelKind.LINEAR
                            ? parts.stream().map(HeldOut::model).toList()
                            : rival.fit(parts.stream().map(HeldOut::fold).toList()));
            scored = errors.diverged() ? List.of() : parts;
            return errors.values() == 0 ? Optional.empty() : Optional.of(grading.of(errors, basis));
        }
    }

    private String describe(List<HeldOut> parts) {
        List<Sample> held =
                parts.stream().flatMap(part -> part.fold().heldOut().stream()).toList();
        long rows = held.stream().mapToLong(Sample::rows).sum();
        return Splitter.splitsByTime(samples)
                ? Text.count(rows, "observation") + " at the end of the record" + (samples.size() > 1 ? "s" : "")
                : Text.count(held.size(), "held-out sample");
    }
}
