package org.ldnet.knime.wide;

import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class LongToWideNodeModel extends LdnetNodeModel<LongToWideParameters> {
    private static final String NAME = "the long table";

    LongToWideNodeModel(PortLayout<LongToWideParameters> ports) {
        super(ports);
    }

    @Override
    protected @Nullable PortObjectSpec[] plan(LongToWideParameters parameters, Ports specs) {
        Schema schema = KnimeTable.schema(specs.get(0, DataTableSpec.class), NAME);
        parameters.guess(schema);
        // Converting no rows makes every check that needs none.
        parameters.toWide(MemoryTable.builder(schema).build(), this::warn);
        return new PortObjectSpec[1];
    }

    @Override
    protected PortObject[] run(LongToWideParameters parameters, Ports in, ExecutionContext exec) {
        return new PortObject[] {
            TableWriter.write(
                    parameters.toWide(new KnimeTable(in.get(0, BufferedDataTable.class), NAME, exec), this::warn), exec)
        };
    }
}
