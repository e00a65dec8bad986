package org.ldnet.knime.modelfile;

import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;

final class ModelReaderNodeModel extends LdnetNodeModel<ModelReaderParameters<?>> {
    ModelReaderNodeModel(PortLayout<ModelReaderParameters<?>> ports) {
        super(ports);
    }

    @Override
    protected @Nullable PortObjectSpec[] plan(ModelReaderParameters<?> parameters, Ports specs) {
        ChosenFile file = ChosenFile.of(parameters.file, specs);
        file.check();
        return file.awaitsConnection()
                ? new PortObjectSpec[1]
                : new PortObjectSpec[] {read(file).getSpec()};
    }

    @Override
    protected PortObject[] run(ModelReaderParameters<?> parameters, Ports in, ExecutionContext exec) {
        return new PortObject[] {read(ChosenFile.of(parameters.file, in))};
    }

    private static ModelPortObject read(ChosenFile file) {
        return new ModelPortObject(file.read(in -> ModelFile.read(in, file.name())));
    }
}
