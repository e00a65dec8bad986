package org.ldnet.knime.modelfile;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;

final class ModelReaderNodeModel extends LdnetNodeModel<ModelReaderParameters> {
    ModelReaderNodeModel(PortLayout<ModelReaderParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ModelReaderParameters parameters, Ports specs) {
        return new PortObjectSpec[] {read(parameters).getSpec()};
    }

    @Override
    protected PortObject[] run(ModelReaderParameters parameters, Ports in, ExecutionContext exec) {
        return new PortObject[] {read(parameters)};
    }

    private static ModelPortObject read(ModelReaderParameters parameters) {
        return new ModelPortObject(
                ChosenFiles.read(parameters.file, in -> ModelFile.read(in, ChosenFiles.name(parameters.file))));
    }
}
