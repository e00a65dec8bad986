package org.ldnet.engine.view.chart;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums errors by sample and by point, to name the worst. Of too many samples or points, none is named. */
final class Rankings {
    private static final int NAMED = 3;
    /** Groups times outputs. */
    private static final int MOST_SUMS = 50_000;

    private final int outputs;
    private final Sums[] all;
    private final Map<String, Sums[]> samples = new HashMap<>();
    private final Map<double[], Sums[]> points = new TreeMap<>(Arrays::compare);

    private static final class Sums {
        private long count;
        private double squaredErrors;
        private double mean;
        private double squaredDeviations;
        private double largest = -1;
        private String worstSample = "";

        void add(String sample, double truth, double prediction) {
            if (Math.abs(prediction - truth) > largest) {
                largest = Math.abs(prediction - truth);
                worstSample = sample;
            }
            double deviation = truth - mean;
            mean += deviation / (double) ++count;
            squaredDeviations += deviation * (truth - mean);
            squaredErrors += (prediction - truth) * (prediction - truth);
        }

        double rmse() {
            return Math.sqrt(squaredErrors / (double) count);
        }

        Ranking.Entry entry(String name, double[] point) {
            return new Ranking.Entry(name, point, rmse(), count, worstSample);
        }
    }

    Rankings(int outputs) {
        this.outputs = outputs;
        all = zeros();
    }

    private Sums[] zeros() {
        return IntStream.range(0, outputs).mapToObj(output -> new Sums()).toArray(Sums[]::new);
    }

    /** The position is the time and then the coordinates. */
    void add(String sample, double[] position, double[] truth, double[] prediction) {
        if (Arrays.stream(truth).allMatch(Double::isNaN)) {
            return;
        }
        add(all, sample, truth, prediction);
        if (isWhole(samples)) {
            add(samples.computeIfAbsent(sample, key -> zeros()), sample, truth, prediction);
        }
        if (isWhole(points)) {
            add(
                    points.computeIfAbsent(Arrays.copyOfRange(position, 1, position.length), key -> zeros()),
                    sample,
                    truth,
                    prediction);
        }
    }

    private static void add(Sums[] sums, String sample, double[] truth, double[] prediction) {
        for (int output = 0; output < sums.length; output++) {
            if (!Double.isNaN(truth[output] + prediction[output])) {
                sums[output].add(sample, truth[output], prediction[output]);
            }
        }
    }

    private boolean isWhole(Map<?, Sums[]> groups) {
        return groups.size() * outputs <= MOST_SUMS;
    }

    List<Ranking> byOutput(List<Sensor> sensors) {
        return IntStream.range(0, outputs)
                .mapToObj(output -> new Ranking(
                        all[output].rmse(),
                        isWhole(points) ? spread(points.values(), output) : Double.NaN,
                        worst(samples, output, (name, sums) -> sums.entry(name, new double[0])),
                        worst(points, output, (point, sums) -> sums.entry(Sensor.nameAt(sensors, point), point))))
                .toList();
    }

    /** The samples that the rankings lead to: those of every first place, then of every second, and so on. */
    List<String> worstSamples() {
        List<List<Ranking.Entry>> lists = byOutput(List.of()).stream()
                .flatMap(ranking -> Stream.of(ranking.samples(), ranking.points()))
                .toList();
        return IntStream.range(0, NAMED)
                .boxed()
                .flatMap(place ->
                        lists.stream().flatMap(list -> list.stream().skip(place).limit(1)))
                .map(Ranking.Entry::sample)
                .distinct()
                .toList();
    }

    private double spread(Collection<Sums[]> groups, int output) {
        return Math.sqrt(groups.stream()
                        .mapToDouble(sums -> sums[output].squaredDeviations)
                        .sum()
                / (double) all[output].count);
    }

    private <K> List<Ranking.Entry> worst(Map<K, Sums[]> groups, int output, BiFunction<K, Sums, Ranking.Entry> entry) {
        return groups.entrySet().stream()
                .filter(group -> isWhole(groups) && group.getValue()[output].count > 0)
                .sorted(Comparator.comparingDouble(group -> -group.getValue()[output].rmse()))
                .limit(NAMED)
                .map(group -> entry.apply(group.getKey(), group.getValue()[output]))
                .toList();
    }
}
