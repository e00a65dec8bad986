package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;

/** A bounded draw of the distinct combinations in training, scaled to run from -1 to 1. */
final class InputDraw {
    private static final int MOST_READ = 4000;
    private static final int MOST_ROWS = 200;

    /** Rows that differ by less in every input count as one, so that a noisy set point is not many. */
    private static final double SAME = 0.05;

    /** An input has made a new move once it has gone a quarter of its range. */
    private static final double MOVE = 0.5;

    static final int BOX_POINTS = 500;

    final List<double[]> rows = new ArrayList<>();

    /** For each input, about how many independent values it took. */
    final int[] moves;

    /** For each input, whether it only ever was at one end of its range or the other. */
    final boolean[] binary;

    private final Random random = new Random(0);
    private final List<double[]> read = new ArrayList<>();
    private long count;

    InputDraw(List<Sample> samples, Combinations scales) {
        moves = new int[scales.centers().length];
        binary = new boolean[moves.length];
        Arrays.fill(binary, true);
        for (Sample sample : samples) {
            double[] anchors = new double[moves.length];
            Arrays.fill(anchors, Double.POSITIVE_INFINITY);
            double[] last = anchors.clone();
            InputRows.of(sample).map(scales::scaled).forEach(row -> add(row, last, anchors));
        }
        Collections.shuffle(read, random);
        for (double[] row : read) {
            if (rows.size() < MOST_ROWS && rows.stream().noneMatch(kept -> isSame(kept, row))) {
                rows.add(row);
            }
        }
    }

    private void add(double[] row, double[] last, double[] anchors) {
        if (Arrays.equals(row, last)) {
            return;
        }
        for (int input = 0; input < row.length; input++) {
            last[input] = row[input];
            binary[input] &= Math.abs(row[input]) > 1 - SAME;
            if (Math.abs(row[input] - anchors[input]) > MOVE) {
                anchors[input] = row[input];
                moves[input]++;
            }
        }
        // Reservoir sampling.
        long place = random.nextLong(++count);
        if (read.size() < MOST_READ) {
            read.add(row);
        } else if (place < MOST_READ) {
            read.set((int) place, row);
        }
    }

    private static boolean isSame(double[] one, double[] other) {
        for (int input = 0; input < one.length; input++) {
            if (Math.abs(one[input] - other[input]) > SAME) {
                return false;
            }
        }
        return true;
    }

    /** Points that fill the box of the ranges, as independent inputs would. A binary input keeps its odds. */
    List<double[]> box() {
        return IntStream.range(0, BOX_POINTS)
                .mapToObj(point -> IntStream.range(0, moves.length)
                        .mapToDouble(input ->
                                binary[input] ? rows.get(random.nextInt(rows.size()))[input] : random.nextDouble(-1, 1))
                        .toArray())
                .toList();
    }
}
