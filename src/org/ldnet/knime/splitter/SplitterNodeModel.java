package org.ldnet.knime.splitter;

import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Split;
import org.ldnet.engine.data.Table;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.KnimeCursor;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class SplitterNodeModel extends LdnetNodeModel<SplitterParameters> {
    private static final String NAME = "the table";

    SplitterNodeModel(PortLayout<SplitterParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(SplitterParameters parameters, Ports specs) {
        DataTableSpec spec = specs.get(0, DataTableSpec.class);
        Schema schema = KnimeTable.schema(spec, NAME);
        if (parameters.unset()) {
            parameters.guess(schema);
        }
        // Splitting no rows makes every check that needs none.
        parameters.split(parameters.dated(MemoryTable.builder(schema).build(), this::warn));
        return new PortObjectSpec[] {spec, spec};
    }

    @Override
    protected PortObject[] run(SplitterParameters parameters, Ports in, ExecutionContext exec) {
        KnimeTable table = new KnimeTable(in.get(0, BufferedDataTable.class), NAME, exec);
        Table dated = parameters.dated(table, this::warn);
        Split split = parameters.split(dated);
        TableWriter training = new TableWriter(table.spec(), 0, exec);
        TableWriter test = new TableWriter(table.spec(), 0, exec);
        try (KnimeCursor cursor = table.open();
                Cursor read = dated.open()) {
            while (cursor.next() && read.next()) {
                (split.isTest(read) ? test : training).add(cursor.key(), cursor.cells());
            }
        }
        BufferedDataTable[] parts = {training.finish(), test.finish()};
        if (table.size() > 0 && (parts[0].size() == 0 || parts[1].size() == 0)) {
            warn("All rows went to the " + (parts[0].size() == 0 ? "test" : "training")
                    + " table. Check the test samples or the time.");
        }
        return parts;
    }
}
