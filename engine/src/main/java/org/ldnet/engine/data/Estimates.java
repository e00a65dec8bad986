package org.ldnet.engine.data;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds an output's prediction and bounds in a table, where they may have a suffix or another name.
 */
public final class Estimates {
    private Estimates() {}

    /** {@code Prediction (NAME)} if the table has it, and then the columns that have a suffix after that name. */
    public static List<String> predictions(Schema table, String output) {
        String standard = Column.predictionName(output);
        return table.names().stream()
                .filter(name -> name.startsWith(standard))
                .sorted(Comparator.comparing(name -> !name.equals(standard)))
                .toList();
    }

    /** The first of {@link #predictions}; the standard name if there is none. */
    public static String prediction(Schema table, String output) {
        return predictions(table, output).stream().findFirst().orElse(Column.predictionName(output));
    }

    /** The lower and the upper bound that belong to a prediction; none if the table has none, or only another prediction's. */
    public static List<String> bounds(Schema table, String output, String prediction) {
        Schema bound = table.reserving(Column.estimateNames(output));
        String standard = Column.predictionName(output);
        Stream<String> suffixes = prediction.startsWith(standard)
                ? Stream.of(prediction.substring(standard.length()))
                : IntStream.rangeClosed(1, prediction.length())
                        .mapToObj(prediction::substring)
                        .filter(suffix -> !table.has(standard + suffix));
        return suffixes.map(suffix -> List.of(Column.lowerName(output) + suffix, Column.upperName(output) + suffix))
                .filter(names -> names.stream().allMatch(name -> bound.find(name) >= 0))
                .findFirst()
                .orElse(List.of());
    }

    /** A view in which these predictions and their bounds have the standard names, and no other column has. */
    public static Table withStandardNames(Table table, List<String> outputs, List<String> predictions) {
        if (predictions.equals(outputs.stream().map(Column::predictionName).toList())) {
            return table;
        }
        Schema schema = table.schema();
        Map<String, String> renamed = new HashMap<>();
        for (int k = 0; k < outputs.size(); k++) {
            List<String> standard = Column.estimateNames(outputs.get(k));
            standard.forEach(name -> renamed.putIfAbsent(name, name + " (other)"));
            List<String> own = Stream.concat(
                            Stream.of(predictions.get(k)), bounds(schema, outputs.get(k), predictions.get(k)).stream())
                    .map(name ->
                            schema.column(schema.require(name, "prediction")).name())
                    .toList();
            IntStream.range(0, own.size()).forEach(part -> renamed.put(own.get(part), standard.get(part)));
        }
        List<Column> columns = schema.columns().stream()
                .map(column -> new Column(renamed.getOrDefault(column.name(), column.name()), column.kind()))
                .toList();
        return new TableView(new Schema(schema.name(), columns), table::open);
    }
}
