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
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.SampleCodec;

/**
 * What all the trials of a search share.
 *
 * @param validation if it has samples, they are the only fold's held-out side
 * @param usedFolds how many of the folds a trial is trained on
 * @param forms what a trial trains with, before its own values
 */
record Study(Samples samples, Samples validation, int foldCount, int usedFolds, Forms forms) {
    private static final Gson GSON = new Gson();

    List<Fold> folds() {
        return validation.list().isEmpty()
                ? Splitter.forTuning(
                                samples.list().size(), foldCount, forms.usual().value(TrainingSettings.SEED))
                        .folds(samples.list(), false)
                        .subList(0, usedFolds)
                : List.of(new Fold(samples.list(), validation.list()));
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SampleCodec.write(
                bytes,
                List.of(
                        samples.encoding().toText(),
                        GSON.toJson(forms.usual().toMap()),
                        GSON.toJson(forms.other().toMap()),
                        String.valueOf(usedFolds)),
                samples,
                validation,
                foldCount);
        return bytes.toByteArray();
    }

    static Study decode(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            Encoding encoding = Encoding.fromText(SampleCodec.readText(in));
            Forms forms = new Forms(readSettings(in), readSettings(in));
            int used = Integer.parseInt(SampleCodec.readText(in));
            return new Study(SampleCodec.read(encoding, in), SampleCodec.read(encoding, in), in.readInt(), used, forms);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TrainingSettings readSettings(DataInputStream in) throws IOException {
        return TrainingSettings.fromMap(
                GSON.fromJson(SampleCodec.readText(in), new TypeToken<Map<String, String>>() {}));
    }
}
