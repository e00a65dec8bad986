package org.ldnet.knime.onnx;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.fmu.FmiVersion;
import org.ldnet.engine.fmu.FmuExport;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.KnimeTable;

final class OnnxWriterNodeModel extends LdnetNodeModel<OnnxWriterParameters> {
    private static final String POINTS = "the points table";

    OnnxWriterNodeModel() {
        super(OnnxWriterNodeFactory.DEFINITION);
    }

    @Override
    protected PortObjectSpec[] plan(OnnxWriterParameters parameters, Ports specs) {
        ChosenFiles.check(parameters.file);
        Schema points = KnimeTable.findSchema(specs, 1, POINTS);
        if (FmuExport.isFmu(ChosenFiles.name(parameters.file))) {
            FmiVersion.parse(Fields.text(parameters.fmi));
            FmuExport.check(specs.get(0, ModelSpec.class).encoding(), points);
        } else if (points != null) {
            throw new BadInputException(
                    "Points are for an FMU. Give the file a name that ends in .fmu, or disconnect the points table.");
        }
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(OnnxWriterParameters parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(0, ModelPortObject.class).model();
        String name = ChosenFiles.name(parameters.file);
        byte[] bytes;
        if (FmuExport.isFmu(name)) {
            FmuExport fmu = FmuExport.of(
                    model, KnimeTable.find(in, 1, POINTS, exec), FmiVersion.parse(Fields.text(parameters.fmi)), name);
            fmu.warnings().forEach(this::warn);
            bytes = fmu.toBytes();
        } else {
            bytes = OnnxExport.toBytes(model);
        }
        ChosenFiles.write(parameters.file, bytes, parameters.overwrite);
        return new PortObject[0];
    }
}
