package org.ldnet.knime.onnx;

import java.nio.file.Path;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.fmu.FmiVersion;
import org.ldnet.engine.fmu.FmuExport;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.KnimeTable;

final class OnnxWriterNodeModel extends LdnetNodeModel<OnnxWriterParameters<?>> {
    private static final String POINTS = "the points table";

    OnnxWriterNodeModel(PortLayout<OnnxWriterParameters<?>> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(OnnxWriterParameters<?> parameters, Ports specs) {
        ChosenFile file = ChosenFile.of(parameters.file, specs);
        file.check();
        ChosenFile mesh = ChosenFile.of(parameters.mesh, specs);
        mesh.checkIfChosen();
        // These checks ask only whether there is a mesh.
        Path anyMesh = mesh.isChosen() ? Path.of("") : null;
        Schema points = KnimeTable.findSchema(specs, 1, POINTS);
        if (FmuExport.isFmu(file.name())) {
            FmiVersion.parse(Fields.text(parameters.fmi));
            FmuExport.checkOutputs(
                    specs.get(0, ModelSpec.class).encoding(),
                    parameters.outputs(
                            points == null ? null : MemoryTable.builder(points).build(), anyMesh));
        } else if (points != null || !parameters.outputs(null, anyMesh).isEmpty()) {
            throw new BadInputException(
                    "Points, a mesh and quantities are for an FMU. Give the file a name that ends in .fmu, or leave them out.");
        }
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(OnnxWriterParameters<?> parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(0, ModelPortObject.class).model();
        ChosenFile file = ChosenFile.of(parameters.file, in);
        byte[] bytes;
        if (FmuExport.isFmu(file.name())) {
            Table points = KnimeTable.find(in, 1, POINTS, exec);
            FmiVersion version = FmiVersion.parse(Fields.text(parameters.fmi));
            FmuExport fmu = ChosenFile.of(parameters.mesh, in)
                    .onDiskIfChosen(
                            exec,
                            mesh -> FmuExport.withOutputs(
                                    model, parameters.outputs(points, mesh), version, file.name()));
            fmu.warnings().forEach(this::warn);
            bytes = fmu.toBytes();
        } else {
            bytes = OnnxExport.toBytes(model);
            OnnxExport.warnings(model).forEach(this::warn);
        }
        file.write(parameters.overwrite, exec, out -> out.write(bytes));
        return new PortObject[0];
    }
}
