package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.SensorPlacer;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.Regions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet place}. */
@Command(name = "place", description = "Finds the few points at which sensors tell most, and the error to expect.")
final class PlaceCommand implements Callable<Integer> {
    @Mixin
    private final AnalysisOptions question = new AnalysisOptions();

    @Option(
            names = "--" + SensorPlacer.SENSORS_KEY,
            paramLabel = "N",
            required = true,
            description = SensorPlacer.SENSORS_HELP)
    private int sensors;

    @Option(names = "--" + SensorPlacer.CANDIDATES_KEY, paramLabel = "FILE", description = SensorPlacer.CANDIDATES_HELP)
    private @Nullable Path candidates;

    @Option(names = "--" + SensorPlacer.EXISTING_KEY, paramLabel = "FILE", description = SensorPlacer.EXISTING_HELP)
    private @Nullable Path existing;

    @Option(
            names = "--" + SensorPlacer.UNKNOWN_KEY,
            paramLabel = "INPUT",
            arity = "1..*",
            converter = Names.Converter.class,
            description = SensorPlacer.UNKNOWN_HELP)
    private List<Names> unknown = new ArrayList<>();

    @Option(names = "--" + SensorPlacer.KNOWN_KEY, description = SensorPlacer.KNOWN_HELP)
    private boolean inputsKnown;

    @Option(
            names = "--" + SensorPlacer.MEASURE_KEY,
            paramLabel = "OUTPUT",
            arity = "1..*",
            converter = Names.Converter.class,
            description = SensorPlacer.MEASURE_HELP)
    private List<Names> measure = new ArrayList<>();

    @Option(names = "--" + Predictor.READING_NOISE_KEY, paramLabel = "X", description = SensorPlacer.NOISE_HELP)
    private @Nullable Double readingNoise;

    @Option(names = "--" + SensorPlacer.QUANTITY_KEY, paramLabel = "QUANTITY", description = SensorPlacer.QUANTITY_HELP)
    private @Nullable String quantity;

    @Option(names = "--" + Regions.KEY, paramLabel = "NAME=BOX|FILE", description = Regions.HELP)
    private List<String> regions = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the sensors; - for standard output.")
    private Path out = Path.of("");

    @Option(
            names = "--errors-out",
            paramLabel = "FILE",
            description = "Where to write the errors for each unknown input, from no sensor on.")
    private @Nullable Path errorsOut;

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.result(
                "%s",
                question.ask(this::placer, false, console, null, out, errorsOut).summary());
        return 0;
    }

    private Analysis placer(Roles roles) {
        return new SensorPlacer(
                sensors,
                Names.all(unknown),
                inputsKnown,
                Names.in(measure, roles.outputs()::contains),
                quantity,
                Regions.of(regions),
                readingNoise,
                question.openPoints(candidates, roles, console),
                question.openPoints(existing, roles, console));
    }
}
