package org.ldnet.engine.view.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Locale;
import java.util.TimeZone;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.chart.Axis;

/** The fonts, colours and axes that all pictures share. */
final class Style {
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 13);
    static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font TICK = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Color INK = new Color(0x3e3a39);
    static final Color RULE = new Color(0xe3e6e9);

    private Style() {}

    static JFreeChart chart(String title, XYPlot plot) {
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(RULE);
        plot.setRangeGridlinePaint(RULE);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(4, 2, 2, 14));
        if (!title.isEmpty()) {
            TextTitle heading = new TextTitle(title, HEADING);
            heading.setPaint(INK);
            chart.setTitle(heading);
        }
        return chart;
    }

    /** What to multiply a value by to place it on the axis: JFreeChart counts dates in milliseconds. */
    static double unit(Axis axis) {
        return axis.kind() == Axis.Kind.DATE ? 1000 : 1;
    }

    /** An axis that shows the values from low to high. */
    static ValueAxis axis(Axis axis, double low, double high) {
        String name = Text.brief(axis.name());
        ValueAxis made =
                switch (axis.kind()) {
                    case DATE -> new DateAxis(name, TimeZone.getTimeZone("UTC"), Locale.ENGLISH);
                    case CATEGORY -> categories(name, axis);
                    case LOG -> logarithmic(name, high / low);
                    case LINEAR, DOWNWARD -> linear(name);
                };
        if (!(low <= high)) {
            made.setRange(0, 1);
        } else if (axis.kind() == Axis.Kind.LOG) {
            // A little beyond whole decades, or rounding would drop the outer labels.
            made.setRange(0.99 * decade(low), 10.1 * decade(high));
        } else {
            double size = Math.max(Math.abs(low), Math.abs(high));
            double margin = high - low > 1e-11 * size ? 0 : size == 0 ? 1 : size * 1e-3;
            made.setRange((low - margin) * unit(axis), (high + margin) * unit(axis));
        }
        made.setInverted(axis.kind() == Axis.Kind.DOWNWARD);
        made.setLabelFont(LABEL);
        made.setLabelPaint(INK);
        made.setTickLabelFont(TICK);
        made.setTickLabelPaint(INK);
        return made;
    }

    private static double decade(double value) {
        return Math.pow(10, Math.floor(Math.log10(value)));
    }

    private static ValueAxis linear(String name) {
        NumberAxis axis = new NumberAxis(name);
        axis.setNumberFormatOverride(new TickFormat());
        axis.setTickLabelInsets(new RectangleInsets(9, 7, 9, 7));
        return axis;
    }

    private static ValueAxis logarithmic(String name, double ratio) {
        LogAxis axis = new LogAxis(name);
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setNumberFormatOverride(new TickFormat());
        axis.setTickUnit(new NumberTickUnit(Math.ceil(Math.log10(Math.min(Math.max(ratio, 10), 1e300)) / 7)));
        return axis;
    }

    private static ValueAxis categories(String name, Axis axis) {
        SymbolAxis made =
                new SymbolAxis(name, axis.categories().stream().map(Text::brief).toArray(String[]::new));
        made.setGridBandsVisible(false);
        made.setVerticalTickLabels(String.join("", axis.categories()).length() > 36);
        return made;
    }

    private static final class TickFormat extends NumberFormat {
        private static final long serialVersionUID = 1;

        @Override
        @SuppressWarnings("JdkObsolete") // NumberFormat's signature
        public StringBuffer format(double number, StringBuffer to, FieldPosition position) {
            return to.append(Digits.of(number, 12));
        }

        @Override
        public StringBuffer format(long number, StringBuffer to, FieldPosition position) {
            return format((double) number, to, position);
        }

        @Override
        public Number parse(String source, ParsePosition position) {
            throw new UnsupportedOperationException("Tick labels are only written");
        }
    }
}
