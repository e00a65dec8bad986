package org.ldnet.engine.tuning;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.tuning.Folds.Fold;

/**
 * What all the trials of a search share.
 *
 * @param validation if it has samples, they are the only fold's held-out side
 * @param settings what a trial trains with, before its own values
 */
record Study(Samples samples, Samples validation, int foldCount, TrainingSettings settings) {
    private static final Gson GSON = new Gson();

    List<Fold> folds() {
        return validation.list().isEmpty()
                ? Folds.split(samples, foldCount, settings.value(TrainingSettings.SEED))
                : List.of(new Fold(samples, validation));
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(bytes, samples.encoding().toText(), GSON.toJson(settings.toMap()));
        return bytes.toByteArray();
    }

    static Study decode(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            Encoding encoding = Encoding.fromText(SampleCodec.readText(in));
            Map<String, String> settings =
                    GSON.fromJson(SampleCodec.readText(in), new TypeToken<Map<String, String>>() {});
            return new Study(
                    SampleCodec.read(encoding, in),
                    SampleCodec.read(encoding, in),
                    in.readInt(),
                    TrainingSettings.fromMap(settings));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A hash of the data, the folds and some texts. */
    String fingerprint(String... texts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            write(new DigestOutputStream(OutputStream.nullOutputStream(), digest), texts);
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write(OutputStream target, String... texts) {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target))) {
            for (String text : texts) {
                SampleCodec.writeText(text, out);
            }
            SampleCodec.write(samples, out);
            SampleCodec.write(validation, out);
            out.writeInt(foldCount);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
