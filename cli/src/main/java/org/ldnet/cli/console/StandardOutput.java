package org.ldnet.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.output.ProxyOutputStream;

/** Standard output, for text and bytes. It remembers why a write failed. */
public final class StandardOutput extends PrintWriter {
    private final Watched bytes;

    private static final class Watched extends ProxyOutputStream {
        boolean readerLeft;
        boolean failed;

        Watched(OutputStream out) {
            super(out);
        }

        @Override
        protected void handleIOException(IOException e) {
            boolean brokenPipe = "Broken pipe".equals(e.getMessage());
            readerLeft |= brokenPipe;
            failed |= !brokenPipe;
        }
    }

    public StandardOutput(OutputStream out) {
        this(new Watched(out));
    }

    private StandardOutput(Watched bytes) {
        super(bytes, true, StandardCharsets.UTF_8);
        this.bytes = bytes;
    }

    void writeBytes(byte[] content) throws IOException {
        flush();
        bytes.write(content);
    }

    /** A reader that has seen enough, as head has, is no failure. */
    public boolean failed() {
        flush();
        return bytes.failed;
    }

    /** Whether all that was written has been taken. */
    boolean isComplete() {
        return !failed() && !bytes.readerLeft;
    }
}
