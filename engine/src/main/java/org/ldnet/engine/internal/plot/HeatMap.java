package org.ldnet.engine.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.ldnet.engine.internal.plot.data.Axis;
import org.ldnet.engine.internal.plot.data.Field;

/** Some cells of a sample, coloured by value: over time and space with one coordinate, else over the first two. */
final class HeatMap extends AbstractXYAnnotation {
    private static final Color NO_DATA = new Color(0xdfe2e5);

    private final Field field;
    private final Field.Sheet sheet;
    private final int[] cells;
    private final double[] values;
    private final Ramp ramp;
    private final int across;

    HeatMap(Field field, Field.Sheet sheet, int[] cells, double[] values, Ramp ramp) {
        this.field = field;
        this.sheet = sheet;
        this.cells = cells;
        this.values = values;
        this.ramp = ramp;
        across = field.coordinates() == 1 ? 0 : 1;
    }

    JFreeChart chart(String title) {
        XYPlot plot = new XYPlot(null, axis(across), axis(across + 1), null);
        plot.addAnnotation(this);
        JFreeChart chart = Style.chart(title, plot);
        plot.setBackgroundPaint(NO_DATA);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        PaintScaleLegend bar = new PaintScaleLegend(ramp, Style.axis(Axis.linear(""), ramp.low(), ramp.high()));
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.TOP_OR_RIGHT);
        bar.setStripWidth(12);
        bar.setMargin(new RectangleInsets(6, 4, 54, 0));
        chart.addSubtitle(bar);
        return chart;
    }

    private ValueAxis axis(int axis) {
        Field.Ticks ticks = sheet.ticks().get(axis);
        double low = ticks.lower()[0];
        double high = ticks.upper()[ticks.size() - 1];
        double margin = sheet.tiled() ? 0 : 0.02 * (high - low);
        return Style.axis(field.axes().get(axis), low - margin, high + margin);
    }

    @Override
    public void draw(
            Graphics2D g, XYPlot plot, Rectangle2D area, ValueAxis x, ValueAxis y, int index, PlotRenderingInfo info) {
        double dot = Math.max(3, Math.min(16, 0.8 * Math.sqrt(area.getWidth() * area.getHeight() / cells.length)));
        Field.Ticks columns = sheet.ticks().get(across);
        Field.Ticks rows = sheet.ticks().get(across + 1);
        double unit = Style.unit(field.axes().get(across));
        for (int cell : cells) {
            if (Double.isNaN(values[cell])) {
                continue;
            }
            int column = sheet.index()[across][cell];
            int row = sheet.index()[across + 1][cell];
            g.setPaint(ramp.getPaint(values[cell]));
            if (sheet.tiled()) {
                // Whole pixels, or the background would show in the seams.
                Rectangle2D tile = new Rectangle2D.Double();
                tile.setFrameFromDiagonal(
                        Math.rint(x.valueToJava2D(unit * columns.lower()[column], area, RectangleEdge.BOTTOM)),
                        Math.rint(y.valueToJava2D(rows.lower()[row], area, RectangleEdge.LEFT)),
                        Math.rint(x.valueToJava2D(unit * columns.upper()[column], area, RectangleEdge.BOTTOM)),
                        Math.rint(y.valueToJava2D(rows.upper()[row], area, RectangleEdge.LEFT)));
                tile.setRect(tile.getX(), tile.getY(), Math.max(1, tile.getWidth()), Math.max(1, tile.getHeight()));
                g.fill(tile);
            } else {
                g.fill(new Ellipse2D.Double(
                        x.valueToJava2D(unit * columns.centre(column), area, RectangleEdge.BOTTOM) - dot / 2,
                        y.valueToJava2D(rows.centre(row), area, RectangleEdge.LEFT) - dot / 2,
                        dot,
                        dot));
            }
        }
    }
}
