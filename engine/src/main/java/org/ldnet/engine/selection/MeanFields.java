package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;

/**
 * The rival that ignores the inputs: the training data's mean at a place and time. Which mean is the strongest depends on
 * the data (of the same moment in other runs, of the same season, or of all times), so several are offered.
 */
public final class MeanFields {
    private static final long MOST_CELLS = 4_000_000;

    private final int outputs;
    private final List<Cells> kinds = new ArrayList<>();

    private record Cells(int places, Function<Sample, int[]> placeOfRow, MeanFieldBins<MeanFieldBins.OfFrame> time) {}

    /** The samples, of both sides of every fold, give the cells. No observed value is read here. */
    public MeanFields(List<Sample> samples, boolean dates) {
        outputs = samples.get(0).outputs().length;
        long rows = samples.stream().mapToLong(Sample::rows).sum();
        List<MeanFieldBins<MeanFieldBins.OfFrame>> times = MeanFieldBins.ofTime(samples, dates);
        for (MeanFieldBins<MeanFieldBins.OfPoint> place : MeanFieldBins.ofPlace(samples)) {
            IdentityHashMap<Sample, int[]> known = new IdentityHashMap<>();
            Function<Sample, int[]> places = sample -> known.computeIfAbsent(
                    sample,
                    key -> IntStream.range(0, sample.rows())
                            .map(row -> place.cell().of(MeanFieldBins.point(sample, row)))
                            .toArray());
            // With far more cells than rows, nearly all would be empty.
            times.stream()
                    .filter(time -> (long) place.count() * time.count() <= Math.min(MOST_CELLS, 1000 + 8 * rows))
                    .forEach(time -> kinds.add(new Cells(place.count(), places, time)));
        }
        kinds.add(new Cells(1, sample -> new int[sample.rows()], times.get(0)));
    }

    public int count() {
        return kinds.size();
    }

    /**
     * One kind of mean of some samples, as a predictor of a sample's {@code [output][row]}. An empty cell takes the mean of
     * its place, or else of everything.
     */
    public Function<Sample, double[][]> fit(int kind, List<Sample> training) {
        Cells cells = kinds.get(kind);
        int size = cells.places() * (cells.time().count() + 1) + 1;
        double[][] sums = new double[outputs][size];
        int[][] counts = new int[outputs][size];
        for (Sample sample : training) {
            forEachRow(cells, sample, (row, levels) -> {
                for (int output = 0; output < outputs; output++) {
                    double value = sample.outputs()[output][row];
                    for (int level = 0; level < levels.length && !Double.isNaN(value); level++) {
                        sums[output][levels[level]] += value;
                        counts[output][levels[level]]++;
                    }
                }
            });
        }
        return sample -> {
            double[][] means = new double[outputs][sample.rows()];
            forEachRow(cells, sample, (row, levels) -> {
                for (int output = 0; output < outputs; output++) {
                    int[] count = counts[output];
                    int cell = count[levels[0]] > 0 ? levels[0] : count[levels[1]] > 0 ? levels[1] : levels[2];
                    means[output][row] = sums[output][cell] / count[cell];
                }
            });
            return means;
        };
    }

    private interface RowAction {
        /** The levels are the row's cell of place and time, its place's cell, and the cell of everything. */
        void accept(int row, int[] levels);
    }

    private static void forEachRow(Cells cells, Sample sample, RowAction action) {
        int[] places = cells.placeOfRow().apply(sample);
        int times = cells.time().count();
        int[] levels = {0, 0, cells.places() * (times + 1)};
        for (int frame = 0; frame < sample.frames(); frame++) {
            int time = cells.time().cell().of(sample, frame);
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                levels[0] = time * cells.places() + places[row];
                levels[1] = times * cells.places() + places[row];
                action.accept(row, levels);
            }
        }
    }
}
