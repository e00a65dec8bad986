package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.Tables;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.MeshPlaces;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that every question for a model has, and the asking itself. */
final class AnalysisOptions {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The trained model.")
    private Path modelFile = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "The readings, or the query: a file, several, or a folder. A model with a mesh needs no query.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "The inputs that are given, if they are in a table of their own.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--view", paramLabel = "FILE", description = "Where to write the charts, as one web page.")
    private @Nullable Path view;

    @Mixin
    private final UnitOptions units = new UnitOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    /**
     * Asks, shows the warnings, and writes the results.
     *
     * @param observed whether the data are readings; otherwise they are a query
     * @param inputsOut where the answer's table of inputs goes; null for nowhere
     * @param tables where each of the answer's tables goes; null for nowhere
     */
    Answer ask(Analysis analysis, boolean observed, Console console, @Nullable Path inputsOut, @Nullable Path... tables)
            throws IOException {
        return ask(roles -> analysis, observed, console, inputsOut, tables);
    }

    /** The same, for a question that has tables of its own, which are opened with the model's roles. */
    Answer ask(
            Function<Roles, Analysis> question,
            boolean observed,
            Console console,
            @Nullable Path inputsOut,
            @Nullable Path... tables)
            throws IOException {
        Outputs outputs = console.outputs().file(view, OutputFormat.PAGE).file(inputsOut, OutputFormat.TABLE);
        for (Path file : tables) {
            outputs.file(file, OutputFormat.TABLE);
        }
        outputs.check();
        Model model = ModelFile.read(modelFile);
        Roles roles = model.encoding().roles();
        Figure.checkUnits(units.setting, roles);
        Analysis analysis = question.apply(roles);
        Table driving = files.openInputs(inputs, Wanted.inputs(roles), console);
        if (data.isEmpty() && observed) {
            throw new BadInputException("There are no readings. Give --data.");
        }
        Table table = data.isEmpty()
                ? Tables.timesOf(model, driving)
                : observed ? files.openLong(data, roles, console) : files.openQuery(data, roles, console);
        Answer answer = analysis.run(model, table, driving);
        answer.warnings().forEach(console::warn);
        for (int i = 0; i < tables.length; i++) {
            Path file = tables[i];
            if (file != null) {
                output.write(answer.tables().get(i), file, console);
            }
        }
        if (inputsOut != null) {
            output.write(answer.inputs().orElseThrow(), inputsOut, console);
        }
        if (view != null) {
            console.write(view, answer.figure().units(units.setting));
        }
        return answer;
    }

    /** Opens a table of points or a mesh, if one is given. */
    @Nullable
    Table openPoints(@Nullable Path file, Roles roles, Console console) {
        if (file == null) {
            return null;
        }
        List<String> space = roles.space();
        if (SolverFormat.of(file).isEmpty()) {
            return new TableFiles(files.format.context(console::warn), false)
                    .open(file, new Wanted(null, null, roles.pointColumns(), List.of("Output"), space, false));
        }
        double[][] points = MeshPlaces.of(Mesh.read(file, space, console::warn), space, null)
                .coordinates();
        MemoryTable.Builder table = MemoryTable.builder(
                file.toString(), space.stream().map(Column::number).toArray(Column[]::new));
        IntStream.range(0, new Nodes(points).size()).forEach(point -> table.addAll(Nodes.point(points, point)));
        return table.build();
    }
}
