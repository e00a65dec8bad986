package org.ldnet.knime.modelfile;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;

final class ModelWriterNodeModel extends LdnetNodeModel<ModelWriterParameters<?>> {
    ModelWriterNodeModel(PortLayout<ModelWriterParameters<?>> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ModelWriterParameters<?> parameters, Ports specs) {
        ChosenFile.of(parameters.file, specs).check();
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(ModelWriterParameters<?> parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(0, ModelPortObject.class).model();
        ChosenFile.of(parameters.file, in).write(parameters.overwrite, exec, out -> ModelFile.write(model, out));
        return new PortObject[0];
    }
}
