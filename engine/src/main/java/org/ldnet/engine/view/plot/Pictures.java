package org.ldnet.engine.view.plot;

import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Report;
import org.ldnet.engine.view.chart.Units;

/** Draws each kind of figure as the bytes of a PNG file. */
public final class Pictures {
    private Pictures() {}

    public static byte[] report(Report report, List<String> warnings) {
        requireFonts();
        return montage(report).png(warnings);
    }

    private static Montage montage(Report report) {
        List<JFreeChart> charts = report.charts().stream().map(LinePlot::of).toList();
        int first = Math.min(1, charts.size());
        return new Montage(report.title(), report.summary())
                .add(charts.subList(0, first), 1, charts.size() == 1 ? 560 : 380)
                .add(charts.subList(first, charts.size()), Math.max(2, Math.min(4, charts.size() - 1)), 280);
    }

    /** The field has at least one sample. It stands under the report, if there is one. */
    public static byte[] field(Field field, Units units, @Nullable Report report, List<String> warnings) {
        requireFonts();
        Montage own = new FieldPicture(field, units).montage();
        return (report == null ? own : montage(report).add(own)).png(warnings);
    }

    /** The first sample's states over time, and all samples in the plane of the first two states. */
    public static byte[] latent(Field field, List<String> warnings) {
        requireFonts();
        Field.Sheet shown = field.samples().get(0);
        List<String> states = field.outputs();
        List<Series> overTime = IntStream.range(0, states.size())
                .mapToObj(s -> new Series(
                        states.get(s),
                        s < Palette.SERIES.size() ? Mark.LINE : Mark.DASHED,
                        Palette.series(s),
                        shown.times(),
                        state(shown, s)))
                .toList();
        List<JFreeChart> charts = new ArrayList<>();
        charts.add(LinePlot.of(new Chart("Over time", field.axes().get(0), Axis.linear("latent state"), overTime)));
        if (states.size() > 1) {
            List<Series> paths = new ArrayList<>();
            for (Field.Sheet other : field.samples().subList(1, field.samples().size())) {
                String name = paths.isEmpty() ? "other samples" : "";
                paths.add(new Series(name, Mark.LINE, Palette.MUTED, state(other, 0), state(other, 1)));
            }
            double[] x = state(shown, 0);
            double[] y = state(shown, 1);
            paths.add(new Series("this sample", Mark.LINE, Palette.series(0), x, y));
            paths.add(new Series("start", Mark.DOTS, Palette.TRUTH, new double[] {x[0]}, new double[] {y[0]}));
            charts.add(LinePlot.of(
                    new Chart("In the latent plane", Axis.linear(states.get(0)), Axis.linear(states.get(1)), paths)));
        }
        String sample = shown.name().isEmpty() ? "" : "Sample " + Text.brief(shown.name());
        return new Montage("Latent trajectories", sample, field.note())
                .add(charts, charts.size(), 540)
                .png(warnings);
    }

    private static double[] state(Field.Sheet sheet, int state) {
        return sheet.layers().get(state).prediction();
    }

    /** Bare servers and containers often have no fonts, and Java's own message for that names no remedy. */
    private static void requireFonts() {
        try {
            Style.LABEL.getStringBounds("0", new FontRenderContext(null, true, true));
        } catch (RuntimeException | InternalError | LinkageError e) {
            throw new NoFontsException(e);
        }
    }
}
