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
import org.ldnet.engine.view.HostedExplorer;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.InteractiveNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class ExplorerNodeModel extends InteractiveNodeModel<ExplorerParameters<?>> {
    private static final int MODEL = 0;
    private static final int OBSERVATIONS = 1;
    private static final int INPUTS = 2;

    ExplorerNodeModel(PortLayout<ExplorerParameters<?>> ports) {
        super(ports, (earlier, value) -> HostedExplorer.scenario(value));
    }

    @Override
    protected PortObjectSpec[] plan(ExplorerParameters<?> parameters, Ports specs) {
        Encoding encoding = specs.get(MODEL, ModelSpec.class).encoding();
        Figure.checkUnits(Fields.text(parameters.units), encoding.roles());
        DatedPorts tables = new DatedPorts(specs, encoding, parameters.dates.reader(this::warn));
        Schema observations = tables.findSchema(OBSERVATIONS, KnimeTable.OBSERVATIONS);
        if (observations != null) {
            encoding.checkQuery(observations, tables.findSchema(INPUTS, KnimeTable.INPUTS));
        }
        ChosenFile.of(parameters.mesh, specs).checkIfChosen();
        ChosenFile.of(parameters.file, specs).checkIfChosen();
        return new PortObjectSpec[] {TableWriter.spec(Explorer.scenarioSchema(encoding))};
    }

    @Override
    protected PortObject[] run(ExplorerParameters<?> parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        DatedPorts tables = new DatedPorts(in, model.encoding(), parameters.dates.reader(this::warn));
        Table observations = tables.find(OBSERVATIONS, KnimeTable.OBSERVATIONS, exec);
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, exec);
        Explorer explorer = new Explorer(model)
                .units(Fields.text(parameters.units))
                .runs(observations, inputs)
                .warnings(this::warnings);
        Explorer.Page page = ChosenFile.of(parameters.mesh, in)
                .onDiskIfChosen(
                        exec,
                        mesh -> HostedExplorer.page(explorer.mesh(mesh), Fields.text(parameters.scenario), this::warn));
        ChosenFile file = ChosenFile.of(parameters.file, in);
        if (file.isChosen()) {
            file.write(parameters.overwrite, exec, out -> out.write(page.html().getBytes(UTF_8)));
        }
        show(page.html(), HostedExplorer.script());
        return new PortObject[] {TableWriter.write(page.scenario(), exec)};
    }
}
