package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Interrupt;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.cli.console.SettingOptions;
import org.ldnet.cli.console.Training;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.metrics.InputRanking;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.training.FailOn;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.TrainingResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet train}. */
@Command(
        name = "train",
        description =
                "Trains a model. Ctrl-C saves the best model so far, with a copy of any that it replaces. The same command then resumes.",
        modelTransformer = SettingOptions.Flags.class)
final class TrainCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "Where to write the model.")
    private Path model = Path.of("");

    @Mixin
    private final TableOptions tables = new TableOptions();

    @Option(
            names = "--validation",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Observations on which to pick the best model, in place of held-out training samples.")
    private List<Path> validation = new ArrayList<>();

    @Option(
            names = "--validation-inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Their inputs. Default: --inputs.")
    private List<Path> validationInputs = new ArrayList<>();

    @Option(
            names = "--continue",
            paramLabel = "FILE",
            description =
                    "A model to go on training, with the same column roles. If it is also --model, a copy is kept.")
    private @Nullable Path earlier;

    @Option(names = "--curve-out", paramLabel = "FILE", description = "Where to write the learning curve, as CSV.")
    private @Nullable Path curveOut;

    @Mixin
    private final ModelOutputs outputs = new ModelOutputs();

    @Mixin
    private final ReportOptions report = new ReportOptions();

    @Mixin
    private final VerdictOptions verdict = new VerdictOptions();

    @Mixin
    private final Console console = new Console();

    @Mixin
    private final SettingOptions settings = new SettingOptions();

    @Override
    public Integer call() throws IOException {
        Learner learner = new Learner(settings.settings());
        FailOn failOn = verdict.failOn();
        outputs.among(console.outputs())
                .update(model, earlier, OutputFormat.MODEL)
                .file(curveOut, OutputFormat.TABLE)
                .file(report.file(), OutputFormat.PAGE)
                .check();
        if (!Outputs.isStandardOutput(model)) {
            learner = learner.checkpoint(model);
        }
        Learner.prepare();
        Samples samples;
        if (earlier == null) {
            samples = tables.read(console);
        } else {
            Model start = ModelFile.read(earlier);
            Encoding encoding = start.encoding().keepingSuspects(tables.roles().keepsSuspects());
            if (!encoding.roles().equals(tables.roles())) {
                throw new BadInputException("%s was trained with other column roles. Give the same ones: %s"
                        .formatted(earlier, RoleOptions.flags(start.encoding().roles())));
            }
            samples = tables.read(encoding, console);
            learner = learner.continuing(start);
        }
        report.prepare(tables, console);
        Samples heldOut = null;
        if (!validation.isEmpty()) {
            heldOut = tables.readOther(validation, validationInputs, samples.encoding(), console);
            learner = learner.validation(heldOut);
        }
        try (Interrupt interrupt = new Interrupt()) {
            save(train(learner, samples, interrupt), samples, heldOut, failOn);
        }
        return 0;
    }

    private TrainingResult train(Learner learner, Samples samples, Interrupt interrupt) {
        try {
            return Training.run(learner, samples, interrupt::requested, console);
        } catch (BadInputException e) {
            throw new BadInputException(tables.firstFile() + ": " + e.getMessage(), e);
        }
    }

    private void save(TrainingResult result, Samples samples, @Nullable Samples heldOut, FailOn failOn)
            throws IOException {
        Consumer<String> say = verdict.lines(console);
        say.accept(result.stopText());
        if (result.stopReason() == StopReason.REQUESTED && Double.isNaN(result.trainingError())) {
            say.accept("Nothing had been learned yet, so " + model + " is left as it was.");
            verdict.print(result.verdict(), console);
            return;
        }
        if (Double.isNaN(result.trainingError()) && earlier == null && Files.exists(model)) {
            throw new BadInputException(
                    "Nothing was learned in the time given, so " + model + " is left as it was. Allow more --seconds.");
        }
        boolean keepsFormer =
                result.stopReason() == StopReason.REQUESTED || (earlier != null && Outputs.isSame(model, earlier));
        boolean accepted = !failOn.rejects(result.verdict());
        if (accepted) {
            outputs.write(result.model(), model, keepsFormer, console, say);
        }
        outputs.writeLeaderboard(result.model(), new OutputOptions(), console);
        String errors = Training.errors("NRMSE:", result.trainingError(), result.validationError());
        if (!errors.isEmpty()) {
            say.accept(errors);
        }
        Model best = result.model();
        if (!best.logarithmicOutputs().isEmpty()) {
            say.accept("Learned on a logarithmic scale, on which the NRMSE is measured too: "
                    + String.join(", ", best.logarithmicOutputs()) + ".");
        }
        if (accepted) {
            say.accept("Wrote %s: %s.".formatted(model, ModelForm.summary(best)));
        }
        if (curveOut != null) {
            new OutputOptions().write(result.curveTable(), curveOut, console);
        }
        report.write(result, samples, heldOut, console, say);
        verdict.print(result.verdict(), InputRanking.of(result.model(), samples), console);
        failOn.check(result.verdict());
    }
}
