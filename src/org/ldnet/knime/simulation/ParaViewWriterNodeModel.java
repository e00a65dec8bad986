package org.ldnet.knime.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.MeshPrediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;

final class ParaViewWriterNodeModel extends LdnetNodeModel<ParaViewWriterParameters<?>> {
    private static final int MODEL = 0;
    private static final int OBSERVATIONS = 1;
    private static final int INPUTS = 2;

    ParaViewWriterNodeModel(PortLayout<ParaViewWriterParameters<?>> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ParaViewWriterParameters<?> parameters, Ports specs) {
        parameters.extras();
        ChosenFile.of(parameters.mesh, specs).checkIfChosen();
        ChosenFile.of(parameters.file, specs).check();
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(ParaViewWriterParameters<?> parameters, Ports in, ExecutionContext exec) {
        ChosenFile file = ChosenFile.of(parameters.file, in);
        file.writeSeries(
                exec,
                place -> {
                    if (!parameters.overwrite && Files.exists(place)) {
                        throw new BadInputException(file.name()
                                + " exists. Choose another name, or turn on \"Replace an earlier prediction\".");
                    }
                    MeshPrediction.checkWritable(place);
                },
                path -> {
                    MeshPrediction onMesh = ChosenFile.of(parameters.mesh, in)
                            .onDiskIfChosen(exec, mesh -> predict(parameters, mesh, in, exec));
                    onMesh.write(path, () -> Cancellation.check(exec));
                    onMesh.runs().warnings().forEach(this::warn);
                });
        return new PortObject[0];
    }

    private MeshPrediction predict(
            ParaViewWriterParameters<?> parameters, @Nullable Path mesh, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        Roles roles = model.encoding().roles();
        Predictor predictor = new Predictor(model).extras(parameters.extras());
        DatedPorts tables = new DatedPorts(in, model.encoding(), parameters.dates.reader(this::warn));
        Table observations = tables.find(OBSERVATIONS, KnimeTable.OBSERVATIONS, exec);
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, exec);
        if (observations != null) {
            return MeshPrediction.atObservations(predictor, roles, mesh, observations, inputs, this::warn);
        }
        if ((mesh == null && model.modes().isEmpty())
                || (inputs == null && !roles.inputs().isEmpty())) {
            throw new BadInputException("Connect observations, or choose a mesh and connect the inputs.");
        }
        return MeshPrediction.fromInputs(predictor, mesh, inputs, parameters.step, parameters.duration, this::warn);
    }
}
