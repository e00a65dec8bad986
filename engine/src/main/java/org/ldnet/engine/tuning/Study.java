package org.ldnet.engine.tuning;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.internal.training.SampleCodec;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.validation.split.Splitter;
import org.ldnet.engine.settings.TrainingSettings;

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
                ? Splitter.forTuning(samples.list().size(), foldCount, settings.value(TrainingSettings.SEED))
                        .folds(samples.list(), false)
                : List.of(new Fold(samples.list(), validation.list()));
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SampleCodec.write(
                bytes,
                List.of(samples.encoding().toText(), GSON.toJson(settings.toMap())),
                samples,
                validation,
                foldCount);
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
        return SampleCodec.sha256(List.of(texts), samples, validation, foldCount);
    }
}
