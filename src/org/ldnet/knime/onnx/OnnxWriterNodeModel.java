package org.ldnet.knime.onnx;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;

final class OnnxWriterNodeModel extends LdnetNodeModel<OnnxWriterParameters> {
    OnnxWriterNodeModel() {
        super(OnnxWriterNodeFactory.DEFINITION);
    }

    @Override
    protected PortObjectSpec[] plan(OnnxWriterParameters parameters, Ports specs) {
        ChosenFiles.check(parameters.file);
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(OnnxWriterParameters parameters, Ports in, ExecutionContext exec) {
        ChosenFiles.write(
                parameters.file,
                OnnxExport.toBytes(in.get(0, ModelPortObject.class).model()),
                parameters.overwrite);
        return new PortObject[0];
    }
}
