package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;

/** Measures how far the greatest, least, mean and last value of each held-out run were missed, for the optimiser's margin. */
final class HeldOutQuantities {
    /** The held-out part of a record counts as this many runs. */
    private static final int STRETCHES = 8;

    /** An error, and the variance that the readings' noise adds to it. */
    private record Miss(double error, double noise) {}

    private final double white;
    private final List<Miss> max = new ArrayList<>();
    private final List<Miss> min = new ArrayList<>();
    private final List<Miss> mean = new ArrayList<>();
    private final List<Miss> last = new ArrayList<>();

    /** @param white the variance of the readings' noise */
    HeldOutQuantities(double white) {
        this.white = white;
    }

    /**
     * One for each output; none if some output has no held-out value.
     *
     * @param judged the model, with its noise levels
     * @param records whether the held-out samples are the later parts of records
     */
    static List<QuantityErrors> of(List<HeldOutRun> runs, Model judged, boolean records) {
        List<Domain.Column> outputs = judged.domain().outputs();
        // A steady run has no neighbouring readings, by which noise could be told from error.
        List<HeldOutQuantities> all = IntStream.range(0, outputs.size())
                .mapToObj(o -> new HeldOutQuantities(
                        judged.domain().steady()
                                ? 0
                                : QuantityErrors.asLearned(judged, o)
                                        .map(ErrorModel::white)
                                        .orElse(0.0)))
                .toList();
        int stretches = records ? STRETCHES : 1;
        for (HeldOutRun run : runs) {
            double[] times = run.sample().rowTimes();
            for (int o = 0; o < outputs.size(); o++) {
                double[] truth = run.sample().outputs()[o];
                double[] own = run.predicted()[o];
                Domain.Column column = outputs.get(o);
                List<double[]> rows = IntStream.range(run.firstScoredRow(), times.length)
                        .mapToObj(
                                row -> new double[] {times[row], column.learned(truth[row]), column.learned(own[row])})
                        .filter(row -> Double.isFinite(row[1] - row[2]))
                        .toList();
                for (long s = 0; s < stretches; s++) {
                    all.get(o).add(rows.subList((int) (s * rows.size() / stretches), (int)
                            ((s + 1) * rows.size() / stretches)));
                }
            }
        }
        List<QuantityErrors> found =
                all.stream().flatMap(one -> one.errors().stream()).toList();
        return found.size() == all.size() ? found : List.of();
    }

    /** Takes a run's rows in order of time, each as its time, its reading and its prediction. */
    void add(List<double[]> rows) {
        if (!rows.isEmpty()) {
            double end = rows.get(rows.size() - 1)[0];
            max.add(extreme(rows, 1));
            min.add(extreme(rows, -1));
            mean.add(average(rows.stream()));
            last.add(average(rows.stream().filter(row -> row[0] == end)));
        }
    }

    private Miss average(Stream<double[]> rows) {
        DoubleSummaryStatistics errors =
                rows.mapToDouble(row -> row[1] - row[2]).summaryStatistics();
        return new Miss(errors.getAverage(), white / (double) errors.getCount());
    }

    /**
     * Noise lifts the greatest reading above the true peak, so the error is averaged over the rows that are predicted near
     * it. A reading further above the predicted peak than noise explains counts instead.
     */
    private Miss extreme(List<double[]> rows, int sign) {
        double predicted = rows.stream().mapToDouble(row -> sign * row[2]).max().orElseThrow();
        double read = rows.stream().mapToDouble(row -> sign * row[1]).max().orElseThrow();
        Miss near = average(rows.stream().filter(row -> sign * row[2] >= predicted - 2 * Math.sqrt(white)));
        double beyond = read - predicted - Math.sqrt(2 * white * Math.log(rows.size()));
        return beyond > Math.abs(near.error()) ? new Miss(beyond, 0) : near;
    }

    Optional<QuantityErrors> errors() {
        double[] sizes = Stream.of(max, min, mean, last)
                .mapToDouble(HeldOutQuantities::size)
                .toArray();
        return Arrays.stream(sizes).allMatch(Double::isFinite)
                ? Optional.of(new QuantityErrors(max.size(), sizes[0], sizes[1], sizes[2], sizes[3]))
                : Optional.empty();
    }

    /** An error far below the noise cannot be measured, so a standard error of the noise's share stays. */
    private static double size(List<Miss> misses) {
        double squares =
                misses.stream().mapToDouble(miss -> miss.error() * miss.error()).sum() / misses.size();
        double noise = misses.stream().mapToDouble(Miss::noise).sum() / misses.size();
        return Math.sqrt(Math.max(0, squares - noise) + noise * Math.sqrt(2.0 / misses.size()));
    }
}
