package org.ldnet.knime.leaderboard;

import java.util.List;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.model.Standing;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.TableWriter;

final class LeaderboardNodeModel extends LdnetNodeModel<LeaderboardParameters> {
    LeaderboardNodeModel(PortLayout<LeaderboardParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(LeaderboardParameters parameters, Ports specs) {
        List<String> outputs = specs.get(0, ModelSpec.class).encoding().roles().outputs();
        return new PortObjectSpec[] {TableWriter.spec(Standing.schema(outputs))};
    }

    @Override
    protected PortObject[] run(LeaderboardParameters parameters, Ports in, ExecutionContext exec) {
        MemoryTable table = in.get(0, ModelPortObject.class).model().leaderboard();
        if (table.rows() == 0) {
            warn(
                    "This model has no leaderboard: an earlier release trained it, or nothing was held out. Train it again to get one.");
        }
        return new PortObject[] {TableWriter.write(table, exec)};
    }
}
