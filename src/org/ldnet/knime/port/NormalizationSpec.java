package org.ldnet.knime.port;

import java.io.IOException;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.ldnet.engine.data.Encoding;

/** The columns that a normalisation was fitted on. */
public final class NormalizationSpec extends EncodingSpec {
    public NormalizationSpec(Encoding encoding) {
        super(encoding);
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObjectSpec.PortObjectSpecSerializer<NormalizationSpec> {
        @Override
        public void savePortObjectSpec(NormalizationSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            spec.save(out);
        }

        @Override
        public NormalizationSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return new NormalizationSpec(load(in));
        }
    }
}
