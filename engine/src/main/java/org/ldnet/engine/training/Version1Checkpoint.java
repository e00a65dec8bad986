package org.ldnet.engine.training;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;

/** Finds the checkpoints that release 1.0 left, by the hash that it put in their names. This must not change. */
final class Version1Checkpoint {
    private static final Set<String> VERSION_2_KEYS = Set.of(
            "format",
            "version",
            "kind",
            "encoding",
            "normalization",
            "settings",
            "coordinateRanges",
            "inputRanges",
            "outputRanges",
            "horizon",
            "anchors",
            "members",
            "points",
            "latentRanges",
            "intervals");

    private Version1Checkpoint() {}

    static String hash(TrainingSettings settings, Samples samples, @Nullable Model earlier) {
        long hash =
                mix(settings.toString().hashCode(), samples.encoding().toText().hashCode());
        hash = earlier == null ? hash : mix(hash, Arrays.hashCode(asVersion2(earlier)));
        for (Sample sample : samples.list()) {
            hash = mix(hash, sample.times());
            hash = mix(hash, sample.coordinates());
            hash = mix(hash, sample.outputs());
            for (Signal signal : sample.inputs()) {
                hash = mix(hash, signal.times(), signal.values());
            }
        }
        return Long.toHexString(hash);
    }

    /** A model of release 1.0 as that release wrote it, without what later versions add. */
    private static byte[] asVersion2(Model model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream now = new ZipInputStream(new ByteArrayInputStream(ModelFile.toBytes(model)));
                ZipOutputStream then = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = now.getNextEntry(); entry != null; entry = now.getNextEntry()) {
                byte[] content = now.readAllBytes();
                if (entry.getName().endsWith(".json")) {
                    JsonObject json = JsonParser.parseString(new String(content, StandardCharsets.UTF_8))
                            .getAsJsonObject();
                    json.keySet().retainAll(VERSION_2_KEYS);
                    json.addProperty("version", 2);
                    content = json.toString().getBytes(StandardCharsets.UTF_8);
                }
                ZipEntry copy = new ZipEntry(entry.getName());
                copy.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                then.putNextEntry(copy);
                then.write(content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static long mix(long hash, double[]... arrays) {
        long mixed = hash;
        for (double[] array : arrays) {
            for (double value : array) {
                mixed = mix(mixed, Double.doubleToLongBits(value));
            }
        }
        return mixed;
    }

    private static long mix(long hash, long value) {
        return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29);
    }
}
