package org.ldnet.engine.view.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums one sample's rows into cells over time and space, and merges cells whenever there are too many. */
final class CellGrid {
    // What a cell holds of each output, each as a sum and a count.
    static final int TRUTH = 0;
    static final int PREDICTION = 1;
    static final int LOWER = 2;
    static final int UPPER = 3;
    static final int READING = 4;
    static final int ERROR = 5;
    private static final int SLOTS = 12;

    /** The bins per axis, by the number of coordinates, to which a large or scattered sample is brought down. */
    private static final int[][] BINS = {{2000}, {400, 160}, {64, 80, 80}, {32, 40, 40, 12}};

    /** While they fit, sensors and meshes keep this many positions along each axis, and as many times. */
    private static final int FINE_BINS = 2000;

    private static final int LINE_CELLS = 20_000;
    private static final int SAMPLE_VALUES = 100_000;

    /** No sample is thinned below these to make room for others. */
    private static final int LEAST_VALUES = 12_500;

    /** A cell's key packs one bin number per axis, the time's highest. */
    private final int bits;

    private final int[] binLimits;
    private final int cellLimit;
    private final int outputs;
    private final AxisBins[] axes;
    private final double[] squaredErrors;
    private final double[] largestErrors;
    private final double[][] largestAt;
    private final long[] errorCounts;
    private Map<Long, double[]> cells = new HashMap<>();
    private boolean averaged;

    CellGrid(int coordinates, int outputs) {
        this.outputs = outputs;
        binLimits = BINS[coordinates];
        cellLimit = Math.min(SAMPLE_VALUES / outputs, coordinates == 1 ? LINE_CELLS : SAMPLE_VALUES);
        bits = Math.min(30, 60 / binLimits.length);
        axes = new AxisBins[binLimits.length];
        Arrays.setAll(axes, axis -> new AxisBins());
        squaredErrors = new double[outputs];
        largestErrors = new double[outputs];
        largestAt = new double[outputs][0];
        errorCounts = new long[outputs];
    }

    int cells() {
        return cells.size();
    }

    /** Without coordinates they are as many as the cells, and are not counted. */
    int ticks() {
        int ticks = 0;
        for (AxisBins axis : axes) {
            ticks += axis.size();
        }
        return axes.length == 1 ? 0 : ticks;
    }

    /** The values are {@code [part][output]}, without the error. */
    void add(double[] position, double[][] values) {
        long key = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            key = (key << bits) | axes[axis].add(position[axis]);
        }
        double[] cell = cells.computeIfAbsent(key, k -> new double[SLOTS * outputs]);
        for (int o = 0; o < outputs; o++) {
            double prediction = values[PREDICTION][o];
            double error = prediction - values[TRUTH][o];
            averaged |= !Double.isNaN(prediction) && cell[slot(o, PREDICTION) + 1] > 0;
            for (int part = 0; part < values.length; part++) {
                tally(cell, slot(o, part), values[part][o]);
            }
            tally(cell, slot(o, ERROR), error);
            if (!Double.isNaN(error)) {
                squaredErrors[o] += error * error;
                if (Math.abs(error) > largestErrors[o]) {
                    largestErrors[o] = Math.abs(error);
                    largestAt[o] = position.clone();
                }
                errorCounts[o]++;
            }
        }
        for (int axis = 0; axis < axes.length && axes.length > 1; axis++) {
            while (axes[axis].size() > (axes.length == 2 ? binLimits[axis] : FINE_BINS)) {
                coarsen(axis);
            }
        }
        while (cells() > cellLimit) {
            coarsen(fullest());
        }
    }

    boolean hasTimesToSpare(int least) {
        return cells() * outputs > LEAST_VALUES && axes[0].size() > least;
    }

    void coarsen(int axis) {
        int before = cells();
        cells = renumbered(axis, axes[axis].coarsen());
        averaged |= axis == 0 || cells() < before;
    }

    /** Ends the collection. */
    Field.Sheet toSheet(String name) {
        while (fullness(fullest()) > 1 && isScattered()) {
            coarsen(fullest());
        }
        List<Field.Ticks> ticks = new ArrayList<>();
        for (int axis = 0; axis < axes.length; axis++) {
            cells = renumbered(axis, axes[axis].ranks());
            ticks.add(axes[axis].ticks());
        }
        Map<Long, double[]> sorted = new TreeMap<>(cells);
        int[][] index = new int[axes.length][];
        Arrays.setAll(
                index,
                axis -> sorted.keySet().stream().mapToInt(key -> bin(key, axis)).toArray());
        List<Field.Layer> layers = new ArrayList<>();
        for (int o = 0; o < outputs; o++) {
            layers.add(new Field.Layer(
                    means(sorted, slot(o, TRUTH)),
                    means(sorted, slot(o, PREDICTION)),
                    means(sorted, slot(o, ERROR)),
                    ifAny(means(sorted, slot(o, LOWER))),
                    ifAny(means(sorted, slot(o, UPPER))),
                    ifAny(means(sorted, slot(o, READING))),
                    Math.sqrt(squaredErrors[o] / (double) errorCounts[o]),
                    errorCounts[o] == 0 ? Double.NaN : largestErrors[o],
                    largestAt[o]));
        }
        double readable = axes.length > 1
                ? 1
                : Swings.readableShare(ticks.get(0).centres(), layers.get(0).prediction());
        return new Field.Sheet(name, ticks, index, layers, averaged, readable);
    }

    /** Whether most points have a value at few of the times. */
    private boolean isScattered() {
        long points = cells.keySet().stream()
                .mapToLong(key -> key & ((1L << shift(0)) - 1))
                .distinct()
                .count();
        return points * axes[0].size() > 4L * cells();
    }

    private static int slot(int output, int part) {
        return SLOTS * output + 2 * part;
    }

    private static double[] ifAny(double[] values) {
        return Arrays.stream(values).allMatch(Double::isNaN) ? new double[0] : values;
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
        return bits * (axes.length - 1 - axis);
    }

    private int bin(long key, int axis) {
        return (int) (key >> shift(axis)) & ((1 << bits) - 1);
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
