package org.ldnet.engine.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.InputFile;
import org.mozilla.universalchardet.UniversalDetector;

/** A file as characters. Bytes that are not text in its encoding are an error, and are never replaced. */
record TextFile(InputFile file, Charset charset) {

    static TextFile of(InputFile file, @Nullable Charset given) {
        if (given != null) {
            return new TextFile(file, given);
        }
        try (InputStream in = file.bytes()) {
            String detected = UniversalDetector.detectCharset(in);
            if (detected == null || !Charset.isSupported(detected)) {
                throw new BadInputException(file.name()
                        + " is in no encoding that can be recognised, or has control characters. Save it as UTF-8,"
                        + " or give --encoding, such as UTF-8, windows-1252 or UTF-16LE.");
            }
            return new TextFile(file, Charset.forName(detected));
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    /** Starts after the byte order mark. */
    Reader reader() {
        Reader reader = null;
        try {
            reader = new BufferedReader(new InputStreamReader(file.bytes(), charset.newDecoder()));
            reader.mark(1);
            if (reader.read() != 0xFEFF) {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            IOUtils.closeQuietly(reader);
            throw InputFile.unreadable(file.name(), e);
        }
    }
}
