package org.ldnet.engine.analysis.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.domain.Domain;

/** For each sensor, the nearest of those that are read and not at fault. */
final class Witnesses {
    private static final int MOST = 6;

    private final List<Domain.Column> axes;
    private final Map<Gauge, List<Gauge>> nearest = new HashMap<>();
    private final Map<Gauge, double[]> places = new HashMap<>();
    private List<Gauge> sound = List.of();

    Witnesses(List<Domain.Column> axes) {
        this.axes = axes;
    }

    void choose(List<Gauge> among) {
        if (!among.equals(sound)) {
            sound = among;
            nearest.clear();
            places.clear();
        }
    }

    List<Gauge> all() {
        return sound;
    }

    List<Gauge> of(Gauge sensor) {
        return nearest.computeIfAbsent(sensor, key -> {
            double[] distances =
                    sound.stream().mapToDouble(other -> distance(sensor, other)).toArray();
            List<Gauge> found = new ArrayList<>();
            while (found.size() < Math.min(MOST + 1, distances.length)) {
                int next = new ArrayRealVector(distances, false).getMinIndex();
                found.add(sound.get(next));
                distances[next] = Double.POSITIVE_INFINITY;
            }
            return found.stream()
                    .filter(other -> !other.equals(sensor))
                    .limit(MOST)
                    .toList();
        });
    }

    /** In scaled coordinates. */
    double distance(Gauge one, Gauge other) {
        return MathArrays.distance(place(one), place(other));
    }

    private double[] place(Gauge sensor) {
        return places.computeIfAbsent(
                sensor,
                key -> IntStream.range(0, axes.size())
                        .mapToDouble(axis -> axes.get(axis).apply(sensor.point.get(axis)))
                        .toArray());
    }
}
