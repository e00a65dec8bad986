package org.ldnet.knime.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.node.ProgressBar;
import org.ldnet.knime.port.RunsPortObject;
import org.ldnet.knime.table.TableWriter;

final class SimulationReaderNodeModel extends LdnetNodeModel<SimulationReaderParameters> {
    SimulationReaderNodeModel(PortLayout<SimulationReaderParameters> ports) {
        super(ports);
    }

    /** The columns are known only once every file has been opened, which is too slow for this step. */
    @Override
    protected @Nullable PortObjectSpec[] plan(SimulationReaderParameters parameters, Ports specs) {
        parameters.reader();
        parameters.path();
        return new PortObjectSpec[2];
    }

    @Override
    protected PortObject[] run(SimulationReaderParameters parameters, Ports in, ExecutionContext exec) {
        exec.setMessage("Looking through the files");
        if (hasOutput(1)) {
            MeshRuns runs = parameters
                    .reader()
                    .compress(List.of(parameters.path()), parameters.fields(), this::warn, ProgressBar.reading(exec));
            return new PortObject[] {TableWriter.write(runs.peaks(), exec), new RunsPortObject(runs)};
        }
        return new PortObject[] {
            TableWriter.write(parameters.reader().read(List.of(parameters.path()), this::warn), exec)
        };
    }
}
