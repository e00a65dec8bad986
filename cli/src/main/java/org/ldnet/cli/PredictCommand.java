package org.ldnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.cli.console.Outputs;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Pivot;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.vtk.PvdWriter;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.MeshPrediction;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet predict}. */
@Command(
        name = "predict",
        description =
                "Appends a Prediction (NAME) column for each output to a table, or predicts on a grid from inputs alone.")
final class PredictCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The trained model.")
    private Path modelFile = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "The samples, times and points to predict: a CSV file, several, or a folder. Default: a grid.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "The inputs, if they are in a table of their own.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--readings",
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Sensor readings, with the columns of observations. Each row is corrected by those up to its own time.")
    private List<Path> readings = new ArrayList<>();

    @Option(names = "--" + Predictor.READING_NOISE_KEY, paramLabel = "X", description = Predictor.READING_NOISE_HELP)
    private double readingNoise;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description =
                    "Where to write the predictions: a table, - for standard output, or a .pvd file for ParaView.")
    private Path out = Path.of("");

    @Option(names = "--mesh", paramLabel = "FILE", description = MeshPrediction.MESH_HELP)
    private @Nullable Path mesh;

    @Option(
            names = "--sample",
            paramLabel = "COLUMN",
            description = "Another sample column than in training; '' for a table that is one sample.")
    private @Nullable String sample;

    @Option(
            names = "--latent-out",
            paramLabel = "FILE",
            description = "Where to write the latent states at each time step.")
    private @Nullable Path latentOut;

    @Option(names = "--" + Predictor.GRADIENTS_KEY, description = Predictor.GRADIENTS_HELP)
    private boolean gradients;

    @Option(names = "--" + Extras.LEVEL_KEY, paramLabel = "X", description = Extras.LEVEL_HELP)
    private @Nullable Double level;

    @Option(names = "--" + Extras.OUTSIDE_KEY, description = Extras.OUTSIDE_HELP)
    private boolean outside;

    @Option(names = "--" + Extras.NAME_KEY, paramLabel = "NAME", description = Extras.NAME_HELP)
    private String predictionName = "";

    @Option(names = "--" + Extras.SUFFIX_KEY, paramLabel = "TEXT", description = Extras.SUFFIX_HELP)
    private String suffix = "";

    @Mixin
    private final StateOptions states = new StateOptions();

    @Option(names = "--" + Predictor.TIME_STEP_KEY, paramLabel = "X", description = Predictor.TIME_STEP_HELP)
    private @Nullable Double timeStep;

    @Option(
            names = "--" + Roles.KEEP_SUSPECT_KEY,
            description = "Uses the input values that the data check finds. Default: as in training.")
    private boolean keepSuspects;

    @Option(names = "--" + Grid.POINTS_KEY, paramLabel = "POINTS", description = Grid.POINTS_HELP)
    private @Nullable String gridPoints;

    @Option(names = "--" + Grid.STEP_KEY, paramLabel = "LENGTH", description = Grid.STEP_HELP)
    private @Nullable String gridStep;

    @Option(names = "--" + Grid.DURATION_KEY, paramLabel = "LENGTH", description = Grid.DURATION_HELP)
    private @Nullable String gridDuration;

    @Option(
            names = "--out-shape",
            paramLabel = "long|wide",
            description = "A row per point, or a column per point. Default: the shape of --data.")
    private @Nullable Shape shape;

    @Option(names = "--view", paramLabel = "FILE", description = "Where to draw the predictions, as one web page.")
    private @Nullable Path view;

    @Mixin
    private final UnitOptions units = new UnitOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    @Mixin
    private final Console console = new Console();

    /** The readings, once they are opened. */
    private @Nullable Table given;

    private List<String> stateColumns = List.of();

    enum Shape {
        LONG,
        WIDE
    }

    @Override
    public Integer call() throws IOException {
        console.outputs()
                .file(out, PvdWriter.isPvd(out) ? OutputFormat.SERIES : OutputFormat.TABLE)
                .file(latentOut, OutputFormat.TABLE)
                .file(view, OutputFormat.PAGE)
                .update(states.out, states.in, OutputFormat.TABLE)
                .check();
        Model model = ModelFile.read(modelFile);
        states.inTurn(model, console, () -> predict(model));
        return 0;
    }

    private void predict(Model model) throws IOException {
        Extras extras = new Extras(gradients, level, outside, predictionName, suffix);
        if (PvdWriter.isPvd(out)) {
            extras.requireStandardNames();
        }
        Predictor predictor = new Predictor(model).extras(extras).readingNoise(readingNoise);
        Roles roles = model.encoding().roles();
        if (latentOut != null && roles.isSteady()) {
            throw new BadInputException("This model is steady, so it has no latent states. Leave out --latent-out.");
        }
        Figure.checkUnits(units.setting, roles);
        if (keepSuspects) {
            predictor = predictor.keepingSuspects(true);
        }
        if (timeStep != null) {
            predictor = predictor.timeStep(timeStep);
        }
        if (sample != null) {
            predictor = predictor.sample(sample);
            roles = roles.toBuilder().sample(sample).build();
        }
        stateColumns = Predictor.stateSchema(model.encoding().withSample(roles.sample()))
                .names();
        if (states.in != null) {
            predictor = predictor.startingFrom(StateOptions.open(states.in, stateColumns, console));
        }
        if (!readings.isEmpty()) {
            given = files.openReadings(readings, roles, console);
            predictor = predictor.readings(given);
        }
        Table driving = files.openInputs(inputs, Wanted.inputs(roles).orEmpty(), console);
        if (mesh != null || PvdWriter.isPvd(out)) {
            predictOnMesh(predictor, roles, model.modes().isPresent(), driving);
            return;
        }
        if (data.isEmpty()) {
            if (driving == null && !roles.inputs().isEmpty()) {
                throw new BadInputException(
                        "There is nothing to predict. Give --data with the times and points, or --inputs alone for a grid.");
            }
            write(predictor.predictGrid(Grid.parse(gridPoints, gridStep, gridDuration), driving), shape == Shape.WIDE);
            return;
        }
        if (gridPoints != null || gridStep != null || gridDuration != null) {
            throw new BadInputException("A grid takes the place of --data. Give one or the other.");
        }
        Table query = files.open(data, Wanted.observations(roles).orEmpty(), console);
        WideTable wide = files.wide(query, roles.pointColumns(), roles.outputs(), console);
        if (wide == null) {
            write(predictor.predict(query, driving), shape == Shape.WIDE);
        } else if (shape == Shape.LONG) {
            write(predictor.predict(wide.toQuery(roles.bind(query)), driving), false);
        } else {
            if (view != null) {
                draw(predictor.predict(wide.toQuery(roles.bind(query)), driving));
            }
            writeTable(predictor.predictWide(query, wide, driving), false);
        }
    }

    /** Null unless it is wanted. */
    private @Nullable Table finalState(Prediction prediction) throws IOException {
        Path stateOut = states.out;
        if (stateOut == null) {
            return null;
        }
        boolean read = states.in != null && Outputs.isSame(stateOut, states.in);
        if (read || !StateOptions.isFile(stateOut) || !Files.exists(stateOut)) {
            return prediction.finalState();
        }
        try {
            return prediction.finalStateOver(StateOptions.open(stateOut, stateColumns, console));
        } catch (BadInputException notOfThisModel) {
            return prediction.finalState();
        }
    }

    private void predictOnMesh(Predictor predictor, Roles roles, boolean ownMesh, @Nullable Table driving)
            throws IOException {
        boolean series = PvdWriter.isPvd(out);
        if (gridPoints != null || (!data.isEmpty() && (gridStep != null || gridDuration != null))) {
            throw new BadInputException(
                    "A mesh gives the points, and --data the times. Leave out the grid's flags for those.");
        }
        if (series && (outside || shape != null)) {
            throw new BadInputException(
                    "--mark-outside and --out-shape are for tables. Leave them out, or write a CSV file.");
        }
        if (series) {
            MeshPrediction.checkWritable(out);
        }
        MeshPrediction onMesh;
        if (!data.isEmpty()) {
            onMesh = MeshPrediction.atObservations(
                    predictor, roles, mesh, files.openLong(data, roles, console), driving, console::warn);
        } else if ((mesh != null || ownMesh)
                && (driving != null || roles.inputs().isEmpty())) {
            onMesh = MeshPrediction.fromInputs(predictor, mesh, driving, gridStep, gridDuration, console::warn);
        } else {
            throw new BadInputException("There is nothing to predict. Give --data, or --mesh with --inputs.");
        }
        if (!series) {
            write(onMesh.prediction(), shape == Shape.WIDE);
            return;
        }
        if (view != null) {
            draw(onMesh.prediction());
        }
        Prediction prediction = onMesh.runs();
        Table state = finalState(prediction);
        int samples = onMesh.write(out, () -> console.progress(Double.NaN, "Writing " + out));
        console.clear();
        prediction.warnings().forEach(console::warn);
        console.note(
                samples == 1
                        ? "Wrote " + out + "."
                        : "Wrote %s to %s, with a .pvd file for each. %s shows the first."
                                .formatted(Text.count(samples, "sample"), PvdWriter.folder(out), out));
        writeStates(prediction, state);
    }

    private void write(Prediction prediction, boolean pivot) throws IOException {
        draw(prediction);
        writeTable(prediction, pivot);
    }

    private void draw(Prediction prediction) throws IOException {
        if (view != null) {
            Figure figure = Figure.field(
                    prediction.requireRows().tableToDraw(), prediction.roles(), given, level, prediction::warmUpEnd);
            // Drawing has read all rows, so the prediction's warnings are complete.
            figure = figure.warnings(Stream.concat(console.warnings().stream(), prediction.warnings().stream())
                    .toList());
            console.write(view, figure.units(units.setting).html().getBytes(StandardCharsets.UTF_8));
        }
    }

    private void writeTable(Prediction prediction, boolean pivot) throws IOException {
        Table table = prediction.requireRows().table();
        Table state = finalState(prediction);
        if (pivot && outside) {
            throw new BadInputException(
                    "--mark-outside marks rows, so it needs the shape of --data. Leave out --out-shape wide.");
        }
        if (pivot) {
            Roles roles = prediction.roles();
            Schema schema = roles.bind(table.schema());
            List<String> values = Stream.concat(
                            roles.outputs().stream().filter(name -> schema.find(name) >= 0),
                            prediction.values().schema().names().stream())
                    .toList();
            table = Pivot.toWide(table, roles.sample(), roles.time(), roles.space(), values);
        }
        long rows = output.write(table, out, console);
        prediction.warnings().forEach(console::warn);
        console.note("Wrote %s to %s.".formatted(Text.count(rows, "row"), out));
        writeStates(prediction, state);
    }

    private void writeStates(Prediction prediction, @Nullable Table state) throws IOException {
        if (latentOut != null) {
            output.write(prediction.latentStates(), latentOut, console);
        }
        if (state != null) {
            states.write(state, console);
        }
    }
}
