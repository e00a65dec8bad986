package org.ldnet.engine.view;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.internal.plot.data.LearningCurves;
import org.ldnet.engine.internal.plot.data.Report;
import org.ldnet.engine.internal.validation.InputEffect;
import org.ldnet.engine.internal.validation.InputRanking;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Document.Headline;
import org.ldnet.engine.view.Document.Section;

/**
 * One web page on a training run: the verdict, the errors, the inputs by rank, an animated view of truth, prediction and error, the learning curve, the
 * data and the settings. It scores and draws the training samples unless it is given others, and says which. Immutable:
 * each option gives a new report.
 */
public final class TrainingReport {
    private static final int MOST_TRAINING_ROWS = 1_000_000;

    /** What the scored samples were to the model. */
    private enum Use {
        TRAINING("The model was fitted to these, so expect larger errors on new data."),
        VALIDATION(
                "The model was not fitted to these, but was picked by its error on them, so they flatter it a little."),
        TEST("Training never saw these.");

        private final String caveat;

        Use(String caveat) {
            this.caveat = caveat;
        }

        String samples() {
            return name().toLowerCase(Locale.ROOT) + " samples";
        }
    }

    private final TrainingResult result;
    private final Samples training;
    private final Samples scored;
    private final Use use;

    /** A report on the result of training on these samples. */
    public TrainingReport(TrainingResult result, Samples training) {
        this(result, training, training, Use.TRAINING);
    }

    private TrainingReport(TrainingResult result, Samples training, Samples scored, Use use) {
        this.result = result;
        this.training = training;
        this.scored = scored.with(
                scored.list().stream().filter(sample -> sample.frames() > 0).toList());
        this.use = use;
        if (!columns(scored).equals(columns(training))) {
            throw new BadInputException("The %s have the columns %s, but the model has %s. Read them with its encoding."
                    .formatted(use.samples(), columns(scored), columns(training)));
        }
        if (this.scored.list().isEmpty()) {
            throw new BadInputException(
                    "The " + use.samples() + " hold no observation to report on. Give some with observed outputs.");
        }
    }

    /** Scores and draws the samples that the learner had for validation. */
    public TrainingReport validation(Samples samples) {
        return new TrainingReport(result, training, samples, Use.VALIDATION);
    }

    /** Scores and draws samples that training never saw, read with the model's encoding. */
    public TrainingReport test(Samples samples) {
        return new TrainingReport(result, training, samples, Use.TEST);
    }

    /** Predicts the samples, and gives a page that holds its data and scripts and loads nothing. */
    public String html() {
        Model model = result.model();
        Samples shown = use == Use.TRAINING ? Excerpt.of(scored, MOST_TRAINING_ROWS) : scored;
        Agreement agreement = new Agreement(model, shown);
        Document document = new Document(
                "Model of " + String.join(", ", model.encoding().roles().outputs()),
                lead(),
                model.verdict().map(TrainingReport::verdict).orElse(null),
                headlines(agreement),
                Stream.concat(result.warnings().stream(), scored.warnings().stream())
                        .filter(warning ->
                                !model.verdict().flatMap(Verdict::warning).equals(Optional.of(warning)))
                        .distinct()
                        .toList(),
                new Section("Errors on " + use.samples(), basis(shown), agreement.errors()),
                inputs(),
                use.samples(),
                curve(result),
                data(),
                new Section("Model and settings", shape(model), Overview.settings(model)));
        return Pages.training(document, agreement.field());
    }

    /** A failure leaves an earlier file of that name as it was. */
    public void write(Path file) throws IOException {
        byte[] bytes = html().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(file, out -> out.write(bytes));
    }

    private @Nullable Section inputs() {
        List<InputEffect> effects = InputRanking.of(result.model(), training);
        if (effects.isEmpty()) {
            return null;
        }
        List<String> heads = new ArrayList<>(List.of("Input"));
        effects.get(0).byOutput().keySet().forEach(output -> heads.add("Change in " + output));
        heads.add("Share of the range");
        List<List<String>> rows = new ArrayList<>();
        for (InputEffect effect : effects) {
            List<String> row = new ArrayList<>(List.of(effect.input()));
            effect.byOutput()
                    .values()
                    .forEach(change -> row.add(Double.isFinite(change) ? Agreement.spell(change) : "unbounded"));
            row.add(Double.isFinite(effect.share()) ? String.format(Locale.ROOT, "%.1f%%", 100 * effect.share()) : "");
            rows.add(row);
        }
        return new Section(
                "Inputs that matter most",
                "How far the prediction moves when one input is held at its mean: the root mean square over a draw of the"
                        + " training samples, in the output's unit. It shows what the model uses. Inputs that move"
                        + " together may stand in for each other.",
                List.of(new Listing("", heads, 1, rows)));
    }

    private Section data() {
        MemoryTable findings = MemoryTable.copyOf(training.findings());
        List<Listing> listings = new ArrayList<>(List.of(Overview.columns(training)));
        String text = Overview.size(training) + ".";
        if (findings.rows() > 0) {
            text += " The data check has " + Text.count(findings.rows(), "finding") + ".";
            listings.add(Overview.findings(findings));
        }
        return new Section("Training data", text, listings);
    }

    private String lead() {
        return String.format(
                Locale.ROOT,
                "Trained on %s. Training stopped after %s and %.1f s because %s.",
                Overview.size(training),
                Text.count(result.steps(), "step"),
                result.seconds(),
                result.stopReason().text());
    }

    private static Section verdict(Verdict verdict) {
        List<List<String>> rows = new ArrayList<>();
        verdict.outputs()
                .forEach((name, rmse) -> rows.add(List.of(
                        name,
                        Agreement.spell(rmse.heldOut()),
                        Agreement.spell(rmse.mean()),
                        Agreement.spell(rmse.linear()))));
        Listing errors =
                new Listing("", List.of("Held-out RMSE of", "This model", "Mean field", "Linear model"), 1, rows);
        return new Section(
                "Verdict: " + verdict.grade().text(),
                verdict.advice() + " " + verdict.basis(),
                verdict.overall().equals(Verdict.Rmse.UNKNOWN) ? List.of() : List.of(errors));
    }

    private List<Headline> headlines(Agreement agreement) {
        List<Headline> headlines = new ArrayList<>();
        if (hasOwnEstimate()) {
            headlines.add(new Headline(Agreement.spell(result.validationError()), "NRMSE held out during training"));
        }
        for (Metric metric : List.of(Metric.NRMSE, Metric.RMSE, Metric.R2)) {
            headlines.add(new Headline(
                    Agreement.spell(metric, agreement.overall().get(metric)), metric.label() + " on " + use.samples()));
        }
        return headlines;
    }

    private boolean hasOwnEstimate() {
        return use == Use.TRAINING && !Double.isNaN(result.validationError());
    }

    /** What the errors were measured on, and how far they can be trusted. */
    private String basis(Samples shown) {
        String part = shown.rows() < scored.rows() ? ", a part of the training data" : "";
        String text = Overview.size(shown) + part + ". " + use.caveat;
        if (hasOwnEstimate()) {
            text += " On data that training held out for a time, the NRMSE was "
                    + Agreement.spell(result.validationError())
                    + "; that is the better guide, though a little optimistic, since training made its choices by it.";
        } else if (use == Use.TRAINING) {
            text += " No error on held-out data was measured.";
        }
        return text + " NRMSE is the error over the outputs' range in training.";
    }

    static Report curve(TrainingResult result) {
        return LearningCurves.learningCurve(
                result.curveTable(),
                TrainingResult.STEP,
                List.of(TrainingResult.TRAINING_ERROR, TrainingResult.VALIDATION_ERROR));
    }

    private static String shape(Model model) {
        List<String> logs = model.logarithmicOutputs();
        return "%s.%s%s"
                .formatted(
                        ModelForm.summary(model),
                        logs.isEmpty()
                                ? ""
                                : " Learned on a logarithmic scale, on which the curve's errors are measured too: "
                                        + String.join(", ", logs) + ".",
                        model.members() > 1 ? " The choices are those of the first member." : "");
    }

    private static List<List<String>> columns(Samples samples) {
        Roles roles = samples.encoding().roles();
        return List.of(roles.pointColumns(), samples.encoding().inputNames(), roles.outputs());
    }
}
