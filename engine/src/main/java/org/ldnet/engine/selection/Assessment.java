package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.Verdict.Grade;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Reads a model's verdict from the leaderboard. It trains nothing.
 *
 * @param selection what the race chose
 * @param truth the held-out samples' whole fields, if they are on a mesh
 * @param mesh the errors in those fields
 * @param limit a sentence on what ended the training early, or nothing
 */
public record Assessment(
        Leaderboard board,
        Selection selection,
        Optional<Snapshots> truth,
        MeshErrors mesh,
        Origin origin,
        String limit) {
    /** A stand-in with this multiple of the model's training error says little about it. */
    private static final double UNDERFITTED = 2;

    /** How the model came from the members that the race scored. */
    public enum Origin {
        /** It is those members. */
        RACED("The model was chosen by that data, so the error is a little optimistic."),
        /** It is those members, after further steps on all samples. */
        REFITTED("The members then went on to learn from that data too."),
        /** The same, but they come from a model that does not say what it has seen. */
        UNKNOWN_PAST("But the model that they continue may have seen it, and then the error is too low."
                + " A validation table of new data gives a fair one."),
        /** It was trained apart from them, on all samples. */
        STAND_IN(
                "The model itself has seen all the data, so these are a second, shorter training of its form. Its own error may be lower.");

        private final String caveat;

        Origin(String caveat) {
            this.caveat = caveat;
        }
    }

    /** The model with its verdict and its noise levels. */
    public Model judge(Model model, double trainingError, Workers workers) {
        List<HeldOut> parts = selection.heldOut(board.rows().plan());
        Model.Diagnostics known = model.diagnostics();
        if (parts.isEmpty()) {
            return model.with(unchecked(model), null);
        }
        Optional<List<HeldOutRun>> runs =
                Divergence.ifBounded(() -> HeldOutRun.of(parts, UnaryOperator.identity(), workers));
        Optional<HeldOutNoise> noise = runs.map(all -> new HeldOutNoise(parts, all, workers));
        List<ErrorModel> errors = noise.map(HeldOutNoise::plain).orElse(List.of());
        Selection measured = mesh.rmse()
                .map(rmse ->
                        new Selection(selection.stages(), selection.errors().with(rmse)))
                .orElse(selection);
        Verdict verdict = new Grading(model, board, measured, mesh, limit).of(errors, basis() + places());
        boolean inconclusive = origin == Origin.STAND_IN
                && verdict.grade() != Grade.GOOD
                && selection.leader().trainingError() > UNDERFITTED * trainingError;
        double fromUsualStart = model.usualStart()
                .flatMap(usual -> Divergence.ifBounded(() -> rmse(parts, usual)))
                .orElse(Double.NaN);
        Model judged = model.with(new Model.Diagnostics(
                known.latentRanges(),
                known.calibrations(),
                errors,
                noise.flatMap(own -> Divergence.ifBounded(() ->
                                own.forForecasts(model, board.rows().plan().samples())))
                        .orElse(ForecastErrors.NONE)));
        boolean records = board.rows().plan().kind() == ValidationPlan.Kind.LATER_PART;
        List<QuantityErrors> quantities =
                runs.map(all -> HeldOutQuantities.of(all, judged, records)).orElse(List.of());
        return judged.with(
                (inconclusive ? inconclusive(verdict) : verdict)
                        .withUsualStart(fromUsualStart)
                        .with(quantities),
                null);
    }

    /** Over all outputs, if every held-out run starts from these features. */
    private static double rmse(List<HeldOut> parts, double[] usual) {
        SummaryStatistics errors = new SummaryStatistics();
        for (HeldOut part : parts) {
            Model model = part.model().withUsualStart(usual);
            for (Sample sample : part.fold().heldOut()) {
                double[][] predicted = model.simulate(
                                Sample.unobserved(sample.origin(), sample.inputs()), sample.horizon())
                        .evaluate(sample.rowTimes(), sample.coordinates(), sample.rows());
                for (int output = 0; output < predicted.length; output++) {
                    Arrays.stream(MathArrays.ebeSubtract(predicted[output], sample.outputs()[output]))
                            .skip(part.firstScoredRow(sample))
                            .filter(error -> !Double.isNaN(error))
                            .forEach(errors::addValue);
                }
            }
        }
        return errors.getQuadraticMean();
    }

    private String basis() {
        ValidationPlan plan = board.rows().plan();
        List<Sample> held =
                plan.folds().stream().flatMap(fold -> fold.heldOut().stream()).toList();
        String runs = Text.count(ValidationPlan.records(held).size(), "held-out sample");
        String members = ", predicted by members that were not fitted to that data. " + origin.caveat;
        return "The verdict rests on "
                + switch (plan.kind()) {
                    case TABLE, NOTHING ->
                        "the validation table. " + (origin == Origin.STAND_IN ? origin : Origin.RACED).caveat;
                    case RUNS -> runs + members;
                    case COPIES ->
                        runs + members + " All samples have the same inputs, so other inputs could not be checked.";
                    case LATER_PART ->
                        Text.count(held.stream().mapToLong(Sample::rows).sum(), "observation")
                                + " at the end of the record"
                                + (ValidationPlan.records(held).size() > 1 ? "s" : "")
                                + members + " There are too few samples to check a new run.";
                };
    }

    private String places() {
        if (mesh.rmse().isPresent()) {
            return " The model's errors are those of all %s."
                    .formatted(Text.count(truth.orElseThrow().table().nodes().size(), "point"));
        }
        return truth.filter(Snapshots::isThinned).isPresent()
                ? " The errors are those of points from the whole mesh, not only of the ones that were kept."
                : "";
    }

    private static Verdict inconclusive(Verdict verdict) {
        return new Verdict(
                Grade.WEAK,
                verdict.overall(),
                verdict.outputs(),
                verdict.leaderboard(),
                verdict.basis(),
                verdict.advice()
                        + " But these errors are of a shorter training, which fitted much worse than the model, so the model may be better."
                        + " Give a validation table to find out.",
                verdict.runs());
    }

    /** With nothing held out, the training rows can show that a model is useless, but not that it is good. */
    private Verdict unchecked(Model model) {
        return selection.errors().pooledRmse()
                                < Grading.NOTHING_LEARNED
                                        * board.rows().meanField().pooledRmse()
                        || board.rows().meanField().pooledRmse() == 0
                ? unchecked(model, "Give more data or a validation table.")
                : unmeasured(
                        model,
                        Grade.NOTHING_LEARNED,
                        "Even on its training data, the model is hardly better than their mean. Allow more time, or give more data.");
    }

    /** For a model that has learned, but was scored on no held-out data. */
    public static Verdict unchecked(Model model, String fix) {
        return unmeasured(model, Grade.WEAK, "The model could not be checked on data that it has not seen. " + fix);
    }

    public static Verdict noSteps(Model model) {
        return unmeasured(model, Grade.NOTHING_LEARNED, "Training took no step. Allow more time or iterations.");
    }

    private static Verdict unmeasured(Model model, Grade grade, String advice) {
        Map<String, Verdict.Rmse> outputs = new LinkedHashMap<>();
        model.encoding().roles().outputs().forEach(name -> outputs.put(name, Verdict.Rmse.UNKNOWN));
        return new Verdict(
                grade,
                Verdict.Rmse.UNKNOWN,
                outputs,
                List.of(),
                "No error on held-out data was measured.",
                advice,
                List.of());
    }
}
