package org.ldnet.knime.port;

import java.io.IOException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Encoding;

/** A spec that tells which columns something was fitted on. */
public abstract class EncodingSpec implements PortObjectSpec {
    private static final String ENTRY = "encoding.json";

    private final Encoding encoding;

    EncodingSpec(Encoding encoding) {
        this.encoding = encoding;
    }

    public final Encoding encoding() {
        return encoding;
    }

    final void save(ZipOutputStream out) throws IOException {
        Entries.write(out, ENTRY, encoding.toText());
    }

    static Encoding load(ZipInputStream in) throws IOException {
        return Entries.readText(in, ENTRY, Encoding::fromText);
    }

    @Override
    public final JComponent[] getViews() {
        return new JComponent[0];
    }
}
