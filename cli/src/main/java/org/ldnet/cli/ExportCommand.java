package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.FormatOptions;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.fmu.FmiVersion;
import org.ldnet.engine.fmu.FmuExport;
import org.ldnet.engine.fmu.FmuOutputs;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.engine.prediction.Regions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet export}. */
@Command(
        name = "export",
        description = "Writes a model as an ONNX file, or as an FMU for a system simulator. Neither needs Java.")
final class ExportCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The model to export.")
    private Path model = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write. A name that ends in .fmu gives an FMU, and any other an ONNX file.")
    private Path out = Path.of("");

    @Option(
            names = "--points",
            paramLabel = "FILE",
            description =
                    "For an FMU: a table with the coordinates, and any point inputs, of each point at which it gives its outputs."
                            + " Or a mesh, over which any quantities then run.")
    private @Nullable Path points;

    @Option(
            names = "--" + FmuOutputs.QUANTITY_KEY,
            paramLabel = "QUANTITY",
            arity = "1..*",
            description = FmuOutputs.QUANTITY_HELP)
    private List<String> quantities = new ArrayList<>();

    @Option(names = "--" + Regions.KEY, paramLabel = "NAME=BOX|FILE", description = Regions.HELP)
    private List<String> regions = new ArrayList<>();

    @Option(names = "--" + FmiVersion.KEY, paramLabel = "VERSION", description = FmiVersion.HELP)
    private @Nullable String version;

    @Mixin
    private final FormatOptions format = new FormatOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        boolean fmu = FmuExport.isFmu(out.toString());
        if (!fmu && (points != null || version != null || !quantities.isEmpty() || !regions.isEmpty())) {
            throw new BadInputException(
                    "--points, --quantity, --region and --fmi are for an FMU. Give --out a name that ends in .fmu, or leave them out.");
        }
        console.outputs().file(out, fmu ? OutputFormat.FMU : OutputFormat.ONNX).check();
        Model trained = ModelFile.read(model);
        console.write(out, fmu ? fmu(trained) : onnx(trained));
        console.result("Wrote %s.", out);
        return 0;
    }

    private byte[] onnx(Model trained) {
        byte[] bytes = OnnxExport.toBytes(trained);
        OnnxExport.warnings(trained).forEach(console::warn);
        return bytes;
    }

    private byte[] fmu(Model trained) {
        boolean isMesh = points != null
                && SolverFormat.of(points)
                        .filter(kind -> !kind.resemblesTable())
                        .isPresent();

        Table table = points == null || isMesh
                ? null
                : new TableFiles(format.context(console::warn), false)
                        .open(points, Wanted.columns(trained.encoding().roles().pointColumns()));
        FmuExport fmu = FmuExport.withOutputs(
                trained,
                new FmuOutputs(table, isMesh ? points : null, quantities, Regions.of(regions)),
                version == null ? FmiVersion.FMI_2 : FmiVersion.parse(version),
                out.toString());
        fmu.warnings().forEach(console::warn);
        return fmu.toBytes();
    }
}
