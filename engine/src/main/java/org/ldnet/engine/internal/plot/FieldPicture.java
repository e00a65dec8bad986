package org.ldnet.engine.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.internal.plot.data.Axis;
import org.ldnet.engine.internal.plot.data.Chart;
import org.ldnet.engine.internal.plot.data.Chart.Mark;
import org.ldnet.engine.internal.plot.data.Chart.Series;
import org.ldnet.engine.internal.plot.data.Digits;
import org.ldnet.engine.internal.plot.data.Field;
import org.ldnet.engine.internal.plot.data.Palette;

/** Truth, prediction and error of a field's typical sample, with a row per output and chosen time or slice. */
final class FieldPicture {
    private static final int OUTPUT_LIMIT = 4;
    private static final int ROW_HEIGHT = 370;

    private final Field field;
    private final Field.Sheet sheet;
    private final int outputs;

    FieldPicture(Field field) {
        this.field = field;
        sheet = field.samples().get(field.typical());
        outputs = Math.min(field.outputs().size(), OUTPUT_LIMIT);
    }

    byte[] png() {
        boolean compared = sheet.layers().stream().anyMatch(FieldPicture::compared);
        Montage montage = new Montage(compared ? "Truth, prediction and error" : "Prediction", summary(), notes());
        for (int output = 0; output < outputs; output++) {
            if (field.coordinates() == 0) {
                List<JFreeChart> charts = lines(output);
                montage.add(charts, charts.size(), ROW_HEIGHT);
            } else {
                List<JFreeChart> charts = maps(output);
                montage.add(charts, compared(sheet.layers().get(output)) ? 3 : charts.size(), ROW_HEIGHT);
            }
        }
        return montage.png();
    }

    private static boolean compared(Field.Layer layer) {
        return !Double.isNaN(layer.rmse());
    }

    private String summary() {
        List<String> parts = new ArrayList<>();
        if (!sheet.name().isEmpty()) {
            boolean chosen =
                    field.samples().size() > 2 && compared(sheet.layers().get(0));
            parts.add("Sample " + Text.brief(sheet.name())
                    + (chosen ? " (the median by error among " + field.samples().size() + " samples)" : ""));
        }
        for (int output = 0; output < outputs; output++) {
            Field.Layer layer = sheet.layers().get(output);
            if (compared(layer)) {
                parts.add("%s: RMSE %s, largest error %s"
                        .formatted(name(output), Digits.brief(layer.rmse()), Digits.brief(layer.largestError())));
            }
        }
        return String.join("  \u00b7  ", parts);
    }

    private String notes() {
        return ((sheet.averaged() ? "Nearby rows are averaged. " : "")
                        + (outputs < field.outputs().size() ? "Only the first " + outputs + " outputs shown. " : "")
                        + (field.note().isEmpty() || field.samples().size() < 2 ? "" : field.note()))
                .strip();
    }

    private String name(int output) {
        return Text.brief(field.outputs().get(output));
    }

    private List<JFreeChart> lines(int output) {
        Field.Layer layer = sheet.layers().get(output);
        double[] times = broken(sheet.times());
        Axis time = field.axes().get(0);
        Axis value = Axis.linear(name(output));
        if (!compared(layer)) {
            Series alone = new Series("", Mark.LINE, Palette.PREDICTION, times, broken(layer.prediction()));
            return List.of(Lines.of(new Chart("Prediction", time, value, List.of(alone))));
        }
        // A line would hide every value that stands between two gaps.
        Mark measured = Arrays.stream(layer.error()).anyMatch(Double::isNaN) ? Mark.DOTS : Mark.LINE;
        Mark predicted = measured == Mark.LINE ? Mark.DASHED : Mark.LINE;
        List<Series> both = List.of(
                new Series("Truth", measured, Palette.TRUTH, times, broken(layer.truth())),
                new Series("Prediction", predicted, Palette.PREDICTION, times, broken(layer.prediction())));
        Series error =
                new Series("Error (prediction \u2212 truth)", measured, Palette.ERROR, times, broken(layer.error()));
        return List.of(
                Lines.of(new Chart("", time, value, both)), Lines.of(new Chart("", time, value, List.of(error))));
    }

    /** The values of a sample without coordinates, with a NaN wherever its times have a gap. */
    private double[] broken(double[] values) {
        Field.Ticks times = sheet.ticks().get(0);
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(i -> i > 0 && times.upper()[i - 1] < times.lower()[i]
                        ? DoubleStream.of(Double.NaN, values[i])
                        : DoubleStream.of(values[i]))
                .toArray();
    }

    private List<JFreeChart> maps(int output) {
        Field.Layer layer = sheet.layers().get(output);
        Ramp values = Ramp.ofValues(layer);
        Ramp errors = Ramp.ofErrors(layer);
        List<JFreeChart> charts = new ArrayList<>();
        for (Frame frame : frames()) {
            String of = ": " + name(output) + frame.label;
            if (compared(layer)) {
                charts.add(new HeatMap(field, sheet, frame.cells, layer.truth(), values).chart("Truth" + of));
            }
            charts.add(new HeatMap(field, sheet, frame.cells, layer.prediction(), values).chart("Prediction" + of));
            if (compared(layer)) {
                charts.add(new HeatMap(field, sheet, frame.cells, layer.error(), errors).chart("Error" + of));
            }
        }
        return charts;
    }

    private record Frame(String label, int[] cells) {}

    /** All cells with one coordinate; a few times with two; with three, a few slices at the time with most cells. */
    private List<Frame> frames() {
        int[] all = IntStream.range(0, sheet.cells()).toArray();
        if (field.coordinates() == 1) {
            return List.of(new Frame("", all));
        }
        int count = Math.max(1, 4 - outputs);
        if (field.coordinates() == 2) {
            return spread(all, 0, count, "\n");
        }
        int fullest = 0;
        for (int time = 1; time < sheet.ticks().get(0).size(); time++) {
            fullest = at(all, 0, time).length >= at(all, 0, fullest).length ? time : fullest;
        }
        String time = label(0, fullest);
        return spread(at(all, 0, fullest), 3, count, time.isEmpty() ? "\n" : "\n" + time + ", ");
    }

    /** The cells at a few evenly spread ticks of an axis. */
    private List<Frame> spread(int[] cells, int axis, int count, String prefix) {
        int[] ticks = Arrays.stream(cells)
                .map(cell -> sheet.index()[axis][cell])
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(0, count)
                .map(i -> ticks[(2 * i + 1) * ticks.length / (2 * count)])
                .distinct()
                .mapToObj(tick -> new Frame(prefix + label(axis, tick), at(cells, axis, tick)))
                .toList();
    }

    private int[] at(int[] cells, int axis, int tick) {
        return Arrays.stream(cells)
                .filter(cell -> sheet.index()[axis][cell] == tick)
                .toArray();
    }

    private String label(int axis, int tick) {
        Axis along = field.axes().get(axis);
        Field.Ticks ticks = sheet.ticks().get(axis);
        String first = spell(along, ticks.first()[tick]);
        String last = spell(along, ticks.last()[tick]);
        return along.name().isEmpty()
                ? ""
                : Text.brief(along.name()) + " = " + first + (first.equals(last) ? "" : " to " + last);
    }

    private static String spell(Axis axis, double value) {
        return axis.kind() == Axis.Kind.DATE ? Times.format(value) : Digits.of(value, 5);
    }
}
