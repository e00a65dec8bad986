package org.ldnet.knime.port;

import java.io.IOException;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.ldnet.engine.data.Encoding;

/** The columns that a model needs and predicts. */
public final class ModelSpec extends EncodingSpec {
    private static final String START = "starts-from-observations";

    private final boolean needsObservations;

    public ModelSpec(Encoding encoding, boolean needsObservations) {
        super(encoding);
        this.needsObservations = needsObservations;
    }

    /** Whether a table to predict must hold each sample's first observations. */
    public boolean needsObservations() {
        return needsObservations;
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObjectSpec.PortObjectSpecSerializer<ModelSpec> {
        @Override
        public void savePortObjectSpec(ModelSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            spec.save(out);
            Entries.write(out, START, Boolean.toString(spec.needsObservations));
        }

        @Override
        public ModelSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return new ModelSpec(load(in), Entries.readText(in, START, Boolean::valueOf));
        }
    }
}
