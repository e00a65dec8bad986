package org.ldnet.engine.view.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.renderer.PaintScale;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.Palette;

/** Colours for a range of values. */
record Ramp(double low, double high, List<Color> stops) implements PaintScale {

    /** One range for truth and prediction, so that equal values look alike. */
    static Ramp ofValues(Field.Layer layer, int[] cells) {
        DoubleSummaryStatistics range = range(bulk(at(cells, layer.truth())), at(cells, layer.prediction()));
        if (range.getCount() == 0) {
            return of(0, 1, Palette.VALUES);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double margin = range.getMax() - range.getMin() > 1e-11 * size ? 0 : Math.max(1, size);
        return of(range.getMin() - margin, range.getMax() + margin, Palette.VALUES);
    }

    /** A range with zero in its middle. */
    static Ramp ofErrors(Field.Layer layer, int[] cells) {
        DoubleSummaryStatistics range = range(bulk(at(cells, layer.error())));
        double largest = Math.max(-range.getMin(), range.getMax());
        return largest > 0 ? of(-largest, largest, Palette.ERRORS) : of(-1, 1, Palette.ERRORS);
    }

    private static double[] at(int[] cells, double[] values) {
        return Arrays.stream(cells).mapToDouble(cell -> values[cell]).toArray();
    }

    /** Without the outer hundredths, if those would take most of the colours. */
    private static double[] bulk(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        int outer = sorted.length / 100;
        double[] inner = Arrays.copyOfRange(sorted, outer, sorted.length - outer);
        double width = outer == 0 ? 0 : inner[inner.length - 1] - inner[0];
        return width > 0 && 2 * width < sorted[sorted.length - 1] - sorted[0] ? inner : sorted;
    }

    private static Ramp of(double low, double high, List<String> stops) {
        return new Ramp(low, high, stops.stream().map(Color::decode).toList());
    }

    private static DoubleSummaryStatistics range(double[]... values) {
        return Stream.of(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    @Override
    public double getLowerBound() {
        return low;
    }

    @Override
    public double getUpperBound() {
        return high;
    }

    @Override
    public Color getPaint(double value) {
        double place = Math.max(0, Math.min(1, (value - low) / (high - low))) * (stops.size() - 1);
        int below = Math.min((int) place, stops.size() - 2);
        float[] mixed = stops.get(below).getRGBColorComponents(null);
        float[] above = stops.get(below + 1).getRGBColorComponents(null);
        for (int c = 0; c < mixed.length; c++) {
            mixed[c] += (float) (place - below) * (above[c] - mixed[c]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }
}
