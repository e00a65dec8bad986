package org.ldnet.knime.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.Explorer;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;

final class ExplorerNodeModel extends LdnetNodeModel<ExplorerParameters<?>> {
    private static final int MODEL = 0;
    private static final int OBSERVATIONS = 1;
    private static final int INPUTS = 2;

    ExplorerNodeModel(PortLayout<ExplorerParameters<?>> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ExplorerParameters<?> parameters, Ports specs) {
        Encoding encoding = specs.get(MODEL, ModelSpec.class).encoding();
        Figure.checkUnits(Fields.text(parameters.units), encoding.roles());
        DatedPorts tables = new DatedPorts(specs, encoding.roles(), parameters.dates.reader(this::warn));
        Schema observations = tables.findSchema(OBSERVATIONS, KnimeTable.OBSERVATIONS);
        if (observations != null) {
            encoding.checkQuery(observations, tables.findSchema(INPUTS, KnimeTable.INPUTS));
        }
        ChosenFile.of(parameters.mesh, specs).checkIfChosen();
        ChosenFile.of(parameters.file, specs).checkIfChosen();
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(ExplorerParameters<?> parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        DatedPorts tables = new DatedPorts(in, model.encoding().roles(), parameters.dates.reader(this::warn));
        Table observations = tables.find(OBSERVATIONS, KnimeTable.OBSERVATIONS, exec);
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, exec);
        String page = ChosenFile.of(parameters.mesh, in)
                .onDiskIfChosen(
                        exec,
                        mesh -> new Explorer(model)
                                .units(Fields.text(parameters.units))
                                .mesh(mesh)
                                .runs(observations, inputs)
                                .html(this::warn));
        ChosenFile file = ChosenFile.of(parameters.file, in);
        if (file.isChosen()) {
            file.write(parameters.overwrite, exec, out -> out.write(page.getBytes(UTF_8)));
        }
        show(page);
        return new PortObject[0];
    }
}
