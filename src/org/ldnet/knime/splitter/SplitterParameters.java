package org.ldnet.knime.splitter;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Split;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Times;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;

@LoadDefaultsForAbsentFields
final class SplitterParameters implements NodeParameters {
    private static final String SAMPLE = "sample";
    private static final String TIME = "time";

    @Widget(title = "Split by", description = "Keep whole samples for testing, or the end of the record.")
    @ChoicesProvider(Ways.class)
    @ValueReference(By.class)
    String by = SAMPLE;

    @Widget(title = "Sample", description = "The column that tells runs, experiments or seasons apart.")
    @ChoicesProvider(Choices.Samples.class)
    @Effect(predicate = BySample.class, type = EffectType.SHOW)
    String sample = "";

    @Widget(title = "Time", description = "The column that says when each row was observed.")
    @ChoicesProvider(Choices.Times.class)
    @Effect(predicate = BySample.class, type = EffectType.HIDE)
    String time = "";

    @Widget(title = Split.SHARE_LABEL, description = Split.SHARE_HELP)
    @Persist(configKey = Split.SHARE_KEY)
    double share = Split.SHARE_DEFAULT;

    @Widget(title = Split.SAMPLES_LABEL, description = Split.SAMPLES_HELP + " They take the place of the share.")
    @Persist(configKey = Split.SAMPLES_KEY)
    @TextInputWidget(placeholder = "a random share")
    @Effect(predicate = BySample.class, type = EffectType.SHOW)
    String testSamples = "";

    @Widget(title = Split.FROM_LABEL, description = Split.FROM_HELP + " It takes the place of the share.")
    @Persist(configKey = Split.FROM_KEY)
    @TextInputWidget(placeholder = "the last share")
    @Effect(predicate = BySample.class, type = EffectType.HIDE)
    String testFrom = "";

    @Widget(title = "Random seed", description = "The same seed keeps the same samples for testing.")
    @Effect(predicate = BySample.class, type = EffectType.SHOW)
    @Advanced
    long seed = 1;

    DateParameters dates = new DateParameters();

    boolean unset() {
        return isBlank(sample) && isBlank(time);
    }

    void guess(Schema table) {
        Roles.Builder roles = dates.guess(table, null);
        sample = Objects.requireNonNullElse(roles.sample(), "");
        time = Objects.requireNonNullElse(roles.time(), "");
        by = sample.isEmpty() ? TIME : by;
    }

    /** The table with its dates read, if the split goes by them. */
    Table dated(Table table, Consumer<String> warn) {
        return TIME.equals(by) ? dates.reader(warn).withDates(table, Fields.text(time)) : table;
    }

    Split split(Table table) {
        boolean bySample = Choices.require("by", by, List.of(SAMPLE, TIME)).equals(SAMPLE);
        if (Choices.column(bySample ? sample : time) == null) {
            throw new BadInputException("No " + by + " column is chosen. Choose one in the dialog.");
        }
        if (bySample) {
            return isBlank(testSamples)
                    ? Split.bySampleShare(table, sample, share, seed)
                    : Split.bySamples(table, sample, List.of(testSamples.split(",", -1)));
        }
        boolean dated = table.schema().column(table.schema().requireTime(time)).kind() == Column.Kind.DATE_TIME;
        return isBlank(testFrom)
                ? Split.byTimeShare(table, time, share)
                : Split.atTime(table, time, Times.parse(testFrom, dated));
    }

    private static boolean isBlank(@Nullable String text) {
        return text == null || text.isBlank();
    }

    static final class By implements ParameterReference<String> {}

    static final class BySample implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(By.class).isEqualTo(SAMPLE);
        }
    }

    static final class Ways implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(new StringChoice(SAMPLE, "Whole samples"), new StringChoice(TIME, "Time"));
        }
    }
}
