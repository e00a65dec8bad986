package org.ldnet.knime.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;

/** The roles of the columns. */
@LoadDefaultsForAbsentFields
public final class ColumnParameters implements NodeParameters {
    @Widget(
            title = "Sample",
            description =
                    "The column that tells runs, experiments or seasons apart. With none, the table is one sample.")
    @ChoicesProvider(Choices.Samples.class)
    @Layout(Sections.Columns.class)
    String sample = Choices.NONE;

    @Widget(
            title = "Time",
            description =
                    "When each row was observed: a number, a date, a date and time, a time of day or a duration. Dates may be text, with the time of day in the next column. With none, the runs are steady.")
    @ChoicesProvider(Choices.TimesOrNone.class)
    @Layout(Sections.Columns.class)
    String time = "";

    @Widget(
            title = "Coordinates",
            description = "Where each row was observed: up to three columns of numbers, or none.")
    @ChoicesProvider(Choices.Numbers.class)
    @Layout(Sections.Columns.class)
    String[] space = {};

    @Widget(
            title = "Inputs",
            description =
                    "The signals and parameters that drive the field, from either table. A column of text is taken as categories.")
    @ChoicesProvider(Choices.Inputs.class)
    @Layout(Sections.Columns.class)
    String[] inputs = {};

    @Widget(title = "Outputs", description = "The columns to predict. Missing cells are skipped.")
    @ChoicesProvider(Choices.Numbers.class)
    @Layout(Sections.Columns.class)
    String[] outputs = {};

    @Widget(title = Roles.POINT_INPUTS_LABEL, description = Roles.POINT_INPUTS_HELP)
    @Persist(configKey = Roles.POINT_INPUTS_KEY)
    @ChoicesProvider(Choices.Numbers.class)
    @Layout(Sections.Columns.class)
    @Advanced
    String[] pointInputs = {};

    @Widget(title = Roles.HELD_LABEL, description = Roles.HELD_HELP)
    @Persist(configKey = Roles.HELD_KEY)
    @ChoicesProvider(Choices.Inputs.class)
    @Layout(Sections.Records.class)
    String[] held = {};

    @Widget(title = Roles.CATEGORICAL_LABEL, description = Roles.CATEGORICAL_HELP)
    @Persist(configKey = Roles.CATEGORICAL_KEY)
    @ChoicesProvider(Choices.Inputs.class)
    @Layout(Sections.Records.class)
    String[] categorical = {};

    @Widget(title = Roles.KEEP_SUSPECT_LABEL, description = Roles.KEEP_SUSPECT_HELP)
    @Persist(configKey = Roles.KEEP_SUSPECT_KEY)
    @Layout(Sections.Columns.class)
    boolean keepSuspects;

    DateParameters dates = new DateParameters();

    /** Whether neither of the two roles that every model needs has been chosen. */
    public boolean unset() {
        return isBlank(time) && outputs.length == 0;
    }

    /** Guesses the roles from the tables, and says what it chose. */
    public String guess(Schema observations, @Nullable Schema inputTable) {
        Roles.Builder guess = dates.guess(observations, inputTable);
        boolean timeless = guess.time() == null && !guess.isSteady();
        if (timeless || guess.outputs().isEmpty()) {
            throw new BadInputException("No column looks like %s. Choose the columns in the dialog.%s"
                    .formatted(
                            timeless ? "the time" : "an output",
                            Ports.executed().find(0, BufferedDataTable.class) == null
                                    ? " Or execute the nodes before this one, so that it can guess from the values."
                                    : ""));
        }
        sample = Objects.requireNonNullElse(guess.sample(), Choices.NONE);
        time = Objects.requireNonNullElse(guess.time(), Choices.NONE);
        space = guess.space().toArray(String[]::new);
        inputs = guess.inputs().toArray(String[]::new);
        outputs = guess.outputs().toArray(String[]::new);
        return "The roles of the columns were guessed; check them in the dialog. Sample: %s. Time: %s. Coordinates: %s. Inputs: %s. Outputs: %s."
                .formatted(
                        listing(Objects.requireNonNullElse(guess.sample(), "")),
                        guess.isSteady() ? "none, so the runs are steady" : time,
                        listing(space),
                        listing(inputs),
                        listing(outputs));
    }

    /** At configure time: guesses the sample again if its column proves blank. A guess from names alone may have been saved. */
    public void checkSample(Consumer<String> warn) {
        BufferedDataTable table = Ports.executed().find(0, BufferedDataTable.class);
        String chosen = Choices.column(sample);
        if (table == null || table.size() == 0 || chosen == null) {
            return;
        }
        Schema schema = KnimeTable.schema(table.getSpec(), KnimeTable.OBSERVATIONS);
        boolean blank = schema.has(chosen) && Cells.isBlank(KnimeTable.preview(0, schema), schema.find(chosen));
        if (blank || Column.OUTSIDE.equals(chosen)) {
            List<String> taken = Stream.of(new String[] {time}, space, inputs, outputs, pointInputs)
                    .flatMap(Arrays::stream)
                    .toList();
            sample = Optional.ofNullable(dates.guess(schema, null).sample())
                    .filter(guess -> !taken.contains(guess))
                    .orElse(Choices.NONE);
            warn.accept("Column '%s' names no samples, so the sample is now: %s."
                    .formatted(chosen, listing(Objects.requireNonNullElse(Choices.column(sample), ""))));
        }
    }

    /** Takes over the roles that a node upstream was given. */
    public void adopt(Roles roles) {
        sample = Objects.requireNonNullElse(roles.sample(), Choices.NONE);
        time = roles.isSteady() ? Choices.NONE : roles.time();
        pointInputs = roles.pointInputs().toArray(String[]::new);
        space = roles.space().toArray(String[]::new);
        inputs = roles.inputs().toArray(String[]::new);
        outputs = roles.outputs().toArray(String[]::new);
        held = roles.held().toArray(String[]::new);
        categorical = roles.categorical().toArray(String[]::new);
        keepSuspects |= roles.keepsSuspects();
    }

    public boolean keepsSuspects() {
        return keepSuspects;
    }

    /** The ports, with the dates in a time column read as this dialog says. */
    public DatedPorts dated(Ports ports, Roles roles, Consumer<String> warn) {
        return new DatedPorts(ports, roles, dates.reader(warn));
    }

    public Roles roles() {
        return Roles.builder()
                .sample(Choices.column(sample))
                .time(time)
                .steady(Choices.NONE.equals(time))
                .space(List.of(space))
                .pointInputs(List.of(pointInputs))
                .inputs(List.of(inputs))
                .outputs(List.of(outputs))
                .held(List.of(held))
                .categorical(List.of(categorical))
                .keepSuspects(keepSuspects)
                .build();
    }

    private static boolean isBlank(@Nullable String text) {
        return text == null || text.isBlank();
    }

    private static String listing(String... names) {
        String text = String.join(", ", names);
        return text.isEmpty() ? "none" : text;
    }
}
