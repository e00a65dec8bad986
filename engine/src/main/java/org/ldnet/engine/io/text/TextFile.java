package org.ldnet.engine.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.InputFile;

/** A file as characters. */
record TextFile(InputFile file, Charset charset) {

    static TextFile of(InputFile file, @Nullable Charset given) {
        try (BOMInputStream in = withoutMark(file)) {
            if (given != null) {
                return new TextFile(file, given);
            }
            return new TextFile(file, in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : unmarked(file));
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    Reader reader() {
        try {
            // These two charsets need the mark, and skip it themselves.
            boolean needsMark = charset.name().matches("UTF-(16|32)");
            return new InputStreamReader(needsMark ? file.bytes() : withoutMark(file), charset.newDecoder());
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private static BOMInputStream withoutMark(InputFile file) throws IOException {
        return BOMInputStream.builder()
                .setInputStream(file.bytes())
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
    }

    /** A fixed rule, because statistical detectors misread tables: these have too few words to go by. */
    private static Charset unmarked(InputFile file) throws IOException {
        byte[] head = file.head();
        for (int parity = 1; parity >= 0; parity--) {
            if (IntStream.iterate(parity, i -> i < head.length, i -> i + 2)
                            .filter(i -> head[i] == 0)
                            .count()
                    > head.length / 4) {
                return parity == 1 ? UTF_16LE : UTF_16BE;
            }
        }
        if (IntStream.range(0, head.length)
                        .filter(i -> head[i] >= 0 && head[i] < '\t')
                        .count()
                > 2 + head.length / 100) {
            throw new BadInputException(file.name() + " is not a text file. Save the table as CSV.");
        }
        try (Reader reader = new InputStreamReader(file.bytes(), UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }
}
