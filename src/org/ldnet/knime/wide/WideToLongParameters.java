package org.ldnet.knime.wide;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;
import org.ldnet.knime.parameters.Choices;

@LoadDefaultsForAbsentFields
final class WideToLongParameters implements NodeParameters {
    @Widget(title = WideTable.COLUMNS_LABEL, description = WideTable.COLUMNS_HELP)
    @Persist(configKey = WideTable.COLUMNS_KEY)
    @ChoicesProvider(Choices.Numbers.class)
    @TwinlistWidget
    String[] columns = {};

    @Widget(
            title = "Coordinate names",
            description =
                    "What to call the new coordinate columns, separated by commas. A table of locations must have columns of these names.")
    String space = "x";

    @Widget(
            title = "Output names",
            description =
                    "What to call the new column of values. Several, separated by commas, need a table of locations that says which output each column holds.")
    String outputs = "value";

    /** Chooses the columns of numbers that have a digit in their names, and the coordinates that the locations have. */
    void guess(Schema table, @Nullable Schema locations) {
        columns = numbers(table)
                .filter(name -> !name.startsWith("Prediction (") && name.chars().anyMatch(Character::isDigit))
                .toArray(String[]::new);
        if (locations != null) {
            space = numbers(locations).collect(Collectors.joining(", "));
        }
    }

    private static Stream<String> numbers(Schema table) {
        return table.columns().stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER)
                .map(Column::name);
    }

    List<String> space() {
        return names(space);
    }

    List<String> outputs() {
        return names(outputs);
    }

    WideTable layout(@Nullable Table locations) {
        if (locations == null && outputs().size() > 1) {
            throw new BadInputException(
                    "Several outputs need a table of locations with a column called output. Connect one, or give one name.");
        }
        return locations == null
                ? WideTable.byNames(space(), outputs(), List.of(List.of(columns)))
                : WideTable.byLocations(space(), outputs(), locations, List.of(columns));
    }

    private static List<String> names(@Nullable String text) {
        return Arrays.stream(Objects.requireNonNullElse(text, "").split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
