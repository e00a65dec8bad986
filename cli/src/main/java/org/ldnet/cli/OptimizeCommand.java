package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.analysis.DesignOptimizer;
import org.ldnet.engine.analysis.InputTable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.prediction.Regions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet optimize}. */
@Command(name = "optimize", description = "Finds the inputs that minimise or maximise a goal under limits.")
final class OptimizeCommand implements Callable<Integer> {
    @Mixin
    private final AnalysisOptions question = new AnalysisOptions();

    @Option(
            names = "--" + DesignOptimizer.VARY_KEY,
            paramLabel = "INPUT=LOW..HIGH",
            required = true,
            arity = "1..*",
            converter = Names.Converter.class,
            description = DesignOptimizer.VARY_HELP)
    private List<Names> vary = new ArrayList<>();

    @Option(names = "--minimize", paramLabel = "GOAL", description = DesignOptimizer.GOAL_HELP)
    private @Nullable String minimize;

    @Option(names = "--maximize", paramLabel = "GOAL", description = "The same, to be as high as it can.")
    private @Nullable String maximize;

    @Option(
            names = "--" + DesignOptimizer.LIMITS_KEY,
            paramLabel = "LIMIT",
            arity = "1..*",
            description = DesignOptimizer.LIMITS_HELP)
    private List<String> limits = new ArrayList<>();

    @Option(names = "--" + DesignOptimizer.MARGIN_KEY, paramLabel = "X", description = DesignOptimizer.MARGIN_HELP)
    private @Nullable Double margin;

    @Option(names = "--" + DesignOptimizer.LEVEL_KEY, paramLabel = "X", description = DesignOptimizer.LEVEL_HELP)
    private @Nullable Double level;

    @Option(names = "--" + DesignOptimizer.EXTRAPOLATE_KEY, description = DesignOptimizer.EXTRAPOLATE_HELP)
    private boolean extrapolate;

    @Option(names = "--" + Regions.KEY, paramLabel = "NAME=BOX|FILE", description = Regions.HELP)
    private List<String> regions = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the best inputs; - for standard output.")
    private Path out = Path.of("");

    @Option(
            names = "--aims-out",
            paramLabel = "FILE",
            description = "Where to write what the goal and each limit reach, and the margins.")
    private @Nullable Path aimsOut;

    @Option(names = "--" + InputTable.KEY, paramLabel = "FILE", description = InputTable.HELP)
    private @Nullable Path inputsOut;

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        String goal = minimize == null ? maximize : minimize;
        if (goal == null || (minimize != null && maximize != null)) {
            throw new BadInputException(
                    "There must be one goal. Give either --minimize or --maximize, as in --minimize 'max(T)'.");
        }
        DesignOptimizer optimizer = new DesignOptimizer(
                Names.all(vary), goal, maximize != null, limits, level, margin, extrapolate, Regions.of(regions));
        console.result(
                "%s",
                question.ask(optimizer, false, console, inputsOut, out, aimsOut).summary());
        return 0;
    }
}
