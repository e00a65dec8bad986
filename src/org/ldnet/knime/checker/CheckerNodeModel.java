package org.ldnet.knime.checker;

import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeModelWarningListener;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.FailOnFindings;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Samples;
import org.ldnet.knime.learner.TrainingPorts;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.ObservationPorts;
import org.ldnet.knime.table.SampleColumn;
import org.ldnet.knime.table.TableWriter;

final class CheckerNodeModel extends LdnetNodeModel<CheckerParameters> {
    private static final int OBSERVATIONS = 0;
    private static final String EMPTY_TABLE_WARNING = "Node created an empty data table.";

    CheckerNodeModel(PortLayout<CheckerParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(CheckerParameters parameters, Ports specs) {
        parameters.values.numbers();
        Encoding encoding = new ObservationPorts(parameters.columns, specs, this::warn).plan();
        return new PortObjectSpec[] {TableWriter.spec(Samples.findingsSchema(encoding), sample(parameters, specs))};
    }

    @Override
    protected PortObject[] run(CheckerParameters parameters, Ports in, ExecutionContext exec) {
        Roles roles = parameters.columns.roles();
        Samples samples = in.get(OBSERVATIONS, BufferedDataTable.class).size() == 0
                ? new ObservationPorts(parameters.columns, in, this::warn)
                        .read(exec, "The table is empty, so there is nothing to check.")
                : TrainingPorts.read(
                        roles, parameters.columns.dated(in, roles, this::warn), parameters.values.numbers(), exec);
        if (parameters.failOnFindings) {
            FailOnFindings.check(samples);
        }
        samples.warnings().forEach(this::warn);
        return new PortObject[] {TableWriter.write(samples.findings(), sample(parameters, in), exec)};
    }

    private static SampleColumn sample(CheckerParameters parameters, Ports ports) {
        return new SampleColumn(
                "Sample",
                SampleColumn.of(ports, parameters.columns.roles().sample(), OBSERVATIONS)
                        .type());
    }

    /** KNIME warns of any empty result, but here that is good news. It has no switch for this, so the warning is taken back. */
    @Override
    public void addWarningListener(NodeModelWarningListener listener) {
        super.addWarningListener(warning -> {
            if (warning != null && warning.getSummary().equals(EMPTY_TABLE_WARNING)) {
                setWarningMessage(null);
            } else {
                listener.warningChanged(warning);
            }
        });
    }
}
