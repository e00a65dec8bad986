package org.ldnet.knime.onnx;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.fmu.FmiVersion;
import org.ldnet.engine.fmu.FmuExport;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.KnimeTable;

final class OnnxWriterNodeModel extends LdnetNodeModel<OnnxWriterParameters> {
    private static final String POINTS = "the points table";

    OnnxWriterNodeModel(PortLayout<OnnxWriterParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(OnnxWriterParameters parameters, Ports specs) {
        ChosenFiles.check(parameters.file);
        Schema points = KnimeTable.findSchema(specs, 1, POINTS);
        if (FmuExport.isFmu(ChosenFiles.name(parameters.file))) {
            FmiVersion.parse(Fields.text(parameters.fmi));
            FmuExport.checkOutputs(
                    specs.get(0, ModelSpec.class).encoding(),
                    parameters.outputs(
                            points == null ? null : MemoryTable.builder(points).build()));
        } else if (points != null || !parameters.outputs(null).isEmpty()) {
            throw new BadInputException(
                    "Points, a mesh and quantities are for an FMU. Give the file a name that ends in .fmu, or leave them out.");
        }
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(OnnxWriterParameters parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(0, ModelPortObject.class).model();
        String name = ChosenFiles.name(parameters.file);
        byte[] bytes;
        if (FmuExport.isFmu(name)) {
            FmuExport fmu = FmuExport.withOutputs(
                    model,
                    parameters.outputs(KnimeTable.find(in, 1, POINTS, exec)),
                    FmiVersion.parse(Fields.text(parameters.fmi)),
                    name);
            fmu.warnings().forEach(this::warn);
            bytes = fmu.toBytes();
        } else {
            bytes = OnnxExport.toBytes(model);
            OnnxExport.warnings(model).forEach(this::warn);
        }
        ChosenFiles.write(parameters.file, parameters.overwrite, out -> out.write(bytes));
        return new PortObject[0];
    }
}
