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
        private double count;
        private double squaredErrors;
        private double mean;
        private double squaredDeviations;

        void add(double truth, double prediction) {
            double deviation = truth - mean;
            mean += deviation / ++count;
            squaredDeviations += deviation * (truth - mean);
            squaredErrors += (prediction - truth) * (prediction - truth);
        }

        double rmse() {
            return Math.sqrt(squaredErrors / count);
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
        add(all, truth, prediction);
        if (isWhole(samples)) {
            add(samples.computeIfAbsent(sample, key -> zeros()), truth, prediction);
        }
        if (isWhole(points)) {
            add(
                    points.computeIfAbsent(Arrays.copyOfRange(position, 1, position.length), key -> zeros()),
                    truth,
                    prediction);
        }
    }

    private static void add(Sums[] sums, double[] truth, double[] prediction) {
        for (int output = 0; output < sums.length; output++) {
            if (!Double.isNaN(truth[output] + prediction[output])) {
                sums[output].add(truth[output], prediction[output]);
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
                        worst(samples, output, (name, rmse) -> new Ranking.Entry(name, new double[0], rmse)),
                        worst(
                                points,
                                output,
                                (point, rmse) -> new Ranking.Entry(Sensor.nameAt(sensors, point), point, rmse))))
                .toList();
    }

    private double spread(Collection<Sums[]> groups, int output) {
        return Math.sqrt(groups.stream()
                        .mapToDouble(sums -> sums[output].squaredDeviations)
                        .sum()
                / all[output].count);
    }

    private <K> List<Ranking.Entry> worst(
            Map<K, Sums[]> groups, int output, BiFunction<K, Double, Ranking.Entry> entry) {
        return groups.entrySet().stream()
                .filter(group -> isWhole(groups) && group.getValue()[output].count > 0)
                .sorted(Comparator.comparingDouble(group -> -group.getValue()[output].rmse()))
                .limit(NAMED)
                .map(group -> entry.apply(group.getKey(), group.getValue()[output].rmse()))
                .toList();
    }
}
