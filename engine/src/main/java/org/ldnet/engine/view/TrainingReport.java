package org.ldnet.engine.view;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.FrameTable;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.metrics.InputEffect;
import org.ldnet.engine.metrics.InputRanking;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.model.RunErrors;
import org.ldnet.engine.model.Standing;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Document.Headline;
import org.ldnet.engine.view.Document.Section;
import org.ldnet.engine.view.chart.LearningCurves;
import org.ldnet.engine.view.chart.Report;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Units;

/**
 * One web page on a training run: the verdict, the errors, the leaderboard, the inputs by rank, an animated view of truth, prediction and error, the learning curve, the
 * data and the settings. It scores and draws the data that the verdict rests on unless it is given other samples, and says which. Immutable:
 * each option gives a new report.
 */
@Api
public final class TrainingReport {
    private static final int MOST_ROWS = 1_000_000;

    /** What the scored samples were to the model. */
    private enum Use {
        TRAINING("The model was fitted to these, so expect larger errors on new data."),
        HELD_OUT(
                "The model was chosen on these. Each was predicted by a model of this training that was not fitted to it."),
        VALIDATION(
                "The model was not fitted to these, but was picked by its error on them, so they flatter it a little."),
        TEST("Training never saw these.");

        private final String caveat;

        Use(String caveat) {
            this.caveat = caveat;
        }

        String samples() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-') + " samples";
        }
    }

    private final TrainingResult result;
    private final Samples training;
    private final Samples scored;
    private final Use use;
    private final Units units;
    private final List<Sensor> sensors;
    /** Null for those of the result and of the scored samples. */
    private final @Nullable List<String> warnings;

    /** A report on the result of training on these samples. */
    public TrainingReport(TrainingResult result, Samples training) {
        this(
                result,
                training,
                training,
                Use.TRAINING,
                Units.of("", Units.columns(training.encoding().roles())),
                List.of(),
                null);
    }

    private TrainingReport(
            TrainingResult result,
            Samples training,
            Samples scored,
            Use use,
            Units units,
            List<Sensor> sensors,
            @Nullable List<String> warnings) {
        this.result = result;
        this.training = training;
        this.scored = scored.with(
                scored.list().stream().filter(sample -> sample.frames() > 0).toList());
        this.use = use;
        this.units = units;
        this.sensors = sensors;
        this.warnings = warnings;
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
        return new TrainingReport(result, training, samples, Use.VALIDATION, units, sensors, warnings);
    }

    /** Scores and draws samples that training never saw, read with the model's encoding. */
    public TrainingReport test(Samples samples) {
        return new TrainingReport(result, training, samples, Use.TEST, units, sensors, warnings);
    }

    /** As {@link Figure#units}. */
    public TrainingReport units(String setting) {
        return new TrainingReport(
                result,
                training,
                scored,
                use,
                Units.of(setting, Units.columns(training.encoding().roles())),
                sensors,
                warnings);
    }

    /** Calls the points by their columns' names, if these observations come from a table with a column for each. */
    public TrainingReport sensorNames(Table observations) {
        Roles roles = training.encoding().roles();
        return observations instanceof FrameTable
                ? this
                : new TrainingReport(
                        result,
                        training,
                        scored,
                        use,
                        units,
                        Sensor.read(observations, roles.space(), roles.outputs()),
                        warnings);
    }

    /** Shows these in place of the result's warnings, for a caller that has gathered those of reading the files too. */
    public TrainingReport warnings(List<String> all) {
        return new TrainingReport(result, training, scored, use, units, sensors, List.copyOf(all));
    }

    /** Predicts the samples, and gives a page that holds its data and scripts and loads nothing. */
    public String html() {
        Model model = result.model();
        Use shown = use == Use.TRAINING && !result.heldOut().isEmpty() ? Use.HELD_OUT : use;
        List<HeldOut> all = shown == Use.HELD_OUT
                ? result.heldOut()
                : List.of(new HeldOut(model, new Fold(List.of(), scored.list())));
        List<HeldOut> parts = use == Use.TRAINING ? excerpts(all) : all;
        Agreement agreement = new Agreement(model, parts);
        Report curve = curve(result);
        Document document = new Document(
                "Model of " + String.join(", ", model.encoding().roles().outputs()),
                lead(),
                model.verdict().map(this::verdict).orElse(null),
                headlines(agreement, shown),
                (warnings == null
                                ? Stream.concat(result.warnings().stream(), scored.warnings().stream())
                                : warnings.stream())
                        .filter(warning ->
                                !model.verdict().flatMap(Verdict::warning).equals(Optional.of(warning)))
                        .map(FolderNames::removeFrom)
                        .distinct()
                        .toList(),
                new Section(
                        "Errors on " + shown.samples(),
                        basis(parts, all, shown),
                        Stream.concat(
                                        agreement.errors(units, sensors).stream(),
                                        model
                                                .verdict()
                                                .filter(own -> !own.runs().isEmpty())
                                                .map(this::peaks)
                                                .stream())
                                .toList()),
                leaderboard(),
                inputs(),
                shown.samples(),
                new Report(curve.title(), trainingErrors(), curve.charts()),
                data(),
                new Section("Model and settings", shape(model), Overview.settings(model)));
        return Pages.training(document, agreement.field(sensors), units);
    }

    private List<HeldOut> excerpts(List<HeldOut> parts) {
        if (samples(parts).rows() <= MOST_ROWS) {
            return parts;
        }
        return parts.stream()
                .map(part -> new HeldOut(
                        part.model(),
                        new Fold(
                                part.fold().training(),
                                Excerpt.of(training.with(part.fold().heldOut()), MOST_ROWS / parts.size())
                                        .list())))
                .toList();
    }

    private Samples samples(List<HeldOut> parts) {
        return training.with(
                parts.stream().flatMap(part -> part.fold().heldOut().stream()).toList());
    }

    /** A failure leaves an earlier file of that name as it was. */
    public void write(Path file) throws IOException {
        byte[] bytes = html().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(file, out -> out.write(bytes));
    }

    private @Nullable Section leaderboard() {
        List<Standing> standings =
                result.model().verdict().map(Verdict::leaderboard).orElse(List.of());
        return standings.isEmpty()
                ? null
                : new Section(
                        "What was tried",
                        "All were scored on the same held-out rows. The spread is by how much a candidate's members disagree on"
                                + " the training inputs in another order. The score joins both, as a share of the outputs' range, and"
                                + " chose the model.",
                        List.of(Overview.leaderboard(
                                standings, training.encoding().roles().outputs(), units)));
    }

    private @Nullable Section inputs() {
        List<InputEffect> effects = InputRanking.of(result.model(), training);
        if (effects.isEmpty()) {
            return null;
        }
        List<String> heads = new ArrayList<>(List.of("Input"));
        effects.get(0).byOutput().keySet().forEach(output -> heads.add("Change in " + units.title(output)));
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
                        + " training samples, in the output's unit. It shows what the model uses."
                        + InputRanking.caveats(effects).stream()
                                .map(caveat -> " " + caveat)
                                .collect(Collectors.joining()),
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
        return "Trained on " + Overview.size(training) + ". " + result.stopText();
    }

    private Section verdict(Verdict verdict) {
        return new Section(
                "Verdict: " + verdict.grade().text(),
                verdict.advice() + verdict.usualStartText() + " " + verdict.basis() + extremes(verdict),
                List.of());
    }

    private ErrorPlaces verdictPlaces() {
        return new ErrorPlaces(result.largestErrors(), training.encoding(), units, sensors);
    }

    private String extremes(Verdict verdict) {
        return verdict.outputs().keySet().stream()
                .filter(output -> Double.isFinite(verdict.largestError(output)))
                .map(output -> " The largest error of %s is %s (%s), and a run's peak is missed by up to %s."
                        .formatted(
                                output,
                                units.amount(Agreement.spell(verdict.largestError(output)), output),
                                verdictPlaces().of(output),
                                units.amount(Agreement.spell(Math.abs(verdict.peakError(output))), output)))
                .collect(Collectors.joining());
    }

    private Listing peaks(Verdict verdict) {
        return new Listing(
                "Each held-out run",
                List.of(
                        "Sample",
                        "Output",
                        "Peak",
                        "Predicted peak",
                        "Error of the peak",
                        "Largest error",
                        ErrorPlaces.HEAD),
                2,
                verdict.runs().stream()
                        .sorted(Comparator.comparing((RunErrors run) ->
                                        training.encoding().roles().outputs().indexOf(run.output()))
                                .thenComparing(RunErrors::sample, Text.NAME_ORDER))
                        .map(run -> List.of(
                                run.sample(),
                                units.title(run.output()),
                                level(run.peak(), run.output()),
                                level(run.predictedPeak(), run.output()),
                                Agreement.spell(run.peakError()),
                                Agreement.spell(run.largest()),
                                verdictPlaces().of(run.output(), run.sample())))
                        .toList());
    }

    /** A value of an output, with the digits that its range needs. */
    private String level(double value, String output) {
        int k = training.encoding().roles().outputs().indexOf(output);
        return Digits.inRange(
                value, result.model().outputMax(k) - result.model().outputMin(k));
    }

    /** A row for each output: the verdict's errors beside its baselines, and then the error on any other samples. */
    private List<List<Headline>> headlines(Agreement agreement, Use shown) {
        List<String> outputs = training.encoding().roles().outputs();
        List<List<Headline>> rows = new ArrayList<>();
        for (String output : outputs) {
            Verdict.Rmse errors = result.model()
                    .verdict()
                    .map(verdict -> verdict.outputs().get(output))
                    .orElse(Verdict.Rmse.UNKNOWN);
            String of = outputs.size() > 1 ? " of " + output : "";
            List<Headline> row = new ArrayList<>();
            addHeadline(row, output, errors.heldOut(), "typical error (RMSE)" + of + " on held-out data");
            addHeadline(row, output, errors.linear(), "for a linear model" + of);
            addHeadline(row, output, errors.mean(), "for the mean field" + of + ", which ignores the inputs");
            if (shown == Use.TEST || row.isEmpty()) {
                addHeadline(row, output, agreement.rmse(output), "RMSE" + of + " on " + shown.samples());
            }
            rows.add(row);
        }
        return rows;
    }

    private void addHeadline(List<Headline> row, String output, double error, String label) {
        if (Double.isFinite(error)) {
            row.add(new Headline(units.amount(Agreement.spell(error), output), label));
        }
    }

    /** What the errors were measured on, and how far they can be trusted. */
    private String basis(List<HeldOut> parts, List<HeldOut> all, Use shown) {
        String part = samples(parts).rows() < samples(all).observations() ? ", a part of them all" : "";
        return Overview.size(samples(parts)) + part + ". " + shown.caveat;
    }

    /** The same two figures as the console gives. */
    private String trainingErrors() {
        String errors = Stream.of(
                        Map.entry(" on a draw of the training rows", result.trainingError()),
                        Map.entry(" on rows that were held out", result.validationError()))
                .filter(error -> !error.getValue().isNaN())
                .map(error -> Agreement.spell(error.getValue()) + error.getKey())
                .collect(Collectors.joining(", and "));
        return errors.isEmpty()
                ? "No error was measured during training."
                : "NRMSE, the error over the outputs' range, of the members: " + errors + ".";
    }

    static Report curve(TrainingResult result) {
        return LearningCurves.learningCurve(
                result.curveTable(),
                TrainingResult.STEP,
                List.of(TrainingResult.TRAINING_ERROR, TrainingResult.VALIDATION_ERROR));
    }

    private static String shape(Model model) {
        List<String> logs = model.logarithmicOutputs();
        return "%s.%s%s%s"
                .formatted(
                        ModelForm.summary(model),
                        logs.isEmpty()
                                ? ""
                                : " Learned on a logarithmic scale, on which the curve's errors are measured too: "
                                        + String.join(", ", logs) + ".",
                        model.domain().outputs().stream()
                                .filter(Domain.Column::floored)
                                .map(output -> " " + output.name() + " has a floor: it is never predicted below zero.")
                                .collect(Collectors.joining()),
                        model.members() > 1 ? " The choices are those of the first member." : "");
    }

    private static List<List<String>> columns(Samples samples) {
        Roles roles = samples.encoding().roles();
        return List.of(roles.pointColumns(), samples.encoding().inputNames(), roles.outputs());
    }
}
