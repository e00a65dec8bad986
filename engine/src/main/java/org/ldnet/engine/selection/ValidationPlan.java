package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomAdaptor;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.numerics.RandomStreams;

/**
 * What is held out, decided once for a job. Every candidate is fitted to the same folds and scored on the same rows.
 *
 * @param folds at least one. Only with {@link Kind#NOTHING} does a fold hold out nothing.
 */
public record ValidationPlan(Kind kind, List<Sample> samples, List<Fold> folds) {
    private static final int LEAST_RUNS = 4;
    private static final int LEAST_FRAMES = 4;
    private static final double ROUNDING = 1e-6;

    /** A fold holds out a quarter of the runs, but no more than about this many. */
    private static final int MOST_HELD_OUT = 10;

    private static final int LEAST_FOLDS = 4;

    /** What the folds hold out. */
    public enum Kind {
        /** The user's validation table. */
        TABLE,
        /** Whole runs, each with those that have the same inputs. */
        RUNS,
        /** Whole runs, although all have the same inputs. */
        COPIES,
        /** Stretches in the later part of each record, each forecast from what came before it. */
        LATER_PART,
        NOTHING
    }

    /**
     * Decides what each fold holds out.
     *
     * @param samples each has observations
     * @param validation the user's samples, which take the place of folds if there are any
     * @param folds how many are fitted, from the number of runs with different inputs; fewer if the data has no more
     */
    public static ValidationPlan of(
            Samples samples, List<Sample> validation, boolean fromObservations, IntUnaryOperator folds, long seed) {
        List<Sample> all = samples.list();
        if (!validation.isEmpty()) {
            return new ValidationPlan(Kind.TABLE, all, List.of(new Fold(all, validation)));
        }
        List<List<Sample>> records = records(all);
        if (isFewRecords(all)) {
            int count = Math.min(folds.applyAsInt(records.size()), Math.max(1, longest(records) / (2 * LEAST_FRAMES)));
            double share = 0.5 / (count + 1);
            return new ValidationPlan(
                    Kind.LATER_PART,
                    all,
                    IntStream.range(0, count)
                            .mapToObj(fold -> stretch(records, 1 - (fold + 1) * share, 1 - fold * share))
                            .toList());
        }
        if (records.size() == 1) {
            return new ValidationPlan(Kind.NOTHING, all, List.of(new Fold(all, List.of())));
        }
        List<List<Sample>> groups = SameInputs.groups(all, samples.encoding().roles(), fromObservations);
        List<List<Sample>> dealt = new ArrayList<>(groups.size() > 1 ? groups : records);
        Collections.shuffle(dealt, new RandomAdaptor(RandomStreams.FOLDS.open(seed, 0)));
        int fitted = folds.applyAsInt(dealt.size());
        int count = Math.min(dealt.size(), Math.max(Math.max(LEAST_FOLDS, fitted), dealt.size() / MOST_HELD_OUT));
        return new ValidationPlan(
                groups.size() > 1 ? Kind.RUNS : Kind.COPIES,
                all,
                IntStream.range(0, Math.min(fitted, count))
                        .mapToObj(fold -> without(
                                all,
                                IntStream.iterate(fold, i -> i < dealt.size(), i -> i + count)
                                        .mapToObj(dealt::get)))
                        .toList());
    }

    /** Sets a share aside by the same rules: random runs with their copies, or the end of each of a few records. */
    public static Fold testSplit(Samples samples, double share, long seed) {
        List<Sample> all = samples.list();
        if (isFewRecords(all)) {
            return stretch(records(all), 1 - share, 1);
        }
        List<List<Sample>> groups = SameInputs.groups(all, samples.encoding().roles(), false);
        return without(
                all, Splitter.randomShare(groups.size() > 1 ? groups : records(all), share, seed).test().stream());
    }

    /** Whether the samples are too few records to hold one out, and long enough to be cut. */
    public static boolean isFewRecords(List<Sample> samples) {
        List<List<Sample>> records = records(samples);
        return records.size() < LEAST_RUNS && longest(records) >= LEAST_FRAMES;
    }

    /** Whether the folds have been fitted to every sample already. */
    public boolean fitsAllSamples() {
        return kind == Kind.TABLE || kind == Kind.NOTHING;
    }

    /** Each record's windows, in the order of time; a run is a record of one. */
    static List<List<Sample>> records(List<Sample> samples) {
        return List.copyOf(samples.stream()
                .collect(Collectors.groupingBy(Sample::id, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static int longest(List<List<Sample>> records) {
        return records.stream().mapToInt(ValidationPlan::frames).max().orElse(0);
    }

    private static int frames(List<Sample> record) {
        return record.stream().mapToInt(Sample::frames).sum();
    }

    private static Fold without(List<Sample> all, Stream<List<Sample>> groups) {
        Set<Sample> held = Collections.newSetFromMap(new IdentityHashMap<>());
        groups.forEach(held::addAll);
        return new Fold(
                all.stream().filter(sample -> !held.contains(sample)).toList(),
                all.stream().filter(held::contains).toList());
    }

    /** Trains on what precedes a share of each record's frames, and holds out from there to a later share. */
    private static Fold stretch(List<List<Sample>> records, double from, double to) {
        List<Sample> training = new ArrayList<>();
        List<Sample> heldOut = new ArrayList<>();
        for (List<Sample> record : records) {
            int start = (int) Math.max(1, Math.ceil(from * frames(record) - ROUNDING));
            int end = (int) Math.ceil(to * frames(record) - ROUNDING);
            for (Sample window : record) {
                int cut = Math.max(0, Math.min(window.frames(), start));
                training.add(Subsets.frames(window, 0, cut));
                heldOut.add(Subsets.frames(window, cut, Math.max(cut, Math.min(window.frames(), end))));
                start -= window.frames();
                end -= window.frames();
            }
        }
        training.removeIf(sample -> sample.frames() == 0);
        heldOut.removeIf(sample -> sample.frames() == 0);
        return new Fold(training, heldOut);
    }
}
