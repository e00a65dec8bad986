package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ldnet.cli.internal.Console;
import org.ldnet.engine.internal.io.OutputFormat;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.onnx.OnnxExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet export}. */
@Command(
        name = "export",
        description = "Writes a model as an ONNX file, with the normalisation and the time stepping inside.")
final class ExportCommand implements Callable<Integer> {
    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The model to export.")
    private Path model = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the ONNX file.")
    private Path out = Path.of("");

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs().file(out, OutputFormat.ONNX).check();
        console.write(out, OnnxExport.toBytes(ModelFile.read(model)));
        console.result("Wrote %s.", out);
        return 0;
    }
}
