package org.ldnet.engine.metrics;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The sums behind the metrics of one output. A row is {@code [time, truths, predictions, coordinates, bounds]}, and the rows of
 * each sample are sorted, so that every sum has one order whatever the table's was.
 */
final class Sums {
    private long count;
    private double errors;
    private double absolute;
    private double squares;
    private double largest;
    private double nestedSquares;
    private double deviations;
    private double truthSquares;
    private double predictionSquares;
    private double products;
    private long intervals;
    private long enclosed;
    private double widths;
    private long peaks;
    private double peakErrors;

    static Sums of(List<List<double[]>> samples, int truth, int prediction) {
        Sums sums = new Sums();
        Predicate<double[]> paired = row -> !Double.isNaN(row[truth] - row[prediction]);
        double[] first = samples.stream()
                .flatMap(List::stream)
                .filter(paired)
                .findFirst()
                .orElse(null);
        if (first == null) {
            return sums;
        }
        // Means are taken from the first value, so that a constant column has no deviations from rounding.
        double truthMean = first[truth] + nestedMean(samples, paired, row -> row[truth] - first[truth]);
        double predictionMean =
                first[prediction] + nestedMean(samples, paired, row -> row[prediction] - first[prediction]);
        sums.nestedSquares = nestedMean(samples, paired, row -> square(row[prediction] - row[truth]));
        double offset = 0;
        for (List<double[]> rows : samples) {
            sums.addPeak(rows.stream().filter(paired).toList(), truth, prediction);
            for (double[] row : rows) {
                if (paired.test(row)) {
                    sums.add(row[prediction] - row[truth], row[truth] - truthMean, row[prediction] - predictionMean);
                    offset += row[truth] - truthMean;
                }
            }
        }
        sums.deviations = sums.truthSquares - offset * offset / (double) sums.count;
        return sums;
    }

    private void addPeak(List<double[]> rows, int truth, int prediction) {
        if (!rows.isEmpty()) {
            peaks++;
            peakErrors +=
                    rows.stream().mapToDouble(row -> row[prediction]).max().orElseThrow()
                            - rows.stream().mapToDouble(row -> row[truth]).max().orElseThrow();
        }
    }

    void addIntervals(List<List<double[]>> samples, int truth, int lower, int upper) {
        for (List<double[]> rows : samples) {
            for (double[] row : rows) {
                if (!Double.isNaN(row[truth] + row[lower] + row[upper])) {
                    intervals++;
                    enclosed += row[lower] <= row[truth] && row[truth] <= row[upper] ? 1 : 0;
                    widths += row[upper] - row[lower];
                }
            }
        }
    }

    private void add(double error, double truth, double prediction) {
        count++;
        errors += error;
        absolute += Math.abs(error);
        squares += error * error;
        largest = Math.max(largest, Math.abs(error));
        truthSquares += truth * truth;
        predictionSquares += prediction * prediction;
        products += truth * prediction;
    }

    /** Takes in another output, as a further component of the paper's vectors. */
    void include(Sums other) {
        count += other.count;
        errors += other.errors;
        absolute += other.absolute;
        squares += other.squares;
        largest = Math.max(largest, other.largest);
        nestedSquares += other.nestedSquares;
        deviations += other.deviations;
        truthSquares += other.truthSquares;
        predictionSquares += other.predictionSquares;
        products += other.products;
        intervals += other.intervals;
        enclosed += other.enclosed;
        widths += other.widths;
        peaks += other.peaks;
        peakErrors += other.peakErrors;
    }

    Score score(Range range) {
        Map<Metric, Double> values = new EnumMap<>(Metric.class);
        if (count > 0) {
            values.put(Metric.RMSE, Math.sqrt(squares / (double) count));
            values.put(Metric.NRMSE, Math.sqrt(nestedSquares) / range.width());
            values.put(Metric.MAE, absolute / (double) count);
            values.put(Metric.MAX_ERROR, largest);
            values.put(Metric.PEAK_ERROR, peakErrors / (double) peaks);
            values.put(Metric.BIAS, errors / (double) count);
            values.put(Metric.R2, 1 - squares / deviations);
            double correlation = products / (Math.sqrt(truthSquares) * Math.sqrt(predictionSquares));
            values.put(Metric.PEARSON_DISSIMILARITY, Math.max(0, 1 - correlation));
        }
        if (intervals > 0) {
            values.put(Metric.COVERAGE, (double) enclosed / (double) intervals);
            values.put(Metric.INTERVAL_WIDTH, widths / (double) intervals);
        }
        return new Score(count, values);
    }

    private static double nestedMean(
            List<List<double[]>> samples, Predicate<double[]> paired, ToDoubleFunction<double[]> value) {
        NestedMean mean = new NestedMean();
        for (List<double[]> rows : samples) {
            for (int i = 0; i < rows.size(); i++) {
                if (paired.test(rows.get(i))) {
                    mean.add(value.applyAsDouble(rows.get(i)));
                }
                if (i + 1 == rows.size() || rows.get(i + 1)[0] != rows.get(i)[0]) {
                    mean.endTime();
                }
            }
            mean.endSample();
        }
        return mean.value();
    }

    private static double square(double value) {
        return value * value;
    }
}
