package org.ldnet.knime.analysis;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.RunPlanner;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class RunPlannerNodeModel extends LdnetNodeModel<RunPlannerParameters<?>> {
    private static final int MODEL = 0;
    private static final int EARLIER = 1;
    private static final String EARLIER_NAME = "the earlier runs";

    RunPlannerNodeModel(PortLayout<RunPlannerParameters<?>> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(RunPlannerParameters<?> parameters, Ports specs) {
        ModelSpec model = specs.find(MODEL, ModelSpec.class);
        Encoding encoding = model == null ? null : model.encoding();
        Schema earlier = encoding == null
                ? KnimeTable.findSchema(specs, EARLIER, EARLIER_NAME)
                : dated(parameters, specs, encoding).findSchema(EARLIER, EARLIER_NAME);
        Schema planned = parameters.planner().check(encoding, earlier).get(0);
        if (encoding != null) {
            Figure.checkUnits(Fields.text(parameters.units), encoding.roles());
        }
        ChosenFile.of(parameters.folder, specs).checkIfChosen();
        declareValues(RunPlanner.values());
        return new PortObjectSpec[] {TableWriter.spec(planned), Images.spec()};
    }

    private DatedPorts dated(RunPlannerParameters<?> parameters, Ports in, Encoding encoding) {
        return new DatedPorts(in, encoding, parameters.dates.reader(this::warn));
    }

    @Override
    protected PortObject[] run(RunPlannerParameters<?> parameters, Ports in, ExecutionContext exec) {
        ChosenFile folder = ChosenFile.of(parameters.folder, in);
        if (folder.isChosen()) {
            folder.checkPlace(RunPlanner::checkFolder);
        }
        ModelPortObject port = in.find(MODEL, ModelPortObject.class);
        Model model = port == null ? null : port.model();
        Table earlier = model == null
                ? KnimeTable.find(in, EARLIER, EARLIER_NAME, exec)
                : dated(parameters, in, model.encoding()).find(EARLIER, EARLIER_NAME, exec);
        exec.setMessage("Planning");
        Answer answer = parameters.planner().run(model, earlier);
        answer.warnings().forEach(this::warn);
        MemoryTable planned = answer.tables().get(0);
        PortObject[] out = {
            TableWriter.write(planned, exec), show(answer.figure().units(Fields.text(parameters.units)))
        };
        if (folder.isChosen()) {
            folder.writeSeries(exec, RunPlanner::checkFolder, path -> RunPlanner.write(planned, path));
        }
        publishValues(answer.values());
        return out;
    }
}
