package org.ldnet.engine.internal.plot.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums one sample's rows into cells over time and space, and merges cells whenever there are too many. */
final class CellGrid {
    /** A cell's key packs one bin number per axis, the time's highest. */
    private static final int BITS = 15;

    private static final int MASK = (1 << BITS) - 1;
    /** A cell holds, per output, a sum and a count for each of truth, prediction and error. */
    private static final int SLOTS = 6;

    private static final double TILED_SHARE = 0.35;

    private final int[] binLimits;
    private final int cellLimit;
    private final int outputs;
    private final Bins[] axes;
    private final double[] squaredErrors;
    private final double[] largestErrors;
    private final long[] errorCounts;
    private Map<Long, double[]> cells = new HashMap<>();
    private long rows;

    CellGrid(int[] binLimits, int cellLimit, int outputs) {
        this.binLimits = binLimits;
        this.cellLimit = cellLimit;
        this.outputs = outputs;
        axes = new Bins[binLimits.length];
        Arrays.setAll(axes, axis -> new Bins());
        squaredErrors = new double[outputs];
        largestErrors = new double[outputs];
        errorCounts = new long[outputs];
    }

    int cells() {
        return cells.size();
    }

    int ticks() {
        int ticks = 0;
        for (Bins axis : axes) {
            ticks += axis.size();
        }
        return ticks;
    }

    void add(double[] position, double[] truth, double[] prediction) {
        long key = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            key = (key << BITS) | axes[axis].add(position[axis]);
        }
        double[] cell = cells.computeIfAbsent(key, k -> new double[SLOTS * outputs]);
        for (int o = 0; o < outputs; o++) {
            double error = prediction[o] - truth[o];
            tally(cell, SLOTS * o, truth[o]);
            tally(cell, SLOTS * o + 2, prediction[o]);
            tally(cell, SLOTS * o + 4, error);
            if (!Double.isNaN(error)) {
                squaredErrors[o] += error * error;
                largestErrors[o] = Math.max(largestErrors[o], Math.abs(error));
                errorCounts[o]++;
            }
        }
        rows++;
        for (int axis = fullest(); fullness(axis) > 1 || cells() > cellLimit; axis = fullest()) {
            cells = renumbered(axis, axes[axis].coarsen());
        }
    }

    /** Ends the collection. */
    Field.Sheet toSheet(String name) {
        List<Field.Ticks> ticks = new ArrayList<>();
        double places = 1;
        for (int axis = 0; axis < axes.length; axis++) {
            cells = renumbered(axis, axes[axis].ranks());
            ticks.add(axes[axis].ticks());
            places *= axes[axis].size();
        }
        Map<Long, double[]> sorted = new TreeMap<>(cells);
        int[][] index = new int[axes.length][];
        Arrays.setAll(
                index,
                axis -> sorted.keySet().stream().mapToInt(key -> bin(key, axis)).toArray());
        List<Field.Layer> layers = new ArrayList<>();
        for (int o = 0; o < outputs; o++) {
            layers.add(new Field.Layer(
                    means(sorted, SLOTS * o),
                    means(sorted, SLOTS * o + 2),
                    means(sorted, SLOTS * o + 4),
                    Math.sqrt(squaredErrors[o] / (double) errorCounts[o]),
                    errorCounts[o] == 0 ? Double.NaN : largestErrors[o]));
        }
        return new Field.Sheet(name, ticks, index, layers, cells() > TILED_SHARE * places, rows > cells());
    }

    private static void tally(double[] cell, int slot, double value) {
        if (!Double.isNaN(value)) {
            cell[slot] += value;
            cell[slot + 1]++;
        }
    }

    private static double[] means(Map<Long, double[]> cells, int slot) {
        return cells.values().stream()
                .mapToDouble(cell -> cell[slot] / cell[slot + 1])
                .toArray();
    }

    private double fullness(int axis) {
        return axes[axis].size() < 3 ? 0 : axes[axis].size() / (double) binLimits[axis];
    }

    private int fullest() {
        int fullest = 0;
        for (int axis = 1; axis < axes.length; axis++) {
            if (fullness(axis) > fullness(fullest)) {
                fullest = axis;
            }
        }
        return fullest;
    }

    private int shift(int axis) {
        return BITS * (axes.length - 1 - axis);
    }

    private int bin(long key, int axis) {
        return (int) (key >> shift(axis)) & MASK;
    }

    private Map<Long, double[]> renumbered(int axis, int[] moved) {
        Map<Long, double[]> merged = new HashMap<>();
        cells.forEach((key, cell) -> {
            int old = bin(key, axis);
            merged.merge(key + ((long) (moved[old] - old) << shift(axis)), cell, (sum, more) -> {
                Arrays.setAll(sum, slot -> sum[slot] + more[slot]);
                return sum;
            });
        });
        return merged;
    }
}
