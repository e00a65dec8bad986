package org.ldnet.engine.view.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextAttribute;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.JFreeChart;

/** Rows of charts under a title and a few lines of text. */
final class Montage {
    private static final int WIDTH = 1320;
    private static final int MARGIN = 14;
    private static final int TITLE_HEIGHT = 32;
    private static final int LINE_HEIGHT = 18;
    private static final int LINE_LIMIT = 8;
    private static final int WARNING_LIMIT = 8;
    private static final Color WARNING = new Color(0xffeec2);

    private final String title;
    private final List<String> lines;
    private final List<Row> rows = new ArrayList<>();

    private record Row(List<JFreeChart> charts, int columns, int height) {}

    Montage(String title, String... lines) {
        this.title = title;
        this.lines = Stream.of(lines).flatMap(line -> wrapped(line).stream()).toList();
    }

    /** A text in lines that fit the picture. */
    private static List<String> wrapped(String text) {
        List<String> lines = new ArrayList<>();
        if (!text.isEmpty()) {
            LineBreakMeasurer measurer = new LineBreakMeasurer(
                    new AttributedString(text, Map.of(TextAttribute.FONT, Style.LABEL)).getIterator(),
                    new FontRenderContext(null, true, false));
            for (int from = 0; from < text.length() && lines.size() < LINE_LIMIT; from = measurer.getPosition()) {
                measurer.setPosition(measurer.nextOffset(WIDTH - 2 * MARGIN));
                lines.add(text.substring(from, measurer.getPosition()));
            }
        }
        return lines;
    }

    /** Adds charts from left to right, in as many rows as they need. */
    Montage add(List<JFreeChart> charts, int columns, int height) {
        for (int from = 0; from < charts.size(); from += columns) {
            rows.add(new Row(charts.subList(from, Math.min(from + columns, charts.size())), columns, height));
        }
        return this;
    }

    /** Adds another's charts. */
    Montage add(Montage other) {
        rows.addAll(other.rows);
        return this;
    }

    byte[] png(List<String> warnings) {
        List<String> alerts = new ArrayList<>();
        warnings.stream().limit(WARNING_LIMIT).forEach(warning -> alerts.addAll(wrapped("Warning: " + warning)));
        if (warnings.size() > WARNING_LIMIT) {
            alerts.add("The page has all " + warnings.size() + " warnings.");
        }
        int top = TITLE_HEIGHT + LINE_HEIGHT * (alerts.size() + lines.size()) + MARGIN;
        int height = top + rows.stream().mapToInt(Row::height).sum() + MARGIN / 2;
        BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, WIDTH, height);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setColor(Style.INK);
        g.setFont(Style.TITLE);
        g.drawString(title, MARGIN, TITLE_HEIGHT - 4);
        g.setFont(Style.LABEL);
        g.setColor(WARNING);
        g.fillRect(MARGIN / 2, TITLE_HEIGHT + 5, WIDTH - MARGIN, LINE_HEIGHT * alerts.size());
        g.setColor(Style.INK);
        int baseline = TITLE_HEIGHT;
        for (String line : Stream.concat(alerts.stream(), lines.stream()).toList()) {
            baseline += LINE_HEIGHT;
            g.drawString(line, MARGIN, baseline);
        }
        for (Row row : rows) {
            int width = (WIDTH - MARGIN) / row.columns;
            for (int c = 0; c < row.charts.size(); c++) {
                row.charts.get(c).draw(g, new Rectangle2D.Double(MARGIN / 2.0 + c * width, top, width, row.height));
            }
            top += row.height;
        }
        g.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // ImageIO's default stream would go through a temporary file.
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
