package org.ldnet.knime.port;

import java.io.IOException;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.ldnet.engine.data.Encoding;

/** The columns that a model needs and predicts. */
public final class ModelSpec extends EncodingSpec {
    public ModelSpec(Encoding encoding) {
        super(encoding);
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObjectSpec.PortObjectSpecSerializer<ModelSpec> {
        @Override
        public void savePortObjectSpec(ModelSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            spec.save(out);
        }

        @Override
        public ModelSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return new ModelSpec(load(in));
        }
    }
}
