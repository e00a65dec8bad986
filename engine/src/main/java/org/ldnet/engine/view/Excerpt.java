package org.ldnet.engine.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;

/** Picks a part of the training samples that is quick to predict and small enough to score. */
final class Excerpt {
    private Excerpt() {}

    /** All samples if they fit; else evenly spaced ones, or the start of a single one. No frame is split. */
    static Samples of(Samples samples, int mostRows) {
        List<Sample> all = samples.list();
        for (int count = all.size(); count > 1; count = count * 9 / 10) {
            long kept = count;
            Samples some = samples.with(IntStream.range(0, count)
                    .mapToObj(i -> all.get((int) ((long) i * all.size() / kept)))
                    .toList());
            if (some.rows() <= mostRows) {
                return some;
            }
        }
        return samples.with(List.of(start(all.get(0), mostRows)));
    }

    private static Sample start(Sample sample, int mostRows) {
        int frames = sample.frames();
        while (frames > 1 && sample.frameStart()[frames] > mostRows) {
            frames--;
        }
        int rows = sample.frameStart()[frames];
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs(),
                Arrays.copyOf(sample.times(), frames),
                Arrays.copyOf(sample.frameStart(), frames + 1),
                first(sample.coordinates(), rows),
                first(sample.outputs(), rows));
    }

    private static double[][] first(double[][] columns, int rows) {
        return Arrays.stream(columns).map(column -> Arrays.copyOf(column, rows)).toArray(double[][]::new);
    }
}
