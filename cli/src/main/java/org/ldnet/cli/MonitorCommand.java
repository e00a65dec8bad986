package org.ldnet.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.Monitor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet monitor}. */
@Command(
        name = "monitor",
        description = "Lists when readings left the model, and whether a sensor or the system is at fault.")
final class MonitorCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The trained model.")
    private Path modelFile = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            arity = "1..*",
            required = true,
            description = "The readings: a file, several, or a folder.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "The inputs, if they are in a table of their own.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--" + Monitor.FALSE_ALARM_KEY, paramLabel = "LENGTH", description = Monitor.FALSE_ALARM_HELP)
    private @Nullable String falseAlarm;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the new events; - for standard output.")
    private Path out = Path.of("");

    @Option(names = "--open-out", paramLabel = "FILE", description = "Where to write the events that have not ended.")
    private @Nullable Path openOut;

    @Option(names = "--view", paramLabel = "FILE", description = "Where to write the charts, as one web page.")
    private @Nullable Path view;

    @Option(names = "--json", description = "Prints the counts and the summary as one JSON object.")
    private boolean json;

    @Mixin
    private final StateOptions state = new StateOptions();

    @Mixin
    private final UnitOptions units = new UnitOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs()
                .file(out, OutputFormat.TABLE)
                .file(openOut, OutputFormat.TABLE)
                .file(view, OutputFormat.PAGE)
                .update(state.out, state.in, OutputFormat.TABLE)
                .check();
        Model model = ModelFile.read(modelFile);
        Figure.checkUnits(units.setting, model.encoding().roles());
        state.inTurn(model, console, () -> monitor(model));
        return 0;
    }

    private void monitor(Model model) throws IOException {
        Roles roles = model.encoding().roles();
        Table start = state.in == null
                ? null
                : StateOptions.open(
                        state.in, Predictor.stateSchema(model.encoding()).names(), console);
        Table driving = files.openInputs(inputs, Wanted.inputs(roles).orEmpty(), console);
        Table readings = files.openReadings(data, roles, console);
        Answer answer = new Monitor(falseAlarm, start).run(model, readings, driving, state.out != null);
        answer.warnings().forEach(console::warn);
        if (Monitor.isRepeat(answer) && Files.isRegularFile(out)) {
            console.warn("No reading is new, so " + out + " is left as it was.");
        } else {
            output.write(answer.tables().get(0), out, console);
        }
        if (openOut != null) {
            output.write(answer.tables().get(1), openOut, console);
        }
        if (view != null) {
            console.write(view, answer.figure().units(units.setting));
        }
        console.result("%s", json ? json(answer) : answer.summary());
        state.write(answer.tables().get(2), console);
    }

    private static JsonObject json(Answer answer) {
        JsonObject object = new JsonObject();
        MemoryTable values = answer.values();
        for (int c = 0; c < values.schema().size() - 1; c++) {
            object.addProperty(values.schema().column(c).name().replace('-', '_'), (long) values.number(0, c));
        }
        object.addProperty("summary", answer.summary());
        return object;
    }
}
