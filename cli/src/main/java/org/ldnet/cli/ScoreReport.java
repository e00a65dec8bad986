package org.ldnet.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.metrics.Score;
import org.ldnet.engine.metrics.Scores;

/** Scores as aligned text for people, and as JSON for programs. */
final class ScoreReport {
    private ScoreReport() {}

    static String json(Scores scores, boolean grouped) {
        JsonObject json = json(scores.overall(), scores.metrics());
        JsonObject outputs = new JsonObject();
        scores.byOutput().forEach((output, score) -> outputs.add(output, json(score, scores.metrics())));
        json.add("outputs", outputs);
        if (grouped) {
            JsonArray groups = new JsonArray();
            for (int row = 0; row < scores.groups().rows(); row++) {
                groups.add(group(scores.groups(), row, scores.metrics()));
            }
            json.add("groups", groups);
        }
        return json.toString();
    }

    private static JsonObject json(Score score, List<Metric> metrics) {
        JsonObject json = new JsonObject();
        for (Metric metric : metrics) {
            json.addProperty(metric.key(), orNull(score.get(metric)));
        }
        json.addProperty("count", score.count());
        return json;
    }

    /** A row of groups has its keys, the output, the count and the metrics. */
    private static JsonObject group(MemoryTable table, int row, List<Metric> metrics) {
        int firstMetric = table.schema().size() - metrics.size();
        JsonObject keys = new JsonObject();
        for (int c = 0; c < firstMetric - 2; c++) {
            Column column = table.schema().column(c);
            if (column.kind() == Column.Kind.NUMBER) {
                keys.addProperty(column.name(), table.number(row, c));
            } else {
                keys.addProperty(column.name(), table.text(row, c));
            }
        }
        JsonObject json = new JsonObject();
        json.add("group", keys);
        json.addProperty("output", table.text(row, firstMetric - 2));
        int column = firstMetric;
        for (Metric metric : metrics) {
            json.addProperty(metric.key(), orNull(table.number(row, column++)));
        }
        json.addProperty("count", (long) table.number(row, firstMetric - 1));
        return json;
    }

    static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }

    /** The last columns, as many as {@code rounded}, get four digits. */
    static String text(MemoryTable table, int rounded) {
        Schema schema = table.schema();
        List<List<String>> lines = new ArrayList<>(List.of(schema.names()));
        for (int row = 0; row < table.rows(); row++) {
            List<String> cells = new ArrayList<>();
            for (int c = 0; c < schema.size(); c++) {
                String text = table.text(row, c);
                boolean metric = text != null && c >= schema.size() - rounded;
                cells.add(
                        metric
                                ? String.format(Locale.ROOT, "%.4g", table.number(row, c))
                                : Text.brief(Objects.requireNonNullElse(text, "-")));
            }
            lines.add(cells);
        }
        String format = IntStream.range(0, schema.size())
                .mapToObj(c -> (schema.column(c).kind() == Column.Kind.NUMBER ? "%" : "%-")
                        + lines.stream()
                                .mapToInt(cells -> cells.get(c).length())
                                .reduce(1, Math::max) + "s")
                .collect(Collectors.joining("  "));
        return lines.stream().map(cells -> format.formatted(cells.toArray())).collect(Collectors.joining("\n"));
    }
}
