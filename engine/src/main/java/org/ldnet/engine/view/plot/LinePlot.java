package org.ldnet.engine.view.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;

/** Draws a {@link Chart}. */
final class LinePlot {
    private static final float[] DASHES = {6, 4};

    private LinePlot() {}

    static JFreeChart of(Chart chart) {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendItemLabelGenerator(
                (dataset, s) -> Text.brief(chart.series().get(s).name()));
        for (int s = 0; s < chart.series().size(); s++) {
            Chart.Series series = chart.series().get(s);
            data.addSeries(s, new double[][] {placed(series.x(), chart.x()), placed(series.y(), chart.y())});
            boolean dots = series.mark() == Chart.Mark.DOTS || series.x().length == 1;
            double size = series.x().length == 1 ? 9 : series.x().length > 300 ? 3 : 5;
            float[] dashes = series.mark() == Chart.Mark.DASHED ? DASHES : null;
            renderer.setSeriesPaint(s, Color.decode(series.color()));
            renderer.setSeriesStroke(
                    s, new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            renderer.setSeriesShape(s, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
            renderer.setSeriesShapesVisible(s, dots);
            renderer.setSeriesLinesVisible(s, !dots);
            renderer.setSeriesVisibleInLegend(s, !series.name().isEmpty());
        }
        XYPlot plot = new XYPlot(
                data, axis(chart, chart.x(), Chart.Series::x), axis(chart, chart.y(), Chart.Series::y), renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        JFreeChart made = Style.chart(chart.title(), plot);
        LegendTitle legend = new LegendTitle(plot);
        legend.setItemFont(Style.LABEL);
        legend.setItemPaint(Style.INK);
        legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
        legend.setPosition(RectangleEdge.TOP);
        made.addLegend(legend);
        return made;
    }

    private static double[] placed(double[] values, Axis axis) {
        return Arrays.stream(values).map(value -> value * Style.unit(axis)).toArray();
    }

    private static ValueAxis axis(Chart chart, Axis axis, Function<Chart.Series, double[]> values) {
        DoubleSummaryStatistics range = chart.series().stream()
                .map(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        double margin =
                switch (axis.kind()) {
                    case LOG -> 0;
                    case CATEGORY -> 0.5;
                    default -> 0.03 * (range.getMax() - range.getMin());
                };
        return Style.axis(axis, range.getMin() - margin, range.getMax() + margin);
    }
}
