package org.ldnet.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.RunPlanner;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.view.chart.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet plan}. */
@Command(
        name = "plan",
        description = "Chooses the inputs of the runs to make: the first ones, or with a model the next.")
final class PlanCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", description = "The model of the runs made so far, if there is one.")
    private @Nullable Path modelFile;

    @Option(
            names = "--" + RunPlanner.EARLIER_KEY,
            paramLabel = "FILE",
            arity = "1..*",
            description = RunPlanner.EARLIER_HELP)
    private List<Path> earlier = new ArrayList<>();

    @Option(
            names = "--" + RunPlanner.VARY_KEY,
            paramLabel = "INPUT=LOW..HIGH",
            arity = "1..*",
            converter = Names.Converter.class,
            description = RunPlanner.VARY_HELP)
    private List<Names> vary = new ArrayList<>();

    @Option(names = "--" + RunPlanner.RUNS_KEY, paramLabel = "N", required = true, description = RunPlanner.RUNS_HELP)
    private int runs;

    @Option(names = "--" + RunPlanner.DURATION_KEY, paramLabel = "LENGTH", description = RunPlanner.DURATION_HELP)
    private @Nullable String duration;

    @Option(names = "--" + RunPlanner.STEP_KEY, paramLabel = "LENGTH", description = RunPlanner.STEP_HELP)
    private @Nullable String step;

    @Option(names = "--" + RunPlanner.START_KEY, paramLabel = "TIME", description = RunPlanner.START_HELP)
    private @Nullable String start;

    @Option(
            names = "--" + RunPlanner.RATE_KEY,
            paramLabel = "INPUT=RATE",
            arity = "1..*",
            converter = Names.Converter.class,
            description = RunPlanner.RATE_HELP)
    private List<Names> rates = new ArrayList<>();

    @Option(
            names = "--" + RunPlanner.HOLD_KEY,
            paramLabel = "INPUT",
            arity = "1..*",
            converter = Names.Converter.class,
            description = RunPlanner.HOLD_HELP)
    private List<Names> held = new ArrayList<>();

    @Option(
            names = "--" + RunPlanner.FIX_KEY,
            paramLabel = "INPUT=VALUE",
            arity = "1..*",
            converter = Names.Converter.class,
            description = RunPlanner.FIX_HELP)
    private List<Names> fixed = new ArrayList<>();

    @Option(names = "--" + RunPlanner.SEED_KEY, paramLabel = "N", description = RunPlanner.SEED_HELP)
    private long seed = RunPlanner.DEFAULT_SEED;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the table of inputs; - for standard output.")
    private Path out = Path.of("");

    @Option(names = "--" + RunPlanner.FOLDER_KEY, paramLabel = "FOLDER", description = RunPlanner.FOLDER_HELP)
    private @Nullable Path folder;

    @Option(names = "--view", paramLabel = "FILE", description = "Where to write the charts, as one web page.")
    private @Nullable Path view;

    @Option(names = "--json", description = "Prints the plan's figures as one JSON object.")
    private boolean json;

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
        RunPlanner planner = new RunPlanner(
                Names.all(vary),
                runs,
                duration,
                step,
                start,
                Names.all(rates),
                Names.all(held),
                Names.all(fixed),
                seed);
        Outputs outputs = console.outputs().file(out, OutputFormat.TABLE).file(view, OutputFormat.PAGE);
        if (folder != null) {
            outputs.folder(folder, List.of());
            RunPlanner.checkFolder(folder);
        }
        outputs.check();
        Model model = modelFile == null ? null : ModelFile.read(modelFile);
        Encoding encoding = model == null ? null : model.encoding();
        List<String> columns = planner.check(encoding, null).get(0).names();
        Units.of(units.setting, encoding == null ? columns : Units.columns(encoding.roles()));
        Wanted wanted = encoding == null
                ? new Wanted(
                        columns.get(0),
                        duration == null ? "" : columns.get(1),
                        columns.subList(duration == null ? 1 : 2, columns.size()),
                        List.of())
                : Wanted.inputs(encoding.roles());
        Answer answer = planner.run(model, files.openInputs(earlier, wanted, console));
        answer.warnings().forEach(console::warn);
        MemoryTable plan = answer.tables().get(0);
        if (folder != null) {
            outputs.folder(
                            folder,
                            RunPlanner.byRun(plan).keySet().stream()
                                    .map(folder::resolve)
                                    .toList())
                    .check();
            RunPlanner.write(plan, folder);
        }
        output.write(plan, out, console);
        if (view != null) {
            console.write(view, answer.figure().units(units.setting));
        }
        console.result("%s", json ? figures(answer.values()) : answer.summary());
        return 0;
    }

    private static JsonObject figures(MemoryTable values) {
        JsonObject object = new JsonObject();
        for (int c = 0; c < values.schema().size() - 1; c++) {
            double value = values.number(0, c);
            object.addProperty(
                    values.schema().column(c).name().replace('-', '_'),
                    Double.isFinite(value) ? new BigDecimal(Text.number(value)) : null);
        }
        return object;
    }
}
