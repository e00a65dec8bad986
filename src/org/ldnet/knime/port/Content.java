package org.ldnet.knime.port;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What a file or an entry holds. It passes through a stream, since a mesh's modes may not fit in memory twice. */
public final class Content {
    private Content() {}

    @FunctionalInterface
    public interface Writer {
        void writeTo(OutputStream out) throws IOException;
    }

    @FunctionalInterface
    public interface Reader<T> {
        T readFrom(InputStream in) throws IOException;
    }
}
