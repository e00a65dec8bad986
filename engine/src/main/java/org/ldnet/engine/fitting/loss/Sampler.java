package org.ldnet.engine.fitting.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Forcing;

/** Draws batches from samples, weighted by the nested mean: over samples, then times, then points. */
public final class Sampler {
    /** The most numbers of resampled input that are kept between draws, and of states and inputs in one batch. */
    private static final int MOST_NUMBERS = 8_000_000;

    /** The share of a focused batch that is drawn evenly, which bounds the weight that a row can get. */
    private static final double EVEN_SHARE = 0.3;

    private final Criterion criterion;
    private final List<Sample> samples;
    private final Function<Sample, Forcing> forcingOf;
    private final long rows;
    private final int samplesThatFit;
    private final Map<Integer, Forcing> forcings = new HashMap<>();
    private long keptInputs;

    /** Every sample has at least one row. */
    public Sampler(Criterion criterion, List<Sample> samples) {
        this(criterion, samples, UnaryOperator.identity());
    }

    /** For parts of runs: {@code start} gives the sample that has a part's inputs and its run's first frame. */
    public Sampler(Criterion criterion, List<Sample> samples, UnaryOperator<Sample> start) {
        this(
                criterion,
                samples,
                sample -> criterion.architecture().forcing(start.apply(sample), sample.horizon()),
                samplesThatFit(criterion.architecture(), samples));
    }

    /** For samples that each have a forcing of their own making. A batch holds at most {@code samplesThatFit}. */
    public Sampler(Criterion criterion, List<Sample> samples, Function<Sample, Forcing> forcingOf, int samplesThatFit) {
        this.forcingOf = forcingOf;
        this.samplesThatFit = samplesThatFit;
        this.criterion = criterion;
        this.samples = samples;
        rows = samples.stream().mapToLong(Sample::rows).sum();
    }

    private static int samplesThatFit(Architecture form, List<Sample> samples) {
        double numbers = samples.stream()
                .mapToDouble(sample -> (double) form.steps(sample.horizon())
                        * (form.latent() + form.ode().inputs()))
                .average()
                .orElse(1);
        return (int) Math.max(1, MOST_NUMBERS / numbers);
    }

    /** The same rows for a form that differs in its time step alone. */
    public Sampler with(Criterion other) {
        Architecture form = other.architecture();
        double ratio = criterion.architecture().ode().dt() / form.ode().dt();
        return new Sampler(
                other,
                samples,
                sample -> {
                    Forcing own = forcingOf.apply(sample);
                    return form.forcing(
                            sample, sample.horizon(), (long) (ratio * (double) own.firstStep()), own.start());
                },
                samplesThatFit);
    }

    public long rows() {
        return rows;
    }

    /** About this many rows, spread evenly over at most this many samples and over their times; all if that is fewer. */
    public Batch draw(int count, int mostSamples, RandomGenerator random) {
        int[] chosen =
                spread(samples.size(), Math.min(samplesThatFit, count >= rows ? samples.size() : mostSamples), random);
        int quota = count >= rows ? Integer.MAX_VALUE : (count + chosen.length - 1) / chosen.length;
        List<Batch.Part> parts = new ArrayList<>();
        for (int index : chosen) {
            Sample sample = samples.get(index);
            int[] own = spread(sample.rows(), quota, random);
            double frameWeight = (double) sample.rows() / own.length / sample.frames() / chosen.length;
            int[] starts = sample.frameStart();
            double[] roots = Arrays.stream(frames(sample, own))
                    .mapToDouble(frame -> Math.sqrt(frameWeight / (starts[frame + 1] - starts[frame])))
                    .toArray();
            parts.add(part(sample, forcing(index), own, roots));
        }
        return new Batch(parts);
    }

    /**
     * About this many of a pool's rows, favouring those with large errors and weighted down to match, so that the loss
     * is still estimated without bias. Fronts and corners are few of the rows and most of the error.
     *
     * @param residuals the pool's, from {@link Loss#residuals}
     */
    public Batch focus(Batch pool, double[][][] residuals, int count, RandomGenerator random) {
        double[][] errors = Arrays.stream(residuals).map(Sampler::lengths).toArray(double[][]::new);
        double byError = 0;
        double even = 0;
        for (int p = 0; p < errors.length; p++) {
            double[] roots = pool.parts.get(p).roots();
            for (int i = 0; i < roots.length; i++) {
                byError += roots[i] * errors[p][i];
                even += roots[i] * roots[i];
            }
        }
        boolean informative = byError > 0 && Double.isFinite(byError);
        List<Batch.Part> parts = new ArrayList<>();
        for (int p = 0; p < errors.length; p++) {
            Batch.Part part = pool.parts.get(p);
            int[] kept = new int[part.rows().length];
            double[] roots = new double[kept.length];
            int size = 0;
            for (int i = 0; i < kept.length; i++) {
                double root = part.roots()[i];
                double share = root * root / even;
                double focused = informative ? root * errors[p][i] / byError : share;
                double chance = Math.min(1, count * (EVEN_SHARE * share + (1 - EVEN_SHARE) * focused));
                if (random.nextDouble() < chance) {
                    kept[size] = part.rows()[i];
                    roots[size++] = root / Math.sqrt(chance);
                }
            }
            parts.add(part(part.sample(), part.forcing(), Arrays.copyOf(kept, size), Arrays.copyOf(roots, size)));
        }
        return new Batch(parts);
    }

    private static double[] lengths(double[][] components) {
        double[] lengths = new double[components[0].length];
        for (double[] component : components) {
            for (int i = 0; i < lengths.length; i++) {
                lengths[i] += component[i] * component[i];
            }
        }
        Arrays.setAll(lengths, i -> Math.sqrt(lengths[i]));
        return lengths;
    }

    /** One random index from each of {@code count} equal stretches of 0 to size - 1; all of them if there are fewer. */
    public static int[] spread(int size, int count, RandomGenerator random) {
        int[] chosen = new int[Math.min(size, count)];
        double stretch = (double) size / chosen.length;
        Arrays.setAll(chosen, i -> size <= count ? i : Math.min(size - 1, (int) ((i + random.nextDouble()) * stretch)));
        return chosen;
    }

    private static int[] frames(Sample sample, int[] risingRows) {
        int[] frames = new int[risingRows.length];
        int frame = 0;
        for (int i = 0; i < frames.length; i++) {
            while (sample.frameStart()[frame + 1] <= risingRows[i]) {
                frame++;
            }
            frames[i] = frame;
        }
        return frames;
    }

    private Batch.Part part(Sample sample, Forcing forcing, int[] chosen, double[] roots) {
        int[] frames = frames(sample, chosen);
        int blockCount = (chosen.length + criterion.blockRows() - 1) / criterion.blockRows();
        List<List<Batch.Block>> byTerm = new ArrayList<>();
        for (long block = 0; block < blockCount; block++) {
            int from = (int) (block * chosen.length / blockCount);
            int to = (int) ((block + 1) * chosen.length / blockCount);
            List<Batch.Block> terms = criterion.blocks(
                    forcing,
                    gather(new double[][] {sample.times()}, frames, from, to)[0],
                    gather(sample.coordinates(), chosen, from, to),
                    gather(sample.outputs(), chosen, from, to),
                    Arrays.copyOfRange(roots, from, to));
            for (int term = 0; term < terms.size(); term++) {
                if (block == 0) {
                    byTerm.add(new ArrayList<>());
                }
                byTerm.get(term).add(terms.get(term));
            }
        }
        return new Batch.Part(
                sample,
                forcing,
                chosen,
                roots,
                byTerm.stream().flatMap(List::stream).toList());
    }

    private static double[][] gather(double[][] columns, int[] indices, int from, int to) {
        double[][] gathered = new double[columns.length][to - from];
        for (int c = 0; c < columns.length; c++) {
            for (int i = from; i < to; i++) {
                gathered[c][i - from] = columns[c][indices[i]];
            }
        }
        return gathered;
    }

    private Forcing forcing(int index) {
        Forcing forcing = forcings.get(index);
        if (forcing == null) {
            forcing = forcingOf.apply(samples.get(index));
            if (keptInputs + forcing.size() <= MOST_NUMBERS) {
                keptInputs += forcing.size();
                forcings.put(index, forcing);
            }
        }
        return forcing;
    }
}
