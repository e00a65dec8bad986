package org.ldnet.engine.view.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Units;

/** Truth, prediction and error of a field's typical sample: maps of each output, and its curves where it is highest. */
final class FieldPicture {
    private static final int OUTPUT_LIMIT = 4;
    private static final int ROW_HEIGHT = 370;
    private static final int LOW_ROW_HEIGHT = 260;

    private final Field field;
    private final Units units;
    private final Field.Sheet sheet;
    private final int outputs;

    FieldPicture(Field field, Units units) {
        this.field = field;
        this.units = units;
        sheet = field.samples().get(field.typical());
        outputs = Math.min(field.outputs().size(), OUTPUT_LIMIT);
    }

    Montage montage() {
        boolean compared = sheet.layers().stream().anyMatch(FieldPicture::compared);
        Montage montage = new Montage(compared ? "Truth, prediction and error" : field.subject(), summary(), notes());
        boolean timed = sheet.ticks().get(0).size() > 1;
        for (int output = 0; output < outputs; output++) {
            if (field.coordinates() == 1 && !timed && sheet.cells() > 1) {
                List<JFreeChart> charts =
                        lines(output, 1, IntStream.range(0, sheet.cells()).toArray(), "");
                montage.add(charts, charts.size(), ROW_HEIGHT);
                continue;
            }
            if (field.coordinates() > 0) {
                addMaps(montage, output);
            }
            if (field.coordinates() == 0 || (timed && outputs < 3)) {
                List<JFreeChart> charts = curves(output);
                montage.add(charts, charts.size(), field.coordinates() == 0 ? ROW_HEIGHT : LOW_ROW_HEIGHT);
            }
        }
        return montage;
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
            String name = field.outputs().get(output);
            if (compared(layer)) {
                parts.add("%s: RMSE %s, largest error %s"
                        .formatted(
                                Text.brief(name),
                                units.amount(Digits.brief(layer.rmse()), name),
                                units.amount(Digits.brief(layer.largestError()), name)));
            }
        }
        return String.join("  \u00b7  ", parts);
    }

    private String notes() {
        return ((sheet.averaged() ? "Nearby rows are averaged. " : "")
                        + (sheet.readable() < 1 ? "Only the middle of the record is shown. " : "")
                        + (outputs < field.outputs().size() ? "Only the first " + outputs + " outputs shown. " : "")
                        + field.note())
                .strip();
    }

    private String title(int output) {
        return Text.brief(units.title(field.outputs().get(output)));
    }

    /** Over time, at the point of the highest prediction. */
    private List<JFreeChart> curves(int output) {
        double[] predicted = sheet.layers().get(output).prediction();
        int[] peak = IntStream.range(0, sheet.cells())
                .boxed()
                .max(Comparator.comparingDouble(
                        cell -> Double.isNaN(predicted[cell]) ? -Double.MAX_VALUE : predicted[cell]))
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
        List<Integer> axes =
                IntStream.rangeClosed(1, field.coordinates()).boxed().toList();
        int hidden = (int) ((1 - sheet.readable()) / 2 * sheet.cells());
        int[] cells = IntStream.range(hidden, sheet.cells() - hidden)
                .filter(cell -> axes.stream().allMatch(a -> sheet.index()[a][cell] == sheet.index()[a][peak[0]]))
                .toArray();
        String sensor = Sensor.nameAt(
                field.sensors(),
                axes.stream()
                        .mapToDouble(a -> sheet.ticks().get(a).centre(sheet.index()[a][peak[0]]))
                        .toArray());
        String place = sensor.isEmpty()
                ? axes.stream()
                        .map(a -> Slice.label(field.axes().get(a), sheet, a, peak, units))
                        .collect(Collectors.joining(", "))
                : Text.brief(sensor);
        return lines(output, 0, cells, axes.isEmpty() ? "" : "At " + place);
    }

    /** Of cells that lie in order along one axis. */
    private List<JFreeChart> lines(int output, int axis, int[] cells, String heading) {
        Field.Layer layer = sheet.layers().get(output);
        double[] x = broken(
                axis,
                cells,
                Arrays.stream(sheet.index()[axis])
                        .mapToDouble(sheet.ticks().get(axis)::centre)
                        .toArray());
        Axis along = axis == 0
                ? field.axes().get(0).titled(units)
                : Axis.linear(units.title(field.axes().get(axis).name()));
        Axis value = Axis.linear(title(output));
        // A line would hide every value that stands between two gaps.
        boolean gaps = cells.length < sheet.readable() * sheet.ticks().get(axis).size()
                || Arrays.stream(cells).anyMatch(cell -> Double.isNaN(layer.error()[cell]));
        Mark measured = gaps ? Mark.DOTS : Mark.LINE;
        List<Series> series = new ArrayList<>();
        if (layer.lower().length > 0 && layer.upper().length > 0) {
            series.add(
                    new Series(field.interval(), Mark.LINE, Palette.INTERVAL, x, broken(axis, cells, layer.lower())));
            series.add(new Series("", Mark.LINE, Palette.INTERVAL, x, broken(axis, cells, layer.upper())));
        }
        if (compared(layer)) {
            series.add(new Series("Truth", measured, Palette.TRUTH, x, broken(axis, cells, layer.truth())));
        }
        series.add(new Series(
                field.subject(),
                gaps ? Mark.LINE : Mark.DASHED,
                Palette.PREDICTION,
                x,
                broken(axis, cells, layer.prediction())));
        if (layer.readings().length > 0) {
            series.add(new Series("Readings", Mark.DOTS, Palette.series(0), x, broken(axis, cells, layer.readings())));
        }
        JFreeChart values = LinePlot.of(new Chart(heading, along, value, series));
        Series error = new Series(
                "Error (prediction \u2212 truth)", measured, Palette.ERROR, x, broken(axis, cells, layer.error()));
        return compared(layer)
                ? List.of(values, LinePlot.of(new Chart(heading, along, value, List.of(error))))
                : List.of(values);
    }

    /** Some cells' values, with a NaN wherever the axis has a gap. */
    private double[] broken(int axis, int[] cells, double[] values) {
        Field.Ticks ticks = sheet.ticks().get(axis);
        return Arrays.stream(cells)
                .boxed()
                .flatMapToDouble(cell -> {
                    int tick = sheet.index()[axis][cell];
                    return tick > 0 && ticks.upper()[tick - 1] < ticks.lower()[tick]
                            ? DoubleStream.of(Double.NaN, values[cell])
                            : DoubleStream.of(values[cell]);
                })
                .toArray();
    }

    private void addMaps(Montage montage, int output) {
        Field.Layer layer = sheet.layers().get(output);
        List<JFreeChart> charts = new ArrayList<>();
        boolean flat = false;
        for (Slice slice : Slice.choose(field, sheet, layer.prediction(), Math.max(1, 4 - outputs), units)) {
            Ramp values = Ramp.ofValues(layer, slice.cells());
            String of = ": " + title(output) + (slice.label().isEmpty() ? "" : "\n" + slice.label());
            if (compared(layer)) {
                charts.add(new HeatMap(field, sheet, slice, layer.truth(), values, units).chart("Truth" + of));
            }
            HeatMap predicted = new HeatMap(field, sheet, slice, layer.prediction(), values, units);
            charts.add(predicted.chart(field.subject() + of));
            flat = predicted.isFlat();
            if (compared(layer)) {
                charts.add(new HeatMap(field, sheet, slice, layer.error(), Ramp.ofErrors(layer, slice.cells()), units)
                        .chart("Error" + of));
            }
        }
        montage.add(
                charts, compared(layer) ? 3 : charts.size(), flat && charts.size() > 1 ? LOW_ROW_HEIGHT : ROW_HEIGHT);
    }
}
