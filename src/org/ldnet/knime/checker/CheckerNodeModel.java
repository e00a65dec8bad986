package org.ldnet.knime.checker;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Samples;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.ObservationPorts;
import org.ldnet.knime.table.TableWriter;

final class CheckerNodeModel extends LdnetNodeModel<CheckerParameters> {
    CheckerNodeModel(PortLayout<CheckerParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(CheckerParameters parameters, Ports specs) {
        Encoding encoding = new ObservationPorts(parameters.columns, specs, this::warn).plan();
        return new PortObjectSpec[] {TableWriter.spec(Samples.findingsSchema(encoding))};
    }

    @Override
    protected PortObject[] run(CheckerParameters parameters, Ports in, ExecutionContext exec) {
        Samples samples = new ObservationPorts(parameters.columns, in, this::warn)
                .read(exec, "The table is empty, so there is nothing to check.");
        return new PortObject[] {TableWriter.write(samples.findings(), exec)};
    }
}
