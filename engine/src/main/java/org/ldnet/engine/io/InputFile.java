package org.ldnet.engine.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Staging;

/** A file, a pipe or standard input, as bytes that can be read any number of times. It may be compressed with gzip. */
public final class InputFile {
    private static final int BUFFER = 1 << 16;
    private static final int HEAD = 1024;

    /** Keeps the copies of pipes locked, since a lock that is collected as garbage is released. */
    private static final Queue<Staging> COPIES = new ConcurrentLinkedQueue<>();

    private final String name;
    private final Path path;
    private final boolean gzip;

    private InputFile(String name, Path path) throws IOException {
        this.name = name;
        this.path = path;
        try (InputStream in = Files.newInputStream(path)) {
            byte[] start = in.readNBytes(2);
            gzip = GzipCompressorInputStream.matches(start, start.length);
        }
    }

    public static InputFile open(Path path) {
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
                return new InputFile(name, path);
            }
            try (InputStream in = standardInput ? System.in : Files.newInputStream(path)) {
                return new InputFile(name, copy(in, name));
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** A pipe can be read only once, and a table is read several times. The copy lasts until Java ends. */
    private static Path copy(InputStream in, String name) {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            Staging staging = Staging.in(folder);
            COPIES.add(staging);
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        staging.path(),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            try (OutputStream out = Files.newOutputStream(staging.path())) {
                in.transferTo(out);
            }
            return staging.path();
        } catch (IOException e) {
            throw new BadInputException(
                    "%s could not be copied to %s (%s). Free some space there, or give a file in place of the pipe."
                            .formatted(name, folder, e.getMessage()),
                    e);
        }
    }

    public static BadInputException unreadable(String name, IOException e) {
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

    public String name() {
        return name;
    }

    /** Where the bytes are stored, still compressed. */
    public Path path() {
        return path;
    }

    public boolean isGzip() {
        return gzip;
    }

    /** The first kilobyte. */
    public byte[] head() {
        try (InputStream in = bytes()) {
            return in.readNBytes(HEAD);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public InputStream bytes() throws IOException {
        InputStream in = Files.newInputStream(path);
        try {
            return gzip ? new GZIPInputStream(in, BUFFER) : in;
        } catch (IOException e) {
            IOUtils.closeQuietly(in);
            throw e;
        }
    }
}
