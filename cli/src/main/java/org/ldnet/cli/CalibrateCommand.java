package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.Calibrator;
import org.ldnet.engine.analysis.InputTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet calibrate}. */
@Command(name = "calibrate", description = "Finds the unknown inputs that explain each sample's readings, with bounds.")
final class CalibrateCommand implements Callable<Integer> {
    @Mixin
    private final AnalysisOptions question = new AnalysisOptions();

    @Option(
            names = "--" + Calibrator.UNKNOWN_KEY,
            paramLabel = "INPUTS",
            required = true,
            arity = "1..*",
            converter = Names.Converter.class,
            description = Calibrator.UNKNOWN_HELP)
    private List<Names> unknown = new ArrayList<>();

    @Option(names = "--" + Calibrator.LEVEL_KEY, paramLabel = "X", description = Calibrator.LEVEL_HELP)
    private double level = Calibrator.DEFAULT_LEVEL;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the estimates; - for standard output.")
    private Path out = Path.of("");

    @Option(
            names = "--fit-out",
            paramLabel = "FILE",
            description = "Where to write the error that remains in each sample.")
    private @Nullable Path fitOut;

    @Option(names = "--" + InputTable.KEY, paramLabel = "FILE", description = InputTable.HELP)
    private @Nullable Path inputsOut;

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Answer answer = question.ask(new Calibrator(Names.all(unknown), level), true, console, inputsOut, out, fitOut);
        console.result("%s", answer.summary());
        return 0;
    }
}
