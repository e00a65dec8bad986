package org.ldnet.knime.analysis;

import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;

/** What the Optimizer minimises or maximises. */
@LoadDefaultsForAbsentFields
final class GoalFields implements NodeParameters {
    @Widget(title = "Output or input", description = QuantityEntry.SUBJECT_HELP)
    @Layout(FormSections.Goal.Choice.class)
    @ChoicesProvider(QuantityEntry.Subjects.class)
    @ValueReference(Subject.class)
    String subject = "";

    @Widget(title = "Statistic", description = QuantityEntry.STATISTIC_HELP)
    @Layout(FormSections.Goal.Summary.class)
    @ChoicesProvider(QuantityEntry.Statistics.class)
    @Effect(predicate = IsInput.class, type = Effect.EffectType.HIDE)
    String statistic = QuantityEntry.MAX;

    @Widget(title = "Region", description = QuantityEntry.REGION_HELP)
    @Layout(FormSections.Goal.Summary.class)
    @ChoicesProvider(QuantityEntry.Places.class)
    @Effect(predicate = IsInput.class, type = Effect.EffectType.HIDE)
    String region = QuantityEntry.EVERYWHERE;

    private static GoalFields of(QuantityEntry entry) {
        GoalFields fields = new GoalFields();
        fields.subject = entry.subject();
        fields.statistic = entry.statistic();
        fields.region = entry.region();
        return fields;
    }

    QuantityEntry entry() {
        return new QuantityEntry(subject, statistic, region);
    }

    interface Subject extends ParameterReference<String> {}

    static final class IsInput implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(Subject.class).matchesPattern("^" + QuantityEntry.INPUT);
        }
    }

    static final class Stored extends Spelled<GoalFields> {
        Stored() {
            super("goal");
        }

        @Override
        GoalFields read(String text, NodeSettingsRO others) {
            return of(QuantityEntry.read(text, others));
        }

        @Override
        String write(GoalFields fields) {
            return fields.entry().stored();
        }
    }
}
