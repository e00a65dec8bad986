package org.ldnet.engine.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.TeeInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.ModeTableCodec;

/** A model as a zip of JSON and little-endian numbers. One model always gives the same bytes. */
@Api
public final class ModelFile {
    /** The format that this release writes, and the newest that it reads. */
    public static final int VERSION = 7;

    /** The most that a model may unpack to, apart from a mesh's modes. */
    public static final int MAX_BYTES = 64 << 20;

    private static final String DESCRIPTION = "model.json";
    private static final String WEIGHTS = "weights.bin";
    private static final String MODES = "modes.bin";
    private static final String FORMAT = "ldnet-model";
    private static final int MAX_DESCRIPTION_BYTES = 8 << 20;
    private static final int END_RECORD_BYTES = 22;
    private static final int END_RECORD_MARK = 0x06054b50;

    private ModelFile() {}

    /** Replaces the file in one step, so that a failure leaves an earlier file whole. */
    public static void write(Model model, Path file) throws IOException {
        AtomicFile.write(file, out -> write(model, out));
    }

    /** Leaves the stream open. */
    public static void write(Model model, OutputStream out) throws IOException {
        write(model, true, Map.of(), out);
    }

    /** For the engine's own use: perhaps without its table of modes, and with further entries that a reader of models passes over. */
    public static void write(Model model, boolean withModes, Map<String, byte[]> further, OutputStream out)
            throws IOException {
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", VERSION);
        ModelJson.describe(model, json);
        ByteBuffer weights = ByteBuffer.allocate(Double.BYTES * model.weights()).order(ByteOrder.LITTLE_ENDIAN);
        model.body.weights().forEach(member -> {
            for (double weight : member) {
                weights.putDouble(weight);
            }
        });
        try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
            start(zip, DESCRIPTION).write(json.toString().getBytes(StandardCharsets.UTF_8));
            if (model.modes().isPresent()) {
                zip.closeEntry();
                // Its many numbers hardly compress, and trying takes far longer than writing them.
                zip.setLevel(Deflater.NO_COMPRESSION);
            }
            start(zip, WEIGHTS).write(weights.array());
            for (Map.Entry<String, byte[]> entry : further.entrySet()) {
                start(zip, entry.getKey()).write(entry.getValue());
            }
            if (withModes && model.modes().isPresent()) {
                ModeTableCodec.write(model.modes().get(), start(zip, MODES));
            }
        }
    }

    public static byte[] toBytes(Model model) {
        return toBytes(model, true);
    }

    /** For the engine's own use: the members of a race are stored without the table that they share. */
    public static byte[] toBytes(Model model, boolean withModes) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(model, withModes, Map.of(), bytes);
        } catch (IOException e) {
            throw new AssertionError("writing to memory cannot fail", e);
        }
        return bytes.toByteArray();
    }

    /** Anything but a whole model of a known version gives a {@link BadInputException}. */
    public static Model read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw new BadInputException(
                    "The model file " + file + (Files.exists(file) ? " cannot be read" : " does not exist")
                            + ". Check the path and its permissions, or train a model first.",
                    e);
        }
    }

    /** The same from a stream, which is left open. The name is for messages. */
    public static Model read(InputStream in, String name) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(in, 1 << 16);
        // What cannot be read at all is not a damaged model.
        buffered.mark(1);
        buffered.read();
        buffered.reset();
        return read(buffered, name, null);
    }

    /** As {@link #read(Path)}; the name is for messages. */
    public static Model fromBytes(byte[] bytes, String name) {
        return fromBytes(bytes, name, null);
    }

    /** For the engine's own use: with the table of modes that was left out. */
    public static Model fromBytes(byte[] bytes, String name, @Nullable ModeTable shared) {
        return read(new ByteArrayInputStream(bytes), name, shared);
    }

    private static Model read(InputStream in, String name, @Nullable ModeTable shared) {
        Map<String, byte[]> entries = new HashMap<>();
        try {
            ModeTable own = unzip(in, entries, name);
            ByteBuffer weights = ByteBuffer.wrap(entry(entries, WEIGHTS)).order(ByteOrder.LITTLE_ENDIAN);
            return ModelJson.restore(description(entries, name), weights.asDoubleBuffer(), own == null ? shared : own);
        } catch (Refusal e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (IOException | RuntimeException e) {
            throw damaged(name, e);
        }
    }

    /** Of a file that is whole, but cannot be used here. */
    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(@Nullable String message) {
            super(message);
        }
    }

    private static JsonObject description(Map<String, byte[]> entries, String name) throws IOException {
        JsonObject json = JsonParser.parseString(new String(entry(entries, DESCRIPTION), StandardCharsets.UTF_8))
                .getAsJsonObject();
        JsonElement format = json.get("format");
        if (format == null || !FORMAT.equals(format.getAsString())) {
            throw new IOException("it holds something else");
        }
        int version = ModelJson.field(json, "version").getAsInt();
        if (version < 1 || version > VERSION) {
            throw new Refusal("The model file " + name + " has format version " + version
                    + ", and this release reads versions 1 to " + VERSION + ". Update LDNet.");
        }
        return json;
    }

    private static OutputStream start(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        return zip;
    }

    /** Fills in the small entries, and gives the table of modes if there is one. */
    private static @Nullable ModeTable unzip(InputStream source, Map<String, byte[]> entries, String name)
            throws IOException {
        Tail tail = new Tail();
        InputStream in = new TeeInputStream(source, tail);
        ModeTable table = null;
        int room = MAX_BYTES;
        try (ZipInputStream zip = new ZipInputStream(CloseShieldInputStream.wrap(in))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(MODES) && table == null) {
                    description(entries, name);
                    table = modes(zip);
                }
                int limit = entry.getName().equals(DESCRIPTION) ? Math.min(room, MAX_DESCRIPTION_BYTES) : room;
                byte[] content = zip.readNBytes(limit + 1);
                if (content.length > limit) {
                    throw new IOException("it unpacks to more than the limit of " + (limit >> 20) + " MB");
                }
                room -= content.length;
                entries.put(entry.getName(), content);
            }
        } catch (EOFException e) {
            throw new IOException("it is truncated", e);
        }
        // A stream reader never looks at the end of a zip, so it would miss a cut there.
        if (IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, MAX_BYTES) == MAX_BYTES) {
            throw new IOException("it is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        if (tail.last.getInt(0) != END_RECORD_MARK) {
            throw new IOException("it is truncated, or not a zip");
        }
        return table;
    }

    private static ModeTable modes(InputStream in) throws IOException {
        try {
            return ModeTableCodec.read(in);
        } catch (BadInputException noRoom) {
            throw new Refusal(noRoom.getMessage());
        }
    }

    /** Keeps the last bytes that it is given. */
    private static final class Tail extends OutputStream {
        final ByteBuffer last = ByteBuffer.allocate(END_RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            int fresh = Math.min(length, END_RECORD_BYTES);
            last.put(0, last.array(), fresh, END_RECORD_BYTES - fresh);
            last.put(END_RECORD_BYTES - fresh, bytes, from + length - fresh, fresh);
        }
    }

    private static byte[] entry(Map<String, byte[]> entries, String name) throws IOException {
        byte[] content = entries.get(name);
        if (content == null) {
            throw new IOException("it lacks " + name);
        }
        return content;
    }

    private static BadInputException damaged(String name, Exception cause) {
        String detail = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new BadInputException(
                "The model file " + name + " is not a whole LDNet model: "
                        + detail.substring(0, Math.min(200, detail.length()))
                        + ". Copy it again from its source, or train the model again.",
                cause);
    }
}
