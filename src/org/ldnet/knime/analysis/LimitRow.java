package org.ldnet.knime.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.analysis.DesignOptimizer;
import org.ldnet.engine.data.Text;
import org.ldnet.knime.parameters.Fields;

/** A row for one of the Optimizer's limits. */
@LoadDefaultsForAbsentFields
final class LimitRow implements NodeParameters {
    private static final String AT_MOST = "<=";
    private static final String AT_LEAST = ">=";
    private static final Pattern FORM = Pattern.compile("(.+?)\\s*(<=?|≤|>=?|≥)\\s*(" + Spelled.NUMBER + ")");

    interface Choice {}

    @HorizontalLayout
    @After(Choice.class)
    @Effect(predicate = IsInput.class, type = Effect.EffectType.HIDE)
    interface Summary {}

    @HorizontalLayout
    @After(Summary.class)
    interface Bound {}

    @Widget(title = "Output or input", description = QuantityEntry.SUBJECT_HELP)
    @Layout(Choice.class)
    @ChoicesProvider(QuantityEntry.Subjects.class)
    @ValueReference(Subject.class)
    String subject = "";

    @Widget(title = "Statistic", description = QuantityEntry.STATISTIC_HELP)
    @Layout(Summary.class)
    @ChoicesProvider(QuantityEntry.Statistics.class)
    String statistic = QuantityEntry.MAX;

    @Widget(title = "Region", description = QuantityEntry.REGION_HELP)
    @Layout(Summary.class)
    @ChoicesProvider(QuantityEntry.Places.class)
    String region = QuantityEntry.EVERYWHERE;

    @Widget(title = "Must be", description = "The side of the value on which the quantity must stay.")
    @Layout(Bound.class)
    @ChoicesProvider(Relations.class)
    String relation = AT_MOST;

    @Widget(
            title = "Value",
            description =
                    "The true limit, in the quantity's unit. The node adds the safety margin." + InputWidgets.DIGITS)
    @Layout(Bound.class)
    double value;

    private static LimitRow of(QuantityEntry entry) {
        LimitRow fields = new LimitRow();
        fields.subject = entry.subject();
        fields.statistic = entry.statistic();
        fields.region = entry.region();
        return fields;
    }

    private QuantityEntry entry() {
        return new QuantityEntry(subject, statistic, region);
    }

    /** Text that is no limit gets no relation, so that it never becomes a limit of zero. */
    private static LimitRow read(String text, NodeSettingsRO settings) {
        Matcher parts = FORM.matcher(text);
        boolean whole = parts.matches();
        LimitRow row = of(QuantityEntry.read(whole ? parts.group(1) : text, settings));
        row.relation = "";
        if (whole) {
            row.relation = "<≤".contains(parts.group(2).substring(0, 1)) ? AT_MOST : AT_LEAST;
            row.value = Double.parseDouble(parts.group(3));
        }
        return row;
    }

    private String bound() {
        return Fields.text(relation).isEmpty() ? "" : " " + relation + " " + Text.number(value);
    }

    /** As the engine takes them. */
    static List<String> texts(LimitRow[] rows) {
        return Arrays.stream(rows).map(row -> row.entry().text() + row.bound()).toList();
    }

    interface Subject extends ParameterReference<String> {}

    static final class IsInput implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(Subject.class).matchesPattern("^" + QuantityEntry.INPUT);
        }
    }

    static final class Relations implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(new StringChoice(AT_MOST, "At most"), new StringChoice(AT_LEAST, "At least"));
        }
    }

    static final class Next implements StateProvider<LimitRow> {
        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
        }

        @Override
        public LimitRow computeState(NodeParametersInput input) {
            LimitRow row = new LimitRow();
            ConnectedModel.outputs(input).stream()
                    .findFirst()
                    .ifPresent(output -> row.subject = QuantityEntry.OUTPUT + output);
            return row;
        }
    }

    static final class Stored extends Spelled<LimitRow[]> {
        Stored() {
            super(DesignOptimizer.LIMITS_KEY);
        }

        @Override
        LimitRow[] read(String text, NodeSettingsRO others) {
            return entries(text).map(one -> LimitRow.read(one, others)).toArray(LimitRow[]::new);
        }

        @Override
        String write(LimitRow[] rows) {
            return join(Arrays.stream(rows).map(row -> row.entry().stored() + row.bound()));
        }
    }
}
