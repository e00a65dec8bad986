package org.ldnet.engine.view.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The values met along one axis. Each has its own bin until {@link #coarsen} is called. From then on a bin's width is
 * a power of two, so that bins merge whole and the range need not be known beforehand.
 */
final class AxisBins {
    /** A step this many times the usual one is a gap in the data, which is left blank in a picture. */
    private static final double GAP = 6;

    private Map<Double, Integer> numbers = new HashMap<>();
    /** The least and the greatest value in each bin. */
    private List<double[]> spans = new ArrayList<>();

    private double width;

    int size() {
        return spans.size();
    }

    /** The number of the value's bin. Bins are numbered as they are met. */
    int add(double value) {
        int bin = numbers.computeIfAbsent(key(value), key -> {
            spans.add(new double[] {value, value});
            return spans.size() - 1;
        });
        double[] span = spans.get(bin);
        span[0] = Math.min(span[0], value);
        span[1] = Math.max(span[1], value);
        return bin;
    }

    /** Widens the bins until there are fewer, which takes at least three. Returns each old bin's new number. */
    int[] coarsen() {
        List<double[]> old = spans;
        if (width == 0) {
            double[] values = old.stream().mapToDouble(span -> span[0]).sorted().toArray();
            width = Math.scalb(1.0, Math.getExponent(medianStep(values)));
        }
        int[] moved = new int[old.size()];
        do {
            width *= 2;
            numbers = new HashMap<>();
            spans = new ArrayList<>();
            for (int bin = 0; bin < moved.length; bin++) {
                add(old.get(bin)[0]);
                moved[bin] = add(old.get(bin)[1]);
            }
        } while (size() == old.size());
        return moved;
    }

    /** Each bin's place in ascending order. */
    int[] ranks() {
        List<Integer> order = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> spans.get(bin)[0]))
                .toList();
        int[] ranks = new int[size()];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[order.get(rank)] = rank;
        }
        return ranks;
    }

    Field.Ticks ticks() {
        double[] first = spans.stream().mapToDouble(span -> span[0]).sorted().toArray();
        double[] last = spans.stream().mapToDouble(span -> span[1]).sorted().toArray();
        int n = size();
        double[] centres = new double[n];
        Arrays.setAll(centres, i -> (first[i] + last[i]) / 2);
        double usual = n > 1 ? medianStep(centres) : Math.max(1, Math.abs(centres[0]) * 1e-6);
        double[] lower = new double[n];
        double[] upper = new double[n];
        lower[0] = Math.min(first[0], centres[0] - usual / 2);
        upper[n - 1] = Math.max(last[n - 1], centres[n - 1] + usual / 2);
        for (int i = 1; i < n; i++) {
            double step = centres[i] - centres[i - 1];
            // Steps that grow steadily, as on a stretched mesh, are no gaps.
            double before = i > 1 ? centres[i - 1] - centres[i - 2] : 0;
            double after = i + 1 < n ? centres[i + 1] - centres[i] : 0;
            boolean gap = step > GAP * Math.max(usual, Math.max(before, after) / 2);
            upper[i - 1] = centres[i - 1] + (gap ? usual : step) / 2;
            lower[i] = gap ? centres[i] - usual / 2 : upper[i - 1];
        }
        return new Field.Ticks(first, last, lower, upper);
    }

    private double key(double value) {
        return width == 0 ? value : Math.floor(value / width) + 0.0;
    }

    private static double medianStep(double[] ascending) {
        return IntStream.range(1, ascending.length)
                .mapToDouble(i -> ascending[i] - ascending[i - 1])
                .sorted()
                .toArray()[(ascending.length - 1) / 2];
    }
}
