package org.ldnet.knime.parameters;

import java.util.List;
import java.util.function.Consumer;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;

/** The observations and the inputs at a node's first two ports, read by the roles in its dialog. */
public record ObservationPorts(ColumnParameters columns, Ports ports, Consumer<String> warn) {
    private static final int OBSERVATIONS = 0;
    private static final int INPUTS = 1;

    /** At configure time: guesses the roles if they are unset, and checks them against the tables. */
    public Encoding plan() {
        if (columns.unset()) {
            warn.accept(columns.guess(
                    KnimeTable.schema(ports.get(OBSERVATIONS, DataTableSpec.class), KnimeTable.OBSERVATIONS),
                    KnimeTable.findSchema(ports, INPUTS, KnimeTable.INPUTS)));
        }
        columns.checkSample(warn);
        Roles roles = columns.roles();
        DatedPorts tables = columns.dated(ports, roles, warn);
        Schema observations = tables.schema(OBSERVATIONS, KnimeTable.OBSERVATIONS);
        Schema inputs = tables.findSchema(INPUTS, KnimeTable.INPUTS);
        roles.check(observations, inputs);
        return Encoding.of(roles, observations, inputs);
    }

    /** Reads the samples and passes on their warnings. An empty table gives no samples, and the given warning. */
    public Samples read(ExecutionMonitor monitor, String ifEmpty) {
        Roles roles = columns.roles();
        DatedPorts tables = columns.dated(ports, roles, warn);
        Table observations = tables.table(OBSERVATIONS, KnimeTable.OBSERVATIONS, monitor);
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, monitor);
        Samples samples = ports.get(OBSERVATIONS, BufferedDataTable.class).size() > 0
                ? SampleReader.read(observations, inputs, roles)
                : new Samples(
                        Encoding.of(roles, observations.schema(), inputs == null ? null : inputs.schema()),
                        List.of(),
                        List.of(ifEmpty));
        samples.warnings().forEach(warn);
        return samples;
    }
}
