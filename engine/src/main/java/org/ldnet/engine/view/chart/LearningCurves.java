package org.ldnet.engine.view.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.tuning.TuningResult;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;

/** Charts of how an error fell: during one training run, and during a hyperparameter search. */
public final class LearningCurves {
    /** An error that is known at fewer steps than this is drawn with its points. */
    private static final int FEW = 30;

    private static final List<String> OUTCOME = List.of(TuningResult.STATE, TuningResult.TRIAL, TuningResult.MESSAGE);

    private LearningCurves() {}

    public static Report learningCurve(Table table, String step, List<String> errors) {
        if (errors.isEmpty()) {
            throw new BadInputException("No error column is chosen. Choose at least one for the learning curve.");
        }
        Schema schema = table.schema();
        int[] columns = IntStream.concat(
                        IntStream.of(schema.requireNumbers(step, "step")),
                        errors.stream().mapToInt(name -> schema.requireNumbers(name, "error")))
                .toArray();
        ThinnedRows rows = new ThinnedRows(table, columns, errors.size());
        double[] steps = rows.numbers(0);
        List<Series> series = new ArrayList<>();
        List<String> ends = new ArrayList<>();
        for (int e = 0; e < errors.size(); e++) {
            double[] all = rows.numbers(e + 1);
            int[] known = IntStream.range(0, all.length)
                    .filter(i -> !Double.isNaN(all[i] + steps[i]))
                    .toArray();
            if (known.length > 0) {
                series.add(new Series(errors.get(e), Mark.LINE, Palette.series(e), at(steps, known), at(all, known)));
                if (known.length < FEW) {
                    series.add(new Series("", Mark.DOTS, Palette.series(e), at(steps, known), at(all, known)));
                }
                ends.add(errors.get(e) + " " + Digits.brief(all[known[known.length - 1]]));
            }
        }
        if (series.isEmpty()) {
            return new Report("Learning curve", "There are no training steps to show.", List.of());
        }
        double[] values =
                series.stream().flatMapToDouble(one -> Arrays.stream(one.y())).toArray();
        Chart chart = new Chart("", Axis.linear(step), Axis.fitting("error", values), series);
        return new Report("Learning curve", "Last values: " + String.join(", ", ends), List.of(chart));
    }

    /** Marks the model that was kept if the table is a Tuner's, and otherwise the least score. */
    public static Report trials(Table table, String clock, String score, List<String> hyperparameters) {
        Schema schema = table.schema();
        boolean tuned = OUTCOME.stream().allMatch(schema::has);
        int outcome = 2 + hyperparameters.size();
        int[] columns = Stream.of(
                        IntStream.of(schema.requireNumbers(clock, "time"), schema.requireNumbers(score, "score")),
                        hyperparameters.stream().mapToInt(name -> schema.require(name, "hyperparameter")),
                        OUTCOME.stream().filter(name -> tuned).mapToInt(schema::find))
                .flatMapToInt(part -> part)
                .toArray();
        ThinnedRows rows = new ThinnedRows(
                table, columns, 1, row -> tuned && TuningResult.BEST.equals(row.text(columns[outcome])));
        rows.sortBy(0);
        double[] times = rows.numbers(0);
        double[] scores = rows.numbers(1);
        int kept = tuned ? rows.texts(outcome).indexOf(TuningResult.BEST) : -1;
        int best = kept < 0 ? ThinnedRows.least(scores) : kept;
        if (best < 0) {
            return new Report("Hyperparameter search", "No trial has a score.", List.of());
        }
        Axis y = Axis.fitting(score, scores);
        List<Series> overTime =
                new ArrayList<>(dots(times, scores, best, kept < 0 ? "least error" : "the model that was kept"));
        overTime.add(0, bestSoFar(times, scores));
        List<Chart> charts = new ArrayList<>(List.of(new Chart("", Axis.linear(clock), y, overTime)));
        for (int c = 2; c < outcome; c++) {
            Column column = schema.column(columns[c]);
            double[] values = rows.numbers(c);
            Axis x = Axis.fitting(column.name(), values);
            double[] others = Arrays.stream(values).filter(value -> value != 0).toArray();
            if (others.length < values.length && Axis.fitting("", others).kind() == Axis.Kind.LOG) {
                // A penalty may be 0, which has no place on the logarithmic axis that its other values need.
                double zero = Math.pow(10, Math.floor(Math.log10(others[ThinnedRows.least(others)])) - 1);
                values = Arrays.stream(values)
                        .map(value -> value == 0 ? zero : value)
                        .toArray();
                x = Axis.fitting("%s (0 at %s)".formatted(column.name(), Digits.brief(zero)), values);
            } else if (column.kind() == Column.Kind.TEXT) {
                List<String> labels = rows.texts(c).stream()
                        .distinct()
                        .sorted(Text.NAME_ORDER)
                        .toList();
                values = rows.texts(c).stream().mapToDouble(labels::indexOf).toArray();
                x = new Axis(column.name(), Axis.Kind.CATEGORY, labels);
            }
            if (Arrays.stream(values).filter(Double::isFinite).distinct().count() > 1) {
                charts.add(new Chart("", x, y, dots(values, scores, best, "")));
            }
        }
        String count = Text.count(rows.total(), "trial");
        String least = score + " " + Digits.brief(scores[best]);
        String summary = kept < 0
                ? count + "; best " + least
                : "%s; the model that was kept has %s (trial %s). %s"
                        .formatted(
                                count,
                                least,
                                Text.number(rows.numbers(outcome + 1)[kept]),
                                rows.texts(outcome + 2).get(kept));
        return new Report("Hyperparameter search", summary, charts);
    }

    /** @param mark what the legend calls the best; empty for no legend */
    private static List<Series> dots(double[] x, double[] scores, int best, String mark) {
        int[] one = {best};
        return List.of(
                new Series(mark.isEmpty() ? "" : "trial", Mark.DOTS, Palette.series(0), x, scores),
                new Series(mark, Mark.DOTS, Palette.PREDICTION, at(x, one), at(scores, one)));
    }

    /** A staircase, with two points per trial. */
    private static Series bestSoFar(double[] times, double[] scores) {
        double[] x = new double[2 * times.length];
        double[] y = new double[x.length];
        double least = Double.NaN;
        for (int i = 0; i < times.length; i++) {
            x[2 * i] = times[i];
            x[2 * i + 1] = times[i];
            y[2 * i] = least;
            least = Double.isNaN(least) || scores[i] < least ? scores[i] : least;
            y[2 * i + 1] = least;
        }
        return new Series("least so far", Mark.LINE, Palette.TRUTH, x, y);
    }

    private static double[] at(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }
}
