package org.ldnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Interrupt;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.cli.console.SettingOptions;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.FailOn;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.tuning.Tuner;
import org.ldnet.engine.tuning.TuningMonitor;
import org.ldnet.engine.tuning.TuningResult;
import org.ldnet.engine.tuning.TuningSettings;
import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ldnet tune}. */
@Command(
        name = "tune",
        description =
                "Searches for a model that is clearly better than that of train, or keeps that one. A training flag holds"
                        + " for every trial unless it has a range too. After Ctrl-C or a kill, the same command resumes.",
        modelTransformer = TuneCommand.Flags.class)
final class TuneCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--model", paramLabel = "FILE", required = true, description = "Where to write the best model.")
    private Path model = Path.of("");

    @Option(names = "--trials-out", paramLabel = "FILE", description = "Where to write the trials table, as CSV.")
    private @Nullable Path trialsOut;

    @Option(names = "--view-out", paramLabel = "FILE", description = "Where to write a web page of the scores.")
    private @Nullable Path viewOut;

    @Mixin
    private final TableOptions tables = new TableOptions();

    @Option(
            names = "--validation",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Observations on which to score the trials, in place of folds.")
    private List<Path> validation = new ArrayList<>();

    @Option(
            names = "--validation-inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Their inputs. Default: --inputs.")
    private List<Path> validationInputs = new ArrayList<>();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final ModelOutputs written = new ModelOutputs();

    @Mixin
    private final VerdictOptions verdict = new VerdictOptions();

    @Mixin
    private final Console console = new Console();

    @Mixin
    private final SettingOptions training = new SettingOptions();

    /** A flag for each tuning setting, then for each training setting. */
    static final class Flags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            for (Setting<?> setting : TuningSettings.ALL) {
                String fallback = SettingOptions.fallback(setting)
                        .map(value -> " Default: " + value + ".")
                        .orElse("");
                spec.addOption(OptionSpec.builder(SettingOptions.flag(setting))
                        .type(String.class)
                        .paramLabel(
                                setting.key().endsWith("-range")
                                        ? "RANGE"
                                        : setting.type() == String.class ? "TEXT" : "N")
                        .description((setting.label() + ". " + setting.help() + fallback).replace("%", "%%"))
                        .build());
            }
            return new SettingOptions.Flags().transform(spec);
        }
    }

    @Override
    public Integer call() throws IOException {
        TuningSettings tuning = tuning();
        FailOn failOn = verdict.failOn();
        Outputs outputs = written.among(console.outputs())
                .file(model, OutputFormat.MODEL)
                .file(trialsOut, OutputFormat.TABLE)
                .file(viewOut, OutputFormat.PAGE);
        tuning.get(TuningSettings.JOURNAL).map(Path::of).ifPresent(outputs::other);
        outputs.check();
        Tuner tuner = new Tuner(tuning, training.settings());
        if (!Outputs.isStandardOutput(model)) {
            tuner = tuner.checkpoint(model);
        }
        Learner.prepare();
        Samples samples = tables.read(console);
        if (!validation.isEmpty()) {
            tuner = tuner.validation(tables.readOther(validation, validationInputs, samples.encoding(), console));
        }
        try (Interrupt interrupt = new Interrupt()) {
            try {
                TuningResult result = tuner.monitor(monitor(interrupt)).tune(samples);
                result.warnings().stream()
                        .filter(warning -> !samples.warnings().contains(warning))
                        .forEach(console::warn);
                save(result, interrupt.requested(), failOn);
                return 0;
            } catch (CancellationException e) {
                console.warn(e.getMessage() + " " + model + " is left as it was.");
                return Main.FAILED;
            }
        }
    }

    private TuningSettings tuning() {
        TuningSettings settings = TuningSettings.defaults();
        for (Setting<?> setting : TuningSettings.ALL) {
            OptionSpec option = command.commandLine().getParseResult().matchedOption(SettingOptions.flag(setting));
            settings = option == null ? settings : settings.withText(setting.key(), option.getValue());
        }
        return settings;
    }

    private TuningMonitor monitor(Interrupt interrupt) {
        return new TuningMonitor() {
            @Override
            public void progress(double fraction, String activity) {
                console.progress(fraction, activity);
            }

            @Override
            public boolean stopRequested() {
                return interrupt.requested();
            }
        };
    }

    private void save(TuningResult result, boolean stopped, FailOn failOn) throws IOException {
        Consumer<String> say = verdict.lines(console);
        boolean accepted = !failOn.rejects(result.verdict());
        if (accepted) {
            written.write(result.model(), model, stopped, console, say);
        }
        written.writeLeaderboard(result.model(), output, console);
        if (trialsOut != null) {
            output.write(result.trialsTable(), trialsOut, console);
        }
        if (viewOut != null) {
            String page = Figure.trials(
                            result.trialsTable(),
                            TuningResult.SECONDS,
                            TuningResult.SCORE,
                            TuningResult.HYPERPARAMETERS)
                    .warnings(console.warnings())
                    .html();
            console.write(viewOut, page.getBytes(StandardCharsets.UTF_8));
        }
        report(result, say);
        if (accepted) {
            say.accept("Wrote %s: %s.".formatted(model, ModelForm.summary(result.model())));
        }
        verdict.print(result.verdict(), console);
        failOn.check(result.verdict());
    }

    private void report(TuningResult result, Consumer<String> say) {
        int best = result.bestTrial();
        if (!Double.isNaN(result.score(best))) {
            say.accept(String.format(
                    Locale.ROOT,
                    "Trial %d of %d is the best, with a held-out RMSE of %.4g.",
                    best,
                    result.trials(),
                    result.score(best)));
        }
        say.accept(result.choice());
        TrainingSettings given = training.settings();
        String changes = result.hyperparameters().toMap().entrySet().stream()
                .filter(entry -> !entry.getValue().equals(given.toMap().get(entry.getKey())))
                .map(entry -> "--" + entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(" "));
        say.accept(changes.isEmpty() ? "The training settings are unchanged." : "Flags to add for train: " + changes);
    }
}
