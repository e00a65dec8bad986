package org.ldnet.knime.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.table.DatedPorts;

@LoadDefaultsForAbsentFields
final class ErrorMetricsParameters implements NodeParameters {
    private static final List<String> GROUPINGS = Arrays.stream(Scoring.Grouping.values())
            .map(grouping -> grouping.name().toLowerCase(Locale.ROOT))
            .toList();

    @Widget(title = "True values", description = "The columns that hold what was observed or simulated.")
    @ChoicesProvider(Choices.Numbers.class)
    String[] outputs = {};

    @Widget(
            title = "Sample",
            description = "The column that tells samples apart. With it, NRMSE gives each sample the same weight.")
    @ChoicesProvider(Choices.Samples.class)
    String sample = Choices.NONE;

    @Widget(
            title = "Time",
            description = "The time column. With it, NRMSE gives each time of a sample the same weight.")
    @ChoicesProvider(Choices.TimesOrNone.class)
    String time = Choices.NONE;

    @Widget(title = "Coordinates", description = "The coordinate columns, for the view and for grouping by point.")
    @ChoicesProvider(Choices.Numbers.class)
    String[] space = {};

    @Widget(
            title = "Group by",
            description =
                    "What the rows of the second table stand for: each sample, each time or each point. With none it stays empty.")
    @ChoicesProvider(Groupings.class)
    @Persist(configKey = "by")
    String grouping = "none";

    @Widget(
            title = "Predictions",
            description =
                    "A column for each column of true values, in the same order. Leave it empty for the columns called Prediction (NAME).")
    @ChoicesProvider(Choices.Numbers.class)
    @Advanced
    String[] predictions = {};

    @Widget(
            title = "Prefix of the flow variables",
            description = "Text to put before each variable's name, to tell several of these nodes apart.")
    @Advanced
    String prefix = "";

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Advanced
    String units = "";

    DateParameters dates = new DateParameters();

    /** Chooses the columns that have predictions, and of the others those that the roles name and the table has. */
    void fillIn(Schema table, Roles.Builder roles) {
        List<String> names =
                TableReader.withDates(table, Fields.text(roles.time())).names();
        List<String> truths = Scoring.guessOutputs(table);
        Predicate<String> usable = name -> names.contains(name) && !truths.contains(name);
        outputs = truths.toArray(String[]::new);
        sample = Optional.ofNullable(roles.sample()).filter(usable).orElse(Choices.NONE);
        time = Optional.ofNullable(roles.time()).filter(usable).orElse(Choices.NONE);
        space = roles.space().stream().filter(usable).toArray(String[]::new);
    }

    DatedPorts dated(Ports ports, Consumer<String> warn) {
        return new DatedPorts(ports, Objects.requireNonNullElse(time, Choices.NONE), List.of(outputs), dates.reader(warn));
    }

    Scoring.Builder scoring() {
        return Scoring.of(List.of(outputs))
                .predictions(List.of(predictions))
                .sample(Choices.column(sample))
                .time(Choices.column(time))
                .space(List.of(space))
                .groupBy(Scoring.Grouping.valueOf(
                        Choices.require("by", grouping, GROUPINGS).toUpperCase(Locale.ROOT)));
    }

    Figure figure(Table table) {
        List<String> predicted = predictions.length > 0
                ? List.of(predictions)
                : Arrays.stream(outputs).map(Column::predictionName).toList();
        return Figure.field(
                        table,
                        Choices.column(sample),
                        Choices.column(time),
                        List.of(space),
                        List.of(outputs),
                        predicted)
                .units(Fields.text(units));
    }

    static final class Groupings implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.plain(GROUPINGS);
        }
    }
}
