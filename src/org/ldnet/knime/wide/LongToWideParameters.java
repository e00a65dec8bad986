package org.ldnet.knime.wide;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Pivot;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;

@LoadDefaultsForAbsentFields
final class LongToWideParameters implements NodeParameters {
    @Widget(title = "Sample", description = "The column that tells samples apart. With none, the table is one sample.")
    @ChoicesProvider(Choices.Samples.class)
    String sample = Choices.NONE;

    @Widget(title = "Time", description = "The column that says when each row was observed.")
    @ChoicesProvider(Choices.Times.class)
    String time = "";

    @Widget(title = "Coordinates", description = "The columns whose values go into the names of the new columns.")
    @ChoicesProvider(Choices.Numbers.class)
    String[] space = {};

    @Widget(title = "Values", description = "The columns to spread out, each into a column per location.")
    @ChoicesProvider(Choices.Numbers.class)
    String[] values = {};

    DateParameters dates = new DateParameters();

    /** Chooses the predictions as values if there are any. */
    void guess(Schema table) {
        List<String> predictions = table.names().stream()
                .filter(name -> name.startsWith("Prediction ("))
                .toList();
        Roles.Builder roles = dates.guess(table, null);
        sample = Objects.requireNonNullElse(roles.sample(), Choices.NONE);
        time = Objects.requireNonNullElse(roles.time(), "");
        space = roles.space().toArray(String[]::new);
        values = (predictions.isEmpty() ? roles.outputs() : predictions).toArray(String[]::new);
    }

    Table toWide(Table table, Consumer<String> warn) {
        if (time == null || time.isEmpty() || space.length == 0 || values.length == 0) {
            throw new BadInputException("Choose the time, at least one coordinate and at least one column of values.");
        }
        return Pivot.toWide(
                dates.reader(warn).withDates(table, time),
                Choices.column(sample),
                time,
                List.of(space),
                List.of(values));
    }
}
