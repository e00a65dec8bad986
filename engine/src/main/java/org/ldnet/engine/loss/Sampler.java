package org.ldnet.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.network.Drive;

/** Draws batches from samples, weighted by the nested mean: over samples, then times, then points. */
public final class Sampler {
    /** Numbers of resampled input that are kept between draws. */
    private static final int KEPT_INPUTS = 4_000_000;

    private final Criterion criterion;
    private final List<Sample> samples;
    private final Map<Integer, Drive> drives = new HashMap<>();
    private long keptInputs;

    /** Every sample has at least one row. */
    public Sampler(Criterion criterion, List<Sample> samples) {
        this.criterion = criterion;
        this.samples = samples;
    }

    public long rows() {
        return samples.stream().mapToLong(Sample::rows).sum();
    }

    /** About this many rows, spread evenly over at most this many samples and over their times; all if that is fewer. */
    public Batch draw(int rows, int mostSamples, RandomGenerator random) {
        boolean all = rows >= rows() && mostSamples >= samples.size();
        int[] chosen = spread(samples.size(), mostSamples, random);
        int quota = all ? Integer.MAX_VALUE : (rows + chosen.length - 1) / chosen.length;
        List<Batch.Part> parts = new ArrayList<>();
        for (int index : chosen) {
            parts.add(part(index, spread(samples.get(index).rows(), quota, random), 1.0 / chosen.length));
        }
        return new Batch(parts);
    }

    /** One random index from each of {@code count} equal stretches of 0 to size - 1; all of them if there are fewer. */
    private static int[] spread(int size, int count, RandomGenerator random) {
        int[] chosen = new int[Math.min(size, count)];
        double stretch = (double) size / chosen.length;
        Arrays.setAll(chosen, i -> size <= count ? i : Math.min(size - 1, (int) ((i + random.nextDouble()) * stretch)));
        return chosen;
    }

    private Batch.Part part(int index, int[] rows, double sampleWeight) {
        Sample sample = samples.get(index);
        Drive drive = drive(index);
        double frameWeight = sampleWeight / sample.frames() * sample.rows() / rows.length;
        int[] starts = sample.frameStart();
        int blockCount = (rows.length + criterion.blockRows() - 1) / criterion.blockRows();
        List<List<Batch.Block>> byTerm = new ArrayList<>();
        int frame = 0;
        for (long block = 0; block < blockCount; block++) {
            int[] own = Arrays.copyOfRange(
                    rows, (int) (block * rows.length / blockCount), (int) ((block + 1) * rows.length / blockCount));
            double[] times = new double[own.length];
            double[] roots = new double[own.length];
            for (int i = 0; i < own.length; i++) {
                while (starts[frame + 1] <= own[i]) {
                    frame++;
                }
                times[i] = sample.times()[frame];
                roots[i] = Math.sqrt(frameWeight / (starts[frame + 1] - starts[frame]));
            }
            List<Batch.Block> terms = criterion.blocks(
                    drive, times, gather(sample.coordinates(), own), gather(sample.outputs(), own), roots);
            for (int term = 0; term < terms.size(); term++) {
                if (block == 0) {
                    byTerm.add(new ArrayList<>());
                }
                byTerm.get(term).add(terms.get(term));
            }
        }
        return new Batch.Part(drive, byTerm.stream().flatMap(List::stream).toList());
    }

    private static double[][] gather(double[][] columns, int[] rows) {
        double[][] gathered = new double[columns.length][rows.length];
        for (int c = 0; c < columns.length; c++) {
            for (int i = 0; i < rows.length; i++) {
                gathered[c][i] = columns[c][rows[i]];
            }
        }
        return gathered;
    }

    private Drive drive(int index) {
        Drive drive = drives.get(index);
        if (drive == null) {
            drive = new Drive(
                    criterion.architecture(),
                    samples.get(index),
                    samples.get(index).horizon());
            if (keptInputs + drive.size() <= KEPT_INPUTS) {
                keptInputs += drive.size();
                drives.put(index, drive);
            }
        }
        return drive;
    }
}
