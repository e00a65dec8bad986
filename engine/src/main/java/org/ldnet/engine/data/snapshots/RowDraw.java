package org.ldnet.engine.data.snapshots;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;

/**
 * The exact rows that are kept beside compressed runs: for scoring, and for models that read coordinates. Each sample has its own
 * random points, so a held-out run is scored at places that training has not had. It also keeps each sample's extremes.
 */
final class RowDraw {
    /** Below this a frame says too little about its field. */
    private static final int LEAST_POINTS = 32;

    private final double[][] coordinates;
    private final int mostRows;
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private int points;
    private long frames;

    /** The cells that all rows of a frame share, and the outputs at the sample's first points. */
    private record Drawn(List<Object> shared, double[][] outputs) {}

    /** A row beyond a frame's draw. */
    private record Extreme(int frame, int point, double[] outputs) {}

    private static final class Run {
        final int[] order;
        final List<Drawn> frames = new ArrayList<>();

        /** By twice the output, and one more for its least value. */
        final Map<Integer, Extreme> extremes = new HashMap<>();

        Run(int[] order) {
            this.order = order;
        }
    }

    /** @param coordinates {@code [axis][point]} */
    RowDraw(double[][] coordinates, int mostPoints, int mostRows) {
        this.coordinates = coordinates;
        this.mostRows = mostRows;
        points = Math.min(mostPoints, mostRows);
    }

    /**
     * Takes a frame.
     *
     * @param shared its other cells, each a Double or a String
     * @param fields {@code [output][point]}
     * @param extremes the points of each output's greatest and least value
     */
    void add(String sample, List<Object> shared, double[][] fields, int[] extremes) {
        if (++frames * points > 2L * mostRows && points > LEAST_POINTS) {
            shorten(points / 2);
        }
        Run run = runs.computeIfAbsent(sample, key -> new Run(order(key)));
        for (int e = 0; e < extremes.length; e++) {
            Extreme known = run.extremes.get(e);
            int point = extremes[e];
            if (known == null || (e % 2 == 0 ? 1 : -1) * (fields[e / 2][point] - known.outputs()[e / 2]) > 0) {
                run.extremes.put(e, new Extreme(run.frames.size(), point, Nodes.point(fields, point)));
            }
        }
        run.frames.add(new Drawn(
                shared,
                Arrays.stream(fields)
                        .map(field -> Arrays.stream(run.order, 0, points)
                                .mapToDouble(point -> field[point])
                                .toArray())
                        .toArray(double[][]::new)));
    }

    /** The first of a sample's points in a random order. */
    private int[] order(String sample) {
        Random random = new Random(sample.hashCode());
        int size = coordinates[0].length;
        if (4L * points > size) {
            int[] all = MathArrays.natural(size);
            MathArrays.shuffle(all, RandomGeneratorFactory.createRandomGenerator(random));
            return all;
        }
        return random.ints(0, size).filter(new IntHashSet()::add).limit(points).toArray();
    }

    private void shorten(int most) {
        points = Math.min(points, Math.max(LEAST_POINTS, most));
        for (Run run : runs.values()) {
            run.frames.forEach(frame -> Arrays.setAll(frame.outputs(), o -> Arrays.copyOf(frame.outputs()[o], points)));
        }
    }

    /** Whether some extreme lies beyond the drawn values by more than a multiple of their range. */
    boolean hasOutlier(double multiple) {
        Collection<Run> all = runs.values();
        return IntStream.range(0, all.iterator().next().extremes.size() / 2).anyMatch(output -> {
            DoubleSummaryStatistics drawn = all.stream()
                    .flatMap(run -> run.frames.stream())
                    .flatMapToDouble(frame -> Arrays.stream(frame.outputs()[output]))
                    .summaryStatistics();
            double margin = multiple * (drawn.getMax() - drawn.getMin());
            return all.stream()
                    .flatMap(run -> run.extremes.values().stream())
                    .mapToDouble(extreme -> extreme.outputs()[output])
                    .anyMatch(value -> value > drawn.getMax() + margin || value < drawn.getMin() - margin);
        });
    }

    /** About so many rows at most, whose columns are the shared cells, the coordinates and the outputs. */
    MemoryTable table(Schema schema, long most) {
        shorten((int) Math.min(points, most / frames));
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (Run run : runs.values()) {
            for (Drawn frame : run.frames) {
                for (int i = 0; i < points; i++) {
                    add(table, frame, run.order[i], Nodes.point(frame.outputs(), i));
                }
            }
            Map<List<Integer>, Extreme> beyond = new LinkedHashMap<>();
            run.extremes.forEach((e, extreme) -> {
                double[] drawn = run.frames.get(extreme.frame()).outputs()[e / 2];
                if (Arrays.stream(drawn).noneMatch(value -> value == extreme.outputs()[e / 2])) {
                    beyond.put(List.of(extreme.frame(), extreme.point()), extreme);
                }
            });
            beyond.values().forEach(one -> add(table, run.frames.get(one.frame()), one.point(), one.outputs()));
        }
        return table.build();
    }

    private void add(MemoryTable.Builder table, Drawn frame, int point, double[] outputs) {
        for (Object cell : frame.shared()) {
            if (cell instanceof Double number) {
                table.add(number);
            } else {
                table.add(cell.toString());
            }
        }
        table.addAll(Nodes.point(coordinates, point)).addAll(outputs);
    }
}
