package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Figures;
import org.ldnet.cli.console.Interrupt;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.SettingOptions;
import org.ldnet.cli.console.Training;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Split;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Comparison;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TestSplit;
import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet compare}. */
@Command(
        name = "compare",
        description =
                "Trains the LDNet and every baseline on one split, and sets their test errors, weights and times side"
                        + " by side. --seconds, --iterations, --seed, --threads, --normalization, --dt, --initial-state and"
                        + " --equilibrium hold for each method that takes them; other training flags for the one of --method.",
        modelTransformer = SettingOptions.Flags.class)
final class CompareCommand implements Callable<Integer> {
    private static final String NAME = "comparison";

    @Mixin
    private final TableOptions tables = new TableOptions();

    @Option(
            names = "--test",
            paramLabel = "FILE",
            arity = "1..*",
            description = "The observations to score on. Default: a share of --data.")
    private List<Path> test = new ArrayList<>();

    @Option(
            names = "--test-inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Their inputs. Default: --inputs.")
    private List<Path> testInputs = new ArrayList<>();

    @Option(
            names = "--" + Split.SHARE_KEY,
            paramLabel = "X",
            description = "Without --test: the share of the samples to score on or, of fewer than four, of their last"
                    + " times. Default: " + Split.SHARE_DEFAULT + ".")
    private @Nullable Double share;

    @Option(
            names = "--methods",
            paramLabel = "NAME",
            split = ",",
            description = "Some of ldnet, pod, ae-ode, ae-lstm and linear. Default: all.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the table and the plot. Default: ldnet-comparison.")
    private Path out = Path.of("ldnet-comparison");

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final Console console = new Console();

    @Mixin
    private final SettingOptions flags = new SettingOptions();

    @Override
    public Integer call() throws IOException {
        TrainingSettings settings = flags.settings();
        List<ModelKind> kinds = methods.stream()
                .flatMap(name -> TrainingSettings.METHOD.parse(name).stream())
                .toList();
        List<TrainingSettings> wanted = Comparison.around(settings).stream()
                .filter(method -> kinds.isEmpty() || kinds.contains(method.value(TrainingSettings.METHOD)))
                .toList();
        if (test.isEmpty() ? !testInputs.isEmpty() : share != null) {
            throw new BadInputException("Give either --test, with --test-inputs if it has its own, or --test-share.");
        }
        Path csv = out.resolve(NAME + ".csv");
        console.outputs().folder(out, Figures.files(out, NAME)).other(csv).check();
        Learner.prepare();
        Samples all = tables.read(console);
        TestSplit split = test.isEmpty()
                ? TestSplit.of(all, share == null ? Split.SHARE_DEFAULT : share, settings.value(TrainingSettings.SEED))
                : new TestSplit(all, tables.readOther(test, testInputs, all.encoding(), console));
        console.note("Training on %s and scoring on %s."
                .formatted(
                        Text.count(split.training().rows(), "observation"),
                        Text.count(split.test().rows(), "other")));
        try (Interrupt interrupt = new Interrupt()) {
            Comparison comparison = Comparison.run(
                    wanted,
                    split.training(),
                    split.test(),
                    Learner::new,
                    Training.monitor(interrupt::requested, console));
            comparison.warnings().stream()
                    .filter(warning -> !all.warnings().contains(warning))
                    .forEach(console::warn);
            if (comparison.results().isEmpty()) {
                throw new BadInputException("No method has a result, so nothing was written. The warnings say why.");
            }
            console.result("%s", text(comparison.table()));
            output.write(comparison.table(), csv, console);
            Figures.write(Figure.comparison(comparison.table()), out, NAME, console);
            console.result("The table and the plot are in %s", out);
        }
        return 0;
    }

    /** The table without its messages, which have been shown as warnings. */
    private static String text(MemoryTable table) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%-19s %10s %10s %8s %10s %12s",
                "Method",
                "Test RMSE",
                "Test NRMSE",
                "Weights",
                "Training s",
                "Prediction s"));
        for (int row = 0; row < table.rows(); row++) {
            text.append(String.format(
                            Locale.ROOT,
                            "%n%-19s %10.4g %10.2e %8.0f %10.1f %12.3f",
                            table.text(row, 0),
                            table.number(row, 1),
                            table.number(row, 2),
                            table.number(row, 3),
                            table.number(row, 4),
                            table.number(row, 5))
                    .replace("NaN", "  -"));
        }
        return text.toString();
    }
}
