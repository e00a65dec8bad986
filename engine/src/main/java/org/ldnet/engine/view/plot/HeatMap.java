package org.ldnet.engine.view.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.Units;

/** A slice of a sample, coloured by value. Two coordinates are drawn in true proportion. */
final class HeatMap extends AbstractXYAnnotation {
    private static final Color NO_DATA = new Color(0xdfe2e5);
    /** Marks that fill less of their grid are dots. */
    private static final double TILED_SHARE = 0.35;
    /** A longer shape would be too thin to see in true proportion. */
    private static final double MOST_ASPECT = 15;

    private final Field.Sheet sheet;
    private final Slice slice;
    private final List<int[]> marks;
    private final boolean tiled;
    private final double[] values;
    private final Ramp ramp;
    private final double unit;
    private final XYPlot plot;

    HeatMap(Field field, Field.Sheet sheet, Slice slice, double[] values, Ramp ramp, Units units) {
        this.sheet = sheet;
        this.slice = slice;
        this.values = values;
        this.ramp = ramp;
        marks = slice.marks(sheet);
        tiled = marks.size()
                > TILED_SHARE
                        * sheet.ticks().get(slice.across()).size()
                        * sheet.ticks().get(slice.up()).size();
        Axis across = field.axes().get(slice.across());
        Axis up = field.axes().get(slice.up());
        unit = Style.unit(across);
        ValueAxis x = axis(across, slice.across(), units);
        ValueAxis y = axis(up, slice.up(), units);
        x.setInverted(false);
        double aspect = x.getRange().getLength() / y.getRange().getLength();
        boolean toScale = slice.across() > 0
                && units.areShared(List.of(across, up))
                && Math.max(aspect, 1 / aspect) <= MOST_ASPECT;
        plot = toScale ? new ProportionalPlot(x, y) : new XYPlot(null, x, y, null);
    }

    JFreeChart chart(String title) {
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

    /** Whether it needs less than half the usual height. */
    boolean isFlat() {
        return plot instanceof ProportionalPlot proportional && proportional.aspect() > 2;
    }

    private ValueAxis axis(Axis axis, int number, Units units) {
        Field.Ticks ticks = sheet.ticks().get(number);
        double low = ticks.lower()[0];
        double high = ticks.upper()[ticks.size() - 1];
        double margin = tiled ? 0 : 0.02 * (high - low);
        return Style.axis(axis.titled(units), low - margin, high + margin);
    }

    @Override
    public void draw(
            Graphics2D g, XYPlot owner, Rectangle2D area, ValueAxis x, ValueAxis y, int index, PlotRenderingInfo info) {
        double dot = Math.max(3, Math.min(12, 1.2 * Math.sqrt(area.getWidth() * area.getHeight() / marks.size())));
        Field.Ticks columns = sheet.ticks().get(slice.across());
        Field.Ticks rows = sheet.ticks().get(slice.up());
        for (int[] cells : marks) {
            double value = Slice.mean(cells, values);
            if (Double.isNaN(value)) {
                continue;
            }
            int column = sheet.index()[slice.across()][cells[0]];
            int row = sheet.index()[slice.up()][cells[0]];
            g.setPaint(ramp.getPaint(value));
            if (tiled) {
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

    /** Gives up the room that would stretch one axis more than the other. */
    private static final class ProportionalPlot extends XYPlot {
        private static final long serialVersionUID = 1;
        private static final int LEFT = 62;
        private static final int BOTTOM = 52;

        ProportionalPlot(ValueAxis x, ValueAxis y) {
            super(null, x, y, null);
            AxisSpace left = new AxisSpace();
            left.setLeft(LEFT);
            setFixedRangeAxisSpace(left);
            AxisSpace bottom = new AxisSpace();
            bottom.setBottom(BOTTOM);
            setFixedDomainAxisSpace(bottom);
            setInsets(RectangleInsets.ZERO_INSETS);
        }

        double aspect() {
            return getDomainAxis().getRange().getLength()
                    / getRangeAxis().getRange().getLength();
        }

        @Override
        public void draw(Graphics2D g, Rectangle2D area, Point2D anchor, PlotState state, PlotRenderingInfo info) {
            double height = Math.min(area.getHeight() - BOTTOM, (area.getWidth() - LEFT - 6) / aspect());
            Rectangle2D own = new Rectangle2D.Double(0, 0, LEFT + height * aspect(), BOTTOM + height);
            own.setRect(
                    area.getCenterX() - own.getCenterX(),
                    area.getCenterY() - own.getCenterY(),
                    own.getWidth(),
                    own.getHeight());
            super.draw(g, own, anchor, state, info);
        }
    }
}
