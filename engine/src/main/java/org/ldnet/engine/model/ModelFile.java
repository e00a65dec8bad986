package org.ldnet.engine.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;

/** A model as a zip of JSON and little-endian doubles. One model always gives the same bytes. */
@Api
public final class ModelFile {
    /** The format that this release writes, and the newest that it reads. */
    public static final int VERSION = 5;

    /** The most that a model may take, packed or unpacked. */
    public static final int MAX_BYTES = 64 << 20;

    private static final String DESCRIPTION = "model.json";
    private static final String WEIGHTS = "weights.bin";
    private static final String FORMAT = "ldnet-model";
    private static final int MAX_DESCRIPTION_BYTES = 8 << 20;
    private static final int END_RECORD_BYTES = 22;
    private static final int END_RECORD_MARK = 0x06054b50;

    private ModelFile() {}

    /** Replaces the file in one step, so that a failure leaves an earlier file whole. */
    public static void write(Model model, Path file) throws IOException {
        byte[] bytes = toBytes(model);
        AtomicFile.write(file, out -> out.write(bytes));
    }

    public static byte[] toBytes(Model model) {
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
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            add(zip, DESCRIPTION, json.toString().getBytes(StandardCharsets.UTF_8));
            add(zip, WEIGHTS, weights.array());
        } catch (IOException e) {
            throw new AssertionError("writing to memory cannot fail", e);
        }
        return bytes.toByteArray();
    }

    /** Anything but a whole model of a known version gives a {@link BadInputException}. */
    public static Model read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return fromBytes(in.readNBytes(MAX_BYTES + 1), file.toString());
        } catch (IOException e) {
            throw new BadInputException(
                    "The model file " + file + (Files.exists(file) ? " cannot be read" : " does not exist")
                            + ". Check the path and its permissions, or train a model first.",
                    e);
        }
    }

    /** As {@link #read}; the name is for messages. */
    public static Model fromBytes(byte[] bytes, String name) {
        JsonObject json;
        int version;
        Map<String, byte[]> entries;
        try {
            entries = unzip(bytes);
            json = JsonParser.parseString(new String(entry(entries, DESCRIPTION), StandardCharsets.UTF_8))
                    .getAsJsonObject();
            JsonElement format = json.get("format");
            if (format == null || !FORMAT.equals(format.getAsString())) {
                throw new IOException("it holds something else");
            }
            version = ModelJson.field(json, "version").getAsInt();
        } catch (IOException | RuntimeException e) {
            throw damaged(name, e);
        }
        if (version < 1 || version > VERSION) {
            throw new BadInputException("The model file " + name + " has format version " + version
                    + ", and this release reads versions 1 to " + VERSION + ". Update LDNet.");
        }
        try {
            ByteBuffer weights = ByteBuffer.wrap(entry(entries, WEIGHTS)).order(ByteOrder.LITTLE_ENDIAN);
            return ModelJson.restore(json, weights.asDoubleBuffer());
        } catch (IOException | RuntimeException e) {
            throw damaged(name, e);
        }
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(content);
        zip.closeEntry();
    }

    private static Map<String, byte[]> unzip(byte[] bytes) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw new IOException("it is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        // A stream reader never looks at the end of a zip, so it would miss a cut there.
        if (bytes.length < END_RECORD_BYTES
                || ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - END_RECORD_BYTES)
                        != END_RECORD_MARK) {
            throw new IOException("it is truncated, or not a zip");
        }
        Map<String, byte[]> entries = new HashMap<>();
        int room = MAX_BYTES;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                int limit = entry.getName().equals(DESCRIPTION) ? Math.min(room, MAX_DESCRIPTION_BYTES) : room;
                byte[] content = zip.readNBytes(limit + 1);
                if (content.length > limit) {
                    throw new IOException("it unpacks to more than the limit of " + (limit >> 20) + " MB");
                }
                room -= content.length;
                entries.put(entry.getName(), content);
            }
        }
        return entries;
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
