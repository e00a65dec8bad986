package org.ldnet.knime.port;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JComponent;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;

/**
 * The columns of compressed runs.
 *
 * @param keys the sample, and the time unless the runs are steady
 */
public record RunsSpec(List<String> keys, List<String> axes, List<String> fields) implements PortObjectSpec {
    private static final String ENTRY = "columns.bin";

    /** The same runs with more fields. */
    public RunsSpec with(List<String> added) {
        return new RunsSpec(
                keys, axes, Stream.concat(fields.stream(), added.stream()).toList());
    }

    /** Of the long table that the runs stand for. */
    public DataTableSpec asTable() {
        return new DataTableSpec(Stream.of(keys, axes, fields)
                .flatMap(List::stream)
                .map(name -> new DataColumnSpecCreator(
                                name, name.equals(keys.get(0)) ? StringCell.TYPE : DoubleCell.TYPE)
                        .createSpec())
                .toArray(DataColumnSpec[]::new));
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    /** Named in plugin.xml. Each list is its length and then its names. */
    public static final class Serializer extends PortObjectSpec.PortObjectSpecSerializer<RunsSpec> {
        @Override
        public void savePortObjectSpec(RunsSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            Entries.write(out, ENTRY, entry -> {
                DataOutputStream data = new DataOutputStream(entry);
                for (List<String> names : List.of(spec.keys, spec.axes, spec.fields)) {
                    data.writeInt(names.size());
                    for (String name : names) {
                        data.writeUTF(name);
                    }
                }
            });
        }

        @Override
        public RunsSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return Entries.read(in, ENTRY, entry -> {
                DataInputStream data = new DataInputStream(entry);
                return new RunsSpec(names(data), names(data), names(data));
            });
        }

        private static List<String> names(DataInputStream in) throws IOException {
            List<String> names = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                names.add(in.readUTF());
            }
            return List.copyOf(names);
        }
    }
}
