package org.ldnet.knime.wide;

import java.util.Arrays;
import java.util.List;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.TableReader;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.KnimeCursor;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.SensorNames;
import org.ldnet.knime.table.TableWriter;
import org.ldnet.knime.table.Units;

final class WideToLongNodeModel extends LdnetNodeModel<WideToLongParameters> {
    private static final String WIDE = "the wide table";
    private static final String LOCATIONS = "the locations table";

    WideToLongNodeModel(PortLayout<WideToLongParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(WideToLongParameters parameters, Ports specs) {
        DataTableSpec spec = specs.get(0, DataTableSpec.class);
        Schema given = KnimeTable.schema(spec, WIDE);
        Schema locations = KnimeTable.findSchema(specs, 1, LOCATIONS);
        if (parameters.columns.length == 0) {
            List<String> gapped =
                    KnimeTable.textForGaps(Ports.executed().find(0, BufferedDataTable.class), given.names());
            parameters.guess(TableReader.withNumbers(given, gapped), locations);
            warn("The location columns were guessed; check them in the dialog: " + String.join(", ", parameters.columns)
                    + ".");
        }
        if (parameters.columns.length == 0) {
            throw new BadInputException("No location column is chosen. Choose the columns that each hold one sensor.");
        }
        Schema wide = TableReader.withNumbers(given, List.of(parameters.columns));
        Arrays.stream(parameters.columns).forEach(column -> wide.requireNumbers(column, "a location"));
        if (locations == null) {
            parameters.layout(null);
        } else {
            parameters.space().forEach(axis -> locations.requireNumbers(axis, "coordinate"));
        }
        return new PortObjectSpec[] {longSpec(parameters, spec, wide)};
    }

    private static DataTableSpec longSpec(WideToLongParameters parameters, DataTableSpec spec, Schema wide) {
        List<String> chosen = List.of(parameters.columns);
        int[] others = WideTable.otherColumns(wide, chosen);
        DataColumnSpec[] columns =
                TableWriter.spec(WideTable.longSchema(wide, chosen, parameters.space(), parameters.outputs())).stream()
                        .toArray(DataColumnSpec[]::new);
        for (int c = 0; c < others.length; c++) {
            columns[c] = Units.restored(spec.getColumnSpec(others[c]));
        }
        return new DataTableSpec(columns);
    }

    @Override
    protected PortObject[] run(WideToLongParameters parameters, Ports in, ExecutionContext exec) {
        KnimeTable wide = new KnimeTable(in.get(0, BufferedDataTable.class), WIDE, exec);
        Table numbers = TableReader.withNumbers(wide, List.of(parameters.columns));
        WideTable layout = parameters.layout(KnimeTable.find(in, 1, LOCATIONS, exec));
        int[] others = WideTable.otherColumns(wide.schema(), List.of(parameters.columns));
        DataTableSpec spec = SensorNames.add(
                longSpec(parameters, wide.spec(), numbers.schema()),
                layout.toLong(numbers),
                layout.points(),
                parameters.space(),
                parameters.outputs());
        TableWriter writer = new TableWriter(spec, wide.size() * layout.points(), exec);
        try (KnimeCursor row = wide.open();
                Cursor added = layout.toLong(numbers).open()) {
            while (row.next()) {
                for (int point = 1; point <= layout.points() && added.next(); point++) {
                    DataCell[] cells = new DataCell[spec.getNumColumns()];
                    Arrays.setAll(
                            cells,
                            c -> c < others.length ? row.restoredCell(others[c]) : TableWriter.cell(added.number(c)));
                    writer.add(new RowKey(row.key() + "_" + point), cells);
                }
            }
        }
        return new PortObject[] {writer.finish()};
    }
}
