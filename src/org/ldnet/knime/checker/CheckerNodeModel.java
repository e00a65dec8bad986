package org.ldnet.knime.checker;

import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class CheckerNodeModel extends LdnetNodeModel<CheckerParameters> {
    private static final int OBSERVATIONS = 0;
    private static final int INPUTS = 1;

    CheckerNodeModel() {
        super(CheckerNodeFactory.DEFINITION);
    }

    @Override
    protected PortObjectSpec[] plan(CheckerParameters parameters, Ports specs) {
        if (parameters.columns.unset()) {
            warn(parameters.columns.guess(
                    KnimeTable.schema(specs.get(OBSERVATIONS, DataTableSpec.class), KnimeTable.OBSERVATIONS),
                    KnimeTable.findSchema(specs, INPUTS, KnimeTable.INPUTS)));
        }
        Roles roles = parameters.columns.roles();
        DatedPorts tables = parameters.columns.dated(specs, roles, this::warn);
        Schema observations = tables.schema(OBSERVATIONS, KnimeTable.OBSERVATIONS);
        Schema inputs = tables.findSchema(INPUTS, KnimeTable.INPUTS);
        roles.check(observations, inputs);
        return new PortObjectSpec[] {TableWriter.spec(Samples.findingsSchema(Encoding.of(roles, observations, inputs)))
        };
    }

    @Override
    protected PortObject[] run(CheckerParameters parameters, Ports in, ExecutionContext exec) {
        Roles roles = parameters.columns.roles();
        DatedPorts tables = parameters.columns.dated(in, roles, this::warn);
        Table observations = tables.table(OBSERVATIONS, KnimeTable.OBSERVATIONS, exec);
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, exec);
        Samples samples = in.get(OBSERVATIONS, BufferedDataTable.class).size() > 0
                ? SampleReader.read(observations, inputs, roles)
                : new Samples(
                        Encoding.of(roles, observations.schema(), inputs == null ? null : inputs.schema()),
                        List.of(),
                        List.of("The table is empty, so there is nothing to check."));
        samples.warnings().forEach(this::warn);
        return new PortObject[] {TableWriter.write(samples.findings(), exec)};
    }
}
