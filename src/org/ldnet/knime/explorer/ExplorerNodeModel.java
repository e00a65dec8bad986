package org.ldnet.knime.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.Explorer;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;

final class ExplorerNodeModel extends LdnetNodeModel<ExplorerParameters> {
    private static final int MODEL = 0;
    private static final int OBSERVATIONS = 1;
    private static final int INPUTS = 2;

    ExplorerNodeModel(PortLayout<ExplorerParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ExplorerParameters parameters, Ports specs) {
        Encoding encoding = specs.get(MODEL, ModelSpec.class).encoding();
        Figure.checkUnits(Fields.text(parameters.units), encoding.roles());
        DatedPorts tables = new DatedPorts(specs, encoding.roles(), parameters.dates.reader(this::warn));
        Schema observations = tables.findSchema(OBSERVATIONS, KnimeTable.OBSERVATIONS);
        if (observations != null) {
            encoding.checkQuery(observations, tables.findSchema(INPUTS, KnimeTable.INPUTS));
        }
        if (isChosen(parameters.file)) {
            ChosenFiles.check(parameters.file);
        }
        return new PortObjectSpec[0];
    }

    @Override
    protected PortObject[] run(ExplorerParameters parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        DatedPorts tables = new DatedPorts(in, model.encoding().roles(), parameters.dates.reader(this::warn));
        String page = new Explorer(model)
                .units(Fields.text(parameters.units))
                .mesh(ChosenFiles.onDiskIfChosen(parameters.mesh))
                .runs(
                        tables.find(OBSERVATIONS, KnimeTable.OBSERVATIONS, exec),
                        tables.find(INPUTS, KnimeTable.INPUTS, exec))
                .html(this::warn);
        if (isChosen(parameters.file)) {
            ChosenFiles.write(parameters.file, parameters.overwrite, out -> out.write(page.getBytes(UTF_8)));
        }
        show(page);
        return new PortObject[0];
    }

    private static boolean isChosen(FileSelection file) {
        return !Fields.text(ChosenFiles.name(file)).isEmpty();
    }
}
