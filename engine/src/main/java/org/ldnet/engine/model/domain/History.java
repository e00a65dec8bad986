package org.ldnet.engine.model.domain;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.ldnet.engine.data.Sample;

/**
 * What a model and those that it continues were trained on, so that a later training can tell which samples are new to it.
 *
 * @param steps optimiser steps for each member, over all those trainings
 * @param frames hashes of the middle and the last frame of each training sample, which also mark a longer record or a part
 */
public record History(int steps, SortedSet<Integer> frames) {
    public static final History NONE = new History(0, new TreeSet<>());

    private static final int LEAST_ROWS = 16;

    public History {
        frames = Collections.unmodifiableSortedSet(new TreeSet<>(frames));
    }

    /** This history after one more training, on samples that have observations. */
    public History then(int moreSteps, List<Sample> samples) {
        SortedSet<Integer> all = new TreeSet<>(frames);
        for (Sample sample : samples) {
            all.add(hash(sample, sample.frames() / 2));
            all.add(hash(sample, sample.frames() - 1));
        }
        return new History((int) Math.min(Integer.MAX_VALUE, (long) steps + moreSteps), all);
    }

    /** Whether a sample shares a marked frame with the training data. */
    public boolean overlaps(Sample sample) {
        return IntStream.range(0, sample.frames()).anyMatch(frame -> frames.contains(hash(sample, frame)));
    }

    /** Of the outputs alone, since a sample's name and clock depend on how its table is read. */
    private static int hash(Sample sample, int frame) {
        // A small frame takes in the rows before it, or any repeated reading would match.
        int to = sample.frameStart()[frame + 1];
        int from = Math.max(0, Math.min(sample.frameStart()[frame], to - LEAST_ROWS));
        CRC32 crc = new CRC32();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
        for (double[] output : sample.outputs()) {
            for (int row = from; row < to; row++) {
                crc.update(bytes.putDouble(0, output[row]).array());
            }
        }
        return (int) crc.getValue();
    }
}
