package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.analysis.Sensitivity;
import org.ldnet.engine.prediction.Regions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet sensitivity}. */
@Command(
        name = "sensitivity",
        description = "Ranks uncertain inputs by their effect on a quantity, and gives its spread.")
final class SensitivityCommand implements Callable<Integer> {
    @Mixin
    private final AnalysisOptions question = new AnalysisOptions();

    @Option(
            names = "--" + Sensitivity.VARY_KEY,
            paramLabel = "INPUT=LOW..HIGH",
            required = true,
            arity = "1..*",
            converter = Names.Converter.class,
            description = Sensitivity.VARY_HELP)
    private List<Names> vary = new ArrayList<>();

    @Option(
            names = "--" + Sensitivity.QUANTITY_KEY,
            paramLabel = "QUANTITY",
            required = true,
            description = Sensitivity.QUANTITY_HELP)
    private String quantity = "";

    @Option(names = "--" + Sensitivity.LIMIT_KEY, paramLabel = "X", description = Sensitivity.LIMIT_HELP)
    private @Nullable Double limit;

    @Option(names = "--" + Sensitivity.MAP_KEY, description = Sensitivity.MAP_HELP)
    private boolean showMap;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the Sobol indices; - for standard output.")
    private Path out = Path.of("");

    @Option(names = "--spread-out", paramLabel = "FILE", description = "Where to write the quantity's spread.")
    private @Nullable Path spreadOut;

    @Option(
            names = "--map-out",
            paramLabel = "FILE",
            description = "Where to write the indices at each row of the query.")
    private @Nullable Path mapOut;

    @Option(names = "--" + Regions.KEY, paramLabel = "NAME=BOX|FILE", description = Regions.HELP)
    private List<String> regions = new ArrayList<>();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Sensitivity sensitivity = new Sensitivity(Names.all(vary), quantity, limit, showMap, Regions.of(regions));
        console.result(
                "%s",
                question.ask(sensitivity, false, console, null, out, spreadOut, mapOut)
                        .summary());
        return 0;
    }
}
