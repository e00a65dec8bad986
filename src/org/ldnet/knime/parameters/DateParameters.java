package org.ldnet.knime.parameters;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.settings.Setting;
import org.ldnet.knime.table.KnimeTable;

/** How a time column of text is read. KNIME's CSV Reader gives dates as text. */
@LoadDefaultsForAbsentFields
public final class DateParameters implements NodeParameters {
    private static final Setting<ReadOptions.DateOrder> ORDER =
            Setting.ofChoice("date-order", "Date order", "", ReadOptions.DateOrder.class);
    private static final Setting<Integer> YEAR = Setting.ofInteger("year", "First year", "", 1, 9999);

    @Widget(
            title = "Date order",
            description = "The order of day, month and year in dates such as 01/02/2024, if the column does not tell.")
    @Persist(configKey = "date-order")
    @ChoicesProvider(Orders.class)
    @Layout(Sections.Dates.class)
    String order = Setting.AUTO;

    @Widget(
            title = "Date pattern",
            description = "For dates that are not read by themselves: a pattern such as dd.MM.uuuu HH'h'mm.")
    @Persist(configKey = "date-format")
    @Layout(Sections.Dates.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String format = "";

    @Widget(title = "Time zone", description = "The zone of times that name none, such as Europe/Berlin or +01:00.")
    @Persist(configKey = "time-zone")
    @Layout(Sections.Dates.class)
    @TextInputWidget(placeholder = "UTC")
    String zone = "";

    @Widget(title = "First year", description = "The year in which dates without one start. By default 2001.")
    @Persistor(Year.class)
    @Layout(Sections.Dates.class)
    @OptionalWidget(defaultProvider = Year.class)
    Optional<Integer> year = Optional.empty();

    /** One reader serves all tables of a node's run. */
    public TableReader reader(Consumer<String> warn) {
        return new TableReader(
                ReadOptions.DEFAULT
                        .withDateOrder(ORDER.parse(Fields.text(order)).orElse(null))
                        .withDateFormat(Fields.text(format).isBlank() ? null : format)
                        .withZone(zone())
                        .withYear(YEAR.parse(Fields.text(year)).orElse(null)),
                warn);
    }

    /** Guesses roles from the tables at ports 0 and 1. */
    public Roles.Builder guess(Schema observations, @Nullable Schema inputs) {
        return reader(warning -> {})
                .guessRoles(KnimeTable.preview(0, observations), inputs == null ? null : KnimeTable.preview(1, inputs));
    }

    private @Nullable ZoneId zone() {
        try {
            return Fields.text(zone).isBlank() ? null : ZoneId.of(zone.strip());
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "'" + Text.brief(zone) + "' is not a time zone. Give one such as Europe/Berlin or +01:00.", e);
        }
    }

    static final class Year extends OptionalNumber<Integer> {
        Year() {
            super(YEAR, Integer::valueOf, 2001);
        }
    }

    static final class Orders implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(Setting.AUTO, "Found from the dates"),
                    new StringChoice("dmy", "Day, month, year"),
                    new StringChoice("mdy", "Month, day, year"),
                    new StringChoice("ymd", "Year, month, day"));
        }
    }
}
