package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.BitMixer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the points that are kept of a list: those where some run has a field's extreme, and one from each equal share of the list. */
final class Thinning {
    private final int most;

    /** By the run, the field and the sign. */
    private final Map<List<Object>, Extreme> extremes = new LinkedHashMap<>();

    private final Map<Integer, int[]> known = new HashMap<>();

    /** Where a value lies, in its frame and in its piece of that: the number of the point by the size of each. */
    private record Extreme(double value, Map<Integer, Integer> points) {}

    Thinning(int most) {
        this.most = most;
    }

    /** Notes a field's extremes. All frames come before the first choice. */
    void see(SolverFrame frame, int column) {
        double[] values = frame.numbers(column);
        for (int sign : new int[] {1, -1}) {
            List<Object> key = List.of(frame.sample(), column, sign);
            Extreme before = extremes.get(key);
            double best = before == null ? Double.NEGATIVE_INFINITY : before.value();
            int at = -1;
            for (int i = 0; i < values.length; i++) {
                if (sign * values[i] > best) {
                    best = sign * values[i];
                    at = i;
                }
            }
            if (at >= 0) {
                extremes.put(key, new Extreme(best, frame.placesOf(at)));
            }
        }
    }

    /** Rising. The extremes take at most half of the places. */
    synchronized int[] kept(int size) {
        return known.computeIfAbsent(size, key -> {
            Set<Integer> chosen = new LinkedHashSet<>();
            extremes.values().stream()
                    .flatMap(extreme -> Stream.ofNullable(extreme.points().get(size)))
                    .distinct()
                    .limit(most / 2)
                    .forEach(chosen::add);
            TreeSet<Integer> special = new TreeSet<>(chosen);
            IntStream.range(0, most)
                    .filter(share -> special.subSet(border(share, size), border(share + 1, size))
                            .isEmpty())
                    .limit(most - special.size())
                    .forEach(share -> chosen.add(pick(share, size)));
            return chosen.stream().mapToInt(point -> point).sorted().toArray();
        });
    }

    /** A point is scattered in its share, or it could follow a grid's line. */
    private int pick(int share, int size) {
        int from = border(share, size);
        return from + Math.floorMod(BitMixer.mix64(share + 1L), border(share + 1, size) - from);
    }

    private int border(int share, int size) {
        return (int) ((long) share * size / most);
    }
}
