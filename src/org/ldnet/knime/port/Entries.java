package org.ldnet.knime.port;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.ldnet.engine.data.BadInputException;

/** The one entry in which a port object or spec is stored. */
final class Entries {
    private Entries() {}

    static void write(ZipOutputStream out, String name, String text) throws IOException {
        write(out, name, entry -> entry.write(text.getBytes(UTF_8)));
    }

    static void write(ZipOutputStream out, String name, Content.Writer content) throws IOException {
        out.putNextEntry(new ZipEntry(name));
        content.writeTo(out);
        out.closeEntry();
    }

    static <T> T readText(ZipInputStream in, String name, Function<String, T> parser) throws IOException {
        return read(in, name, entry -> parser.apply(new String(entry.readAllBytes(), UTF_8)));
    }

    static <T> T read(ZipInputStream in, String name, Content.Reader<T> parser) throws IOException {
        ZipEntry entry = in.getNextEntry();
        if (entry == null || !entry.getName().equals(name)) {
            throw new IOException(
                    "The stored port has no " + name + ". It is damaged, or was written by a newer LDNet.");
        }
        try {
            return parser.readFrom(in);
        } catch (BadInputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
