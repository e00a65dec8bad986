package org.ldnet.knime.normalizer;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Scale;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.io.TableReader;
import org.ldnet.knime.table.Fingerprint;
import org.ldnet.knime.table.KnimeCursor;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;
import org.ldnet.knime.table.Units;

/** Rewrites some columns of a table in other units. */
final class Rescaling {
    private final DataTableSpec spec;
    private final Schema schema;
    private final List<String> names;
    private final List<Integer> columns;
    private final boolean invert;

    /** Scales the columns that have a role, or converts them and their predictions back. */
    Rescaling(DataTableSpec spec, Schema table, Encoding encoding, boolean invert) {
        this.spec = spec;
        this.invert = invert;
        Roles roles = encoding.roles();
        names = Stream.of(
                        roles.pointColumns().stream(),
                        encoding.inputNames().stream().filter(roles.inputs()::contains),
                        roles.outputs().stream(),
                        roles.outputs().stream().flatMap(output -> Column.estimateNames(output).stream()))
                .flatMap(Function.identity())
                .toList();
        schema = roles.bind(TableReader.withNumbers(roles.bind(table), names));
        columns = names.stream()
                .filter(name -> schema.find(name) >= 0)
                .map(name -> schema.requireNumbers(name, "normalised"))
                .toList();
    }

    boolean changesNothing() {
        return columns.isEmpty();
    }

    /** The spec of the result, but for the scales, which are not known before execution. */
    DataTableSpec spec() {
        return spec(Map.of(), Map.of());
    }

    private DataTableSpec spec(Map<Integer, Scale> scales, Map<Integer, Fingerprint> values) {
        DataColumnSpec[] result = spec.stream().toArray(DataColumnSpec[]::new);
        for (int c : columns) {
            Fingerprint scaled = values.get(c);
            result[c] = scaled == null
                    ? Units.original(result[c].getName())
                    : Units.normalized(result[c].getName(), requireNonNull(scales.get(c)), scaled);
        }
        return new DataTableSpec(result);
    }

    BufferedDataTable run(KnimeTable table, Normalization normalization, ExecutionContext exec) {
        Map<Integer, Scale> scales = normalization.scales(schema);
        // The cursor has already converted a table that knows its units.
        boolean converted = Units.known(spec);
        TableWriter writer =
                new TableWriter(invert ? spec() : spec(scales, fingerprints(table, scales)), table.size(), exec);
        try (KnimeCursor cursor = table.open()) {
            Cursor numbers = numbers(table, cursor);
            while (cursor.next()) {
                DataCell[] cells = cursor.cells();
                for (int c : columns) {
                    Scale scale = requireNonNull(scales.get(c));
                    double value = numbers.number(c);
                    cells[c] =
                            TableWriter.cell(!invert ? scale.apply(value) : converted ? value : scale.restore(value));
                }
                writer.add(cursor.key(), cells);
            }
        }
        return writer.finish();
    }

    /** Reads the cursor's own row, also where a column with gaps is text. */
    private Cursor numbers(KnimeTable table, KnimeCursor cursor) {
        return TableReader.withNumbers(new TableView(table.schema().reserving(names), () -> cursor), names)
                .open();
    }

    private Map<Integer, Fingerprint> fingerprints(KnimeTable table, Map<Integer, Scale> scales) {
        Map<Integer, Fingerprint> values = new HashMap<>();
        columns.forEach(c -> values.put(c, new Fingerprint()));
        try (KnimeCursor cursor = table.open()) {
            Cursor numbers = numbers(table, cursor);
            while (cursor.next()) {
                values.forEach(
                        (c, scaled) -> scaled.add(requireNonNull(scales.get(c)).apply(numbers.number(c))));
            }
        }
        return values;
    }
}
