package org.ldnet.knime.wide;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Pivot;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TagColumns;
import org.ldnet.engine.data.Tags;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.settings.Setting;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;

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

    @Widget(title = Tags.LABEL, description = Tags.HELP + " Coordinates and Values are then not used.")
    @Persist(configKey = Tags.KEY)
    @ChoicesProvider(Choices.Samples.class)
    String tag = Choices.NONE;

    @Widget(title = Tags.VALUE_LABEL, description = Tags.VALUE_HELP)
    @Persist(configKey = Tags.VALUE_KEY)
    @ChoicesProvider(ValueColumns.class)
    String tagValue = Setting.AUTO;

    @Widget(title = Tags.QUALITY_LABEL, description = Tags.QUALITY_HELP)
    @Persist(configKey = Tags.QUALITY_KEY)
    @ChoicesProvider(QualityColumns.class)
    String tagQuality = Setting.AUTO;

    @Widget(title = Tags.GOOD_LABEL, description = Tags.GOOD_HELP)
    @Persist(configKey = Tags.GOOD_KEY)
    @TextInputWidget(placeholder = Setting.AUTO)
    String goodQuality = "";

    DateParameters dates = new DateParameters();

    /** Fills in a dialog that says nothing to spread: with the predictions, else with tags, else with the outputs. */
    void guess(Schema table) {
        if (Choices.column(tag) == null && values.length == 0) {
            guessColumns(table);
        }
        if (Choices.column(tag) != null && Fields.text(time).isEmpty()) {
            time = TagColumns.time(table).orElse("");
        }
    }

    private void guessColumns(Schema table) {
        List<String> predictions = table.names().stream()
                .filter(name -> name.startsWith("Prediction ("))
                .toList();
        Roles.Builder roles = dates.guess(table, null);
        time = Objects.requireNonNullElse(roles.time(), "");
        if (predictions.isEmpty() && roles.space().isEmpty()) {
            tag = TagColumns.tag(table).orElse(Choices.NONE);
        }
        if (Choices.column(tag) != null) {
            return;
        }
        sample = Objects.requireNonNullElse(roles.sample(), Choices.NONE);
        space = roles.space().toArray(String[]::new);
        values = (predictions.isEmpty() ? roles.outputs() : predictions).toArray(String[]::new);
    }

    Table toWide(Table table, Consumer<String> warn) {
        String tags = Choices.column(tag);
        if (time == null || time.isEmpty() || (tags == null && (space.length == 0 || values.length == 0))) {
            throw new BadInputException(
                    "Choose the time, and either the tags or at least one coordinate and at least one column of values.");
        }
        if (tags != null) {
            List<String> good = Pattern.compile(",")
                    .splitAsStream(Fields.text(goodQuality))
                    .filter(mark -> !mark.isBlank())
                    .toList();
            return dates.reader(warn)
                    .byTag(
                            table,
                            Choices.column(sample),
                            time,
                            new Tags(tags, named(tagValue), named(tagQuality), good));
        }
        List<String> numbers = Stream.of(space, values).flatMap(Arrays::stream).toList();
        return Pivot.toWide(
                dates.reader(warn).withDates(TableReader.withNumbers(table, numbers), time),
                Choices.column(sample),
                time,
                List.of(space),
                List.of(values));
    }

    private static @Nullable String named(@Nullable String setting) {
        return Setting.AUTO.equals(setting) ? null : Choices.column(setting);
    }

    private static List<StringChoice> columnsAfter(NodeParametersInput input, String... first) {
        return Choices.plain(Stream.concat(
                        Stream.of(first),
                        Choices.columns(input, 0, kind -> true).stream().map(DataColumnSpec::getName))
                .distinct()
                .toList());
    }

    static final class ValueColumns implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return columnsAfter(input, Setting.AUTO);
        }
    }

    static final class QualityColumns implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return columnsAfter(input, Setting.AUTO, Tags.NO_QUALITY);
        }
    }
}
