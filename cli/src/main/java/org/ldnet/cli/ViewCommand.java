package org.ldnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.view.Explorer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet view}. */
@Command(
        name = "view",
        description =
                "Writes the Model Explorer: one web page that runs the model offline, for inputs that its reader changes.")
final class ViewCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The trained model.")
    private Path modelFile = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Runs to start from, with their points. The page holds any observed values, and draws them too.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "The runs' inputs, if they are in a table of their own.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--scenario", paramLabel = "FILE", description = Explorer.SCENARIO_HELP)
    private @Nullable Path scenario;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the page.")
    private Path out = Path.of("");

    @Option(names = "--mesh", paramLabel = "FILE", description = Explorer.MESH_HELP)
    private @Nullable Path mesh;

    @Mixin
    private final UnitOptions units = new UnitOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs().file(out, OutputFormat.PAGE).check();
        Model model = ModelFile.read(modelFile);
        Roles roles = model.encoding().roles();
        String page = new Explorer(model)
                .units(units.setting)
                .mesh(mesh)
                .runs(
                        data.isEmpty() ? null : files.openQuery(data, roles, console),
                        files.openInputs(inputs, Wanted.inputs(roles), console))
                .scenario(scenario == null ? null : files.openInputs(List.of(scenario), Wanted.inputs(roles), console))
                .warnings(console::warnings)
                .html(console::warn);
        console.write(out, page.getBytes(StandardCharsets.UTF_8));
        console.note("Wrote " + out + ". Open it in a browser, or mail it.");
        return 0;
    }
}
