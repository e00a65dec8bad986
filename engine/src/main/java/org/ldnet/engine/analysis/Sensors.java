package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.view.chart.Units;

/** One sample's readings, grouped by the output and the place that they are of. A reading's number is output × rows + row. */
record Sensors(Query query, List<int[]> readings) {
    /** A mean error stands out from this multiple of the sensors' median one. */
    private static final double STANDS_OUT = 7;

    private static final int MOST_STANDING_OUT = 8;

    /**
     * Those whose mean error stands out come first, then those with the most readings. Among equals the order is mixed, so
     * that the first lie all over.
     *
     * @param errors as {@code [output][row]}
     */
    static Sensors of(Experiment experiment, double[][] errors) {
        Query query = experiment.query();
        int axes = experiment.model().encoding().roles().space().size();
        List<int[]> all = new ArrayList<>();
        for (int output = 0; output < query.outputs().length; output++) {
            Map<List<Double>, IntStream.Builder> byPlace = new LinkedHashMap<>();
            for (int row = 0; row < query.size(); row++) {
                if (!Double.isNaN(query.outputs()[output][row])) {
                    byPlace.computeIfAbsent(
                                    Quantity.key(Arrays.copyOf(query.point(row), axes)), place -> IntStream.builder())
                            .add(output * query.size() + row);
                }
            }
            byPlace.values().forEach(own -> all.add(own.build().toArray()));
        }
        Collections.shuffle(all, new Random(1));
        all.sort(Comparator.comparingInt(own -> -own.length));
        double[] means = all.stream()
                .mapToDouble(own -> Math.abs(Arrays.stream(own)
                        .mapToDouble(reading -> errors[reading / query.size()][reading % query.size()])
                        .average()
                        .orElseThrow()))
                .toArray();
        Sensors mixed = new Sensors(query, all);
        double[] medians = IntStream.range(0, errors.length)
                .mapToDouble(output -> new Median()
                        .evaluate(IntStream.range(0, means.length)
                                .filter(s -> mixed.output(s) == output)
                                .mapToDouble(s -> means[s])
                                .toArray()))
                .toArray();
        Stream<Integer> standingOut = IntStream.range(0, means.length)
                .filter(s -> means[s] > STANDS_OUT * medians[mixed.output(s)])
                .boxed()
                .sorted(Comparator.comparingDouble(s -> -means[s] / medians[mixed.output(s)]))
                .limit(MOST_STANDING_OUT);
        return new Sensors(
                query,
                Stream.concat(standingOut, IntStream.range(0, means.length).boxed())
                        .distinct()
                        .map(all::get)
                        .toList());
    }

    int size() {
        return readings.size();
    }

    int output(int sensor) {
        return readings.get(sensor)[0] / query.size();
    }

    /** Such as "T at x = 0.5". */
    String name(int sensor, Experiment experiment) {
        Roles roles = experiment.model().encoding().roles();
        String place = new Amounts(experiment, Units.NONE)
                .point(readings.get(sensor)[0] % query.size(), roles.space().size());
        return roles.outputs().get(output(sensor)) + (place.isEmpty() ? "" : " at " + place);
    }
}
