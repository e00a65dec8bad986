package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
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
        FileOptions.checkOutputs(List.of(out), List.of(model));
        OnnxExport.write(ModelFile.read(model), out);
        console.result("Wrote %s.", out);
        return 0;
    }
}
