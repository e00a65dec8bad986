package org.ldnet.engine.internal.family;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.function.BiFunction;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The contents of a model file, for the model's family to build it from. Its methods throw an
 * {@link IllegalArgumentException} if the file lacks what is asked for.
 *
 * @param settings as the user gave them
 * @param members each member's settings; at least one
 * @param tables gives one of {@link ModelFamily#tables} by its name and its number of columns
 * @param weights of all members in turn
 */
public record StoredModel(
        Encoding encoding,
        Normalization normalization,
        TrainingSettings settings,
        Domain domain,
        List<TrainingSettings> members,
        BiFunction<String, Integer, double[][]> tables,
        DoubleBuffer weights) {
    /** The next member's weights. */
    public double[] nextWeights(int count) {
        if (weights.remaining() < count) {
            throw new IllegalArgumentException("it has too few weights");
        }
        double[] own = new double[count];
        weights.get(own);
        return own;
    }
}
