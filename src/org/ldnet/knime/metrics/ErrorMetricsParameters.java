package org.ldnet.knime.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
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
import org.ldnet.engine.data.Estimates;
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
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.Units;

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
                    "A column for each column of true values, in the same order. Leave it empty for those of the LDNet Predictor.")
    @ChoicesProvider(Choices.Numbers.class)
    @Advanced
    String[] predictions = {};

    @Widget(title = Roles.KEEP_SUSPECT_LABEL, description = Scoring.KEEP_SUSPECT_HELP)
    @Persist(configKey = Roles.KEEP_SUSPECT_KEY)
    @Advanced
    boolean keepSuspects;

    @Widget(
            title = "Prefix of the flow variables",
            description = "Text to put before each variable's name, to tell several of these nodes apart.")
    @Advanced
    String prefix = "";

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Advanced
    String units = "";

    DateParameters dates = new DateParameters();

    /** The columns as they were last guessed, which tells a saved guess from a choice. KNIME hides keys with this ending. */
    @Persist(configKey = "guessed_Internals")
    String guessed = "";

    private String columns() {
        return List.of(List.of(outputs), Fields.text(sample), Fields.text(time), List.of(space))
                .toString();
    }

    /** Whether the user has chosen no columns, so that they follow the table. */
    boolean isUnset() {
        return outputs.length == 0 || (predictions.length == 0 && columns().equals(guessed));
    }

    /** Whether the columns may be a guess that an earlier release saved, and the table has only other predictions. */
    boolean isStale(DataTableSpec table) {
        List<String> truths = truths(table);
        return Fields.text(guessed).isEmpty()
                && predictions.length == 0
                && !truths.isEmpty()
                && Arrays.stream(outputs)
                        .map(Schema::fold)
                        .noneMatch(output -> truths.stream().map(Schema::fold).anyMatch(output::equals));
    }

    /** The columns that have a prediction beside them, by its name or by the Predictor's mark. */
    private static List<String> truths(DataTableSpec table) {
        Schema schema = KnimeTable.schema(table, "");
        List<String> named = Scoring.guessOutputs(schema);
        List<String> marked = table.stream().map(Units::predicted).toList();
        return schema.names().stream()
                .filter(name -> named.contains(name) || marked.contains(name))
                .toList();
    }

    /** Chooses the columns that have predictions, and of the others those that the roles name and the table has. */
    void fillIn(DataTableSpec table, Roles.Builder roles) {
        List<String> names = TableReader.withDates(KnimeTable.schema(table, ""), Fields.text(roles.time()))
                .names();
        List<String> truths = truths(table);
        Predicate<String> usable = name -> names.contains(name) && !truths.contains(name);
        outputs = truths.toArray(String[]::new);
        sample = Optional.ofNullable(roles.sample()).filter(usable).orElse(Choices.NONE);
        time = Optional.ofNullable(roles.time()).filter(usable).orElse(Choices.NONE);
        space = roles.space().stream().filter(usable).toArray(String[]::new);
        guessed = columns();
    }

    /** Earlier releases guessed the mark of rows outside training as the sample, and saved that. */
    @Nullable
    String sample() {
        return Column.OUTSIDE.equals(sample) ? null : Choices.column(sample);
    }

    DatedPorts dated(Ports ports, Consumer<String> warn) {
        List<String> numbers =
                Stream.of(outputs, predictions, space).flatMap(Arrays::stream).toList();
        List<String> clock = Stream.ofNullable(Choices.column(time)).toList();
        return new DatedPorts(
                ports,
                Objects.requireNonNullElse(time, Choices.NONE),
                Set.copyOf(numbers),
                numbers,
                clock,
                dates.reader(warn));
    }

    /** The chosen predictions; else those that the Predictor has marked, if it gave them a name of their own; else none. */
    private List<String> predictions(@Nullable DataTableSpec table) {
        if (predictions.length > 0 || table == null) {
            return List.of(predictions);
        }
        Schema schema = KnimeTable.schema(table, "");
        List<String> named = Arrays.stream(outputs)
                .map(output -> Estimates.prediction(schema, output))
                .toList();
        if (named.stream().allMatch(schema::has)) {
            return List.of();
        }
        return IntStream.range(0, outputs.length)
                .mapToObj(k -> table.stream()
                        .filter(column -> Units.predicted(column).equals(outputs[k]))
                        .map(DataColumnSpec::getName)
                        .findFirst()
                        .orElse(named.get(k)))
                .toList();
    }

    /** The table is null for runs. */
    Scoring.Builder scoring(@Nullable DataTableSpec table) {
        return Scoring.of(List.of(outputs))
                .predictions(predictions(table))
                .keepSuspects(keepSuspects)
                .sample(sample())
                .time(Choices.column(time))
                .space(List.of(space))
                .groupBy(Scoring.Grouping.valueOf(
                        Choices.require("by", grouping, GROUPINGS).toUpperCase(Locale.ROOT)));
    }

    Figure figure(Table table, List<String> predicted) {
        List<String> truths = List.of(outputs);
        return Figure.field(
                        Estimates.withStandardNames(table, truths, predicted),
                        sample(),
                        Choices.column(time),
                        List.of(space),
                        truths,
                        truths.stream().map(Column::predictionName).toList())
                .units(Fields.text(units));
    }

    static final class Groupings implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.plain(GROUPINGS);
        }
    }
}
