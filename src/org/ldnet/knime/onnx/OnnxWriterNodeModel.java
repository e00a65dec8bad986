package org.ldnet.knime.onnx;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.node.Workflows;
import org.ldnet.knime.port.ModelPortObject;

final class OnnxWriterNodeModel extends LdnetNodeModel<OnnxWriterParameters> {
    OnnxWriterNodeModel() {
        super(OnnxWriterNodeFactory.DEFINITION);
    }

    @Override
    protected PortObjectSpec[] plan(OnnxWriterParameters parameters, Ports specs) {
        parameters.path();
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(OnnxWriterParameters parameters, Ports in, ExecutionContext exec) {
        Path file = parameters.path().isAbsolute()
                ? parameters.path()
                : Workflows.folder()
                        .orElseThrow(() -> new BadInputException(
                                "The workflow has no folder yet. Save it, or give an absolute path."))
                        .resolve("data")
                        .resolve(parameters.path());
        if (!parameters.overwrite && Files.exists(file)) {
            throw new BadInputException(
                    file + " exists. Choose another name, or turn on \"Replace an existing file\".");
        }
        try {
            OnnxExport.write(in.get(0, ModelPortObject.class).model(), file);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        return new PortObject[0];
    }
}
