package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;

/** Finds the runs that repeat one another. A model that has seen one copy says nothing of new inputs by predicting another. */
final class SameInputs {
    /** An input is compared by its means over this many stretches of time. */
    private static final int STRETCHES = 64;

    /** As a share of an input's range. A measured signal never repeats exactly, but a setting does. */
    private static final double SIGNAL_TOLERANCE = 0.02;

    private static final double SETTING_TOLERANCE = 1e-4;

    private SameInputs() {}

    /**
     * The samples in groups, in the order of their first members. The windows of a record stay together.
     *
     * @param fromObservations whether the first observations drive a run too
     */
    static List<List<Sample>> groups(List<Sample> samples, Roles roles, boolean fromObservations) {
        List<List<Sample>> records = ValidationPlan.records(samples);
        if (records.size() < samples.size()) {
            return records;
        }
        double horizon = samples.stream().mapToDouble(Sample::horizon).max().orElse(0);
        List<double[][]> drivers = samples.stream()
                .map(sample -> drivers(sample, horizon, roles.space().size(), fromObservations))
                .toList();
        double[] tolerances = IntStream.range(0, drivers.isEmpty() ? 0 : drivers.get(0).length)
                .mapToDouble(i -> tolerance(drivers.stream().map(own -> own[i]).toList()))
                .toArray();
        Map<Integer, List<Sample>> groups = new LinkedHashMap<>();
        for (int s = 0; s < samples.size(); s++) {
            double[][] own = drivers.get(s);
            int first = groups.keySet().stream()
                    .filter(other -> isSame(own, drivers.get(other), tolerances))
                    .findFirst()
                    .orElse(s);
            groups.computeIfAbsent(first, key -> new ArrayList<>()).add(samples.get(s));
        }
        return List.copyOf(groups.values());
    }

    private static double tolerance(List<double[]> runs) {
        DoubleSummaryStatistics all =
                runs.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double range = all.getMax() - all.getMin();
        boolean setting =
                runs.stream().allMatch(run -> StatUtils.max(run) - StatUtils.min(run) <= SETTING_TOLERANCE * range);
        return (setting ? SETTING_TOLERANCE : SIGNAL_TOLERANCE) * range;
    }

    private static boolean isSame(double[][] one, double[][] other, double[] tolerances) {
        for (int i = 0; i < tolerances.length; i++) {
            if (MathArrays.distanceInf(one[i], other[i]) > tolerances[i]) {
                return false;
            }
        }
        return true;
    }

    /** A few numbers for each input, each point input and, if it is read, each output's first frame. */
    private static double[][] drivers(Sample sample, double horizon, int axes, boolean fromObservations) {
        double stretch = horizon / STRETCHES;
        Stream<double[]> signals = sample.inputs().stream()
                .map(signal -> IntStream.range(0, stretch > 0 ? STRETCHES : 1)
                        .mapToDouble(i -> stretch > 0 ? signal.mean(i * stretch, (i + 1) * stretch) : signal.at(0))
                        .toArray());
        Stream<double[]> fields = Stream.concat(
                        Arrays.stream(sample.coordinates()).skip(axes),
                        fromObservations ? Arrays.stream(sample.outputs()) : Stream.empty())
                .map(values -> IntStream.range(0, STRETCHES)
                        .mapToDouble(i -> values[(int) ((long) i * sample.frameStart()[1] / STRETCHES)])
                        .map(value -> Double.isNaN(value) ? 0 : value)
                        .toArray());
        return Stream.concat(signals, fields).toArray(double[][]::new);
    }
}
