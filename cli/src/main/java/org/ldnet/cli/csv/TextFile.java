package org.ldnet.cli.csv;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;

/** A file as characters, whatever its compression and encoding. */
final class TextFile {
    private static final int BUFFER = 1 << 16;
    private static final int HEAD = 1024;

    private final String name;
    private final Path path;
    private final boolean gzip;
    private final Charset charset;

    private TextFile(String name, Path path, @Nullable Charset given) throws IOException {
        this.name = name;
        this.path = path;
        try (InputStream in = Files.newInputStream(path)) {
            gzip = startsWith(in.readNBytes(2), 0x1f, 0x8b);
        }
        charset = given != null ? given : detect();
    }

    static TextFile open(Path path, @Nullable Charset given) {
        boolean standardInput = path.toString().equals("-");
        String name = standardInput ? "standard input" : path.toString();
        if (!standardInput && !Files.exists(path)) {
            throw new BadInputException(name + " does not exist. Check the path.");
        }
        if (Files.isDirectory(path)) {
            throw new BadInputException(name + " is a folder. Give a CSV file.");
        }
        try {
            if (!standardInput && Files.isRegularFile(path)) {
                return new TextFile(name, path, given);
            }
            // A pipe can be read only once, and a table is read several times.
            Path copy = Files.createTempFile("ldnet-", ".csv");
            copy.toFile().deleteOnExit();
            try (InputStream in = standardInput ? System.in : Files.newInputStream(path);
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new TextFile(name, copy, given);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static BadInputException unreadable(String name, IOException e) {
        if (e instanceof ZipException || e instanceof EOFException) {
            return new BadInputException(name + " is a damaged or incomplete gzip file. Copy or compress it again.", e);
        }
        if (e instanceof CharacterCodingException) {
            return new BadInputException(
                    name + " has bytes that are not text in its encoding. Save it as UTF-8, or give --encoding.", e);
        }
        String cause = e instanceof AccessDeniedException ? "no permission" : e.getMessage();
        return new BadInputException(
                "%s cannot be read (%s). Check the file and its permissions.".formatted(name, cause), e);
    }

    String name() {
        return name;
    }

    /** The characters after any byte order mark. */
    Reader reader() {
        try {
            BufferedReader reader = new BufferedReader(new InputStreamReader(bytes(), charset.newDecoder()), BUFFER);
            try {
                reader.mark(1);
                if (reader.read() != 0xFEFF) {
                    reader.reset();
                }
                return reader;
            } catch (IOException e) {
                reader.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private InputStream bytes() throws IOException {
        InputStream in = Files.newInputStream(path);
        try {
            return gzip ? new GZIPInputStream(in, BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private Charset detect() throws IOException {
        byte[] head;
        try (InputStream in = bytes()) {
            head = in.readNBytes(HEAD);
        }
        if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new BadInputException(
                    name + " is a workbook or a zip archive, not a CSV file. Save the table as CSV.");
        }
        if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        // Without a mark, UTF-16 shows in the zero half of each digit.
        if (startsWith(head, 0xff, 0xfe) || zeros(head, 1) > head.length / 4) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(head, 0xfe, 0xff) || zeros(head, 0) > head.length / 4) {
            return StandardCharsets.UTF_16BE;
        }
        if (IntStream.range(0, head.length)
                        .filter(i -> head[i] >= 0 && head[i] < '\t')
                        .count()
                > 2 + head.length / 100) {
            throw new BadInputException(name + " is not a text file. Save the table as CSV.");
        }
        try (Reader reader = new InputStreamReader(bytes(), StandardCharsets.UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return startsWith(head, 0xef, 0xbb, 0xbf) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
        }
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, bytes.length)
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(i -> bytes[i] == (byte) start[i]);
    }
}
