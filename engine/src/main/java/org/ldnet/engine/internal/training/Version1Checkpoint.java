package org.ldnet.engine.internal.training;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;

/** Finds the checkpoints that release 1.0 left, by the hash that it put in their names. This must not change. */
final class Version1Checkpoint {
    private Version1Checkpoint() {}

    static String hash(TrainingSettings settings, Samples samples, @Nullable Model earlier) {
        long hash =
                mix(settings.toString().hashCode(), samples.encoding().toText().hashCode());
        hash = earlier == null ? hash : mix(hash, Arrays.hashCode(ModelFile.toBytes(earlier)));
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
