package org.ldnet.knime.port;

import java.io.IOException;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;

/** Hyperparameters fit any table, so their spec says nothing. */
public final class HyperparametersSpec implements PortObjectSpec {
    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObjectSpec.PortObjectSpecSerializer<HyperparametersSpec> {
        @Override
        public void savePortObjectSpec(HyperparametersSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            // A zip must have an entry.
            Entries.write(out, "empty", "");
        }

        @Override
        public HyperparametersSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) {
            return new HyperparametersSpec();
        }
    }
}
