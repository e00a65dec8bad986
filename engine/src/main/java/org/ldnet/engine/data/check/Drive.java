package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.ldnet.engine.data.Signal;

/** The inputs as the terms of a linear model, centred and scaled. Their neighbours stand in for absent values. */
final class Drive {
    private final List<Channel> inputs;
    private final double[] centres;
    private final double[] scales;
    private final Map<Series, Signal> signals = new HashMap<>();

    Drive(List<Channel> inputs) {
        this.inputs = inputs;
        centres = new double[inputs.size()];
        scales = new double[inputs.size()];
        for (int i = 0; i < centres.length; i++) {
            DoubleSummaryStatistics values = inputs.get(i).values().summaryStatistics();
            centres[i] = values.getAverage();
            scales[i] = values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
        }
    }

    /** The lags of each input, and then those of a constant, which stand for the start from rest. */
    int terms() {
        return (inputs.size() + 1) * Lags.SIZE;
    }

    /** Gives the terms at each of a series' times, with the cell's number. */
    void scan(Series output, double step, ObjIntConsumer<double[]> rows) {
        double start = start(output);
        Lags[] lags = new Lags[inputs.size() + 1];
        Arrays.setAll(
                lags, i -> new Lags(i < inputs.size() ? signal(i, output.sample) : Signal.constant(1), start, step));
        double[] row = new double[terms()];
        for (int cell = 0; cell < output.size(); cell++) {
            for (int i = 0; i < lags.length; i++) {
                System.arraycopy(lags[i].at(output.times[cell]), 0, row, i * Lags.SIZE, Lags.SIZE);
            }
            rows.accept(row, cell);
        }
    }

    /** The time at which a series' sample starts. */
    double start(Series output) {
        return Stream.concat(
                        Stream.of(output),
                        inputs.stream()
                                .flatMap(input -> input.of(output.sample).stream())
                                .filter(series -> series.size() > 1))
                .mapToDouble(series -> series.times[0])
                .min()
                .orElseThrow();
    }

    /** By how much the doubted values differ from those that stand in for them. */
    Signal claimed(Doubt doubt) {
        Series series = doubt.cells().series();
        Signal standIn = signal(doubt.input(), series.sample);
        return doubt.pulse(
                cell -> scaled(doubt.input(), series.values[cell]) - standIn.at(series.times[cell]), standIn.hold());
    }

    /** By how much an ordinary value could differ from them. */
    Signal possible(Doubt doubt) {
        Series series = doubt.cells().series();
        Signal standIn = signal(doubt.input(), series.sample);
        double low = scaled(doubt.input(), doubt.bulk().min());
        double high = scaled(doubt.input(), doubt.bulk().max());
        return doubt.pulse(
                cell -> Math.max(high - standIn.at(series.times[cell]), standIn.at(series.times[cell]) - low),
                standIn.hold());
    }

    Signal signal(int input, String sample) {
        List<Series> own = inputs.get(input).of(sample);
        return own.isEmpty()
                ? Signal.constant(0)
                : signals.computeIfAbsent(
                        own.get(0),
                        series -> new Signal(
                                series.times,
                                Arrays.stream(series.values)
                                        .map(value -> scaled(input, value))
                                        .toArray(),
                                inputs.get(input).held));
    }

    private double scaled(int input, double value) {
        return (value - centres[input]) / scales[input];
    }
}
