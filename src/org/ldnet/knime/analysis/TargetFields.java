package org.ldnet.knime.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.analysis.SensorPlacer;
import org.ldnet.knime.parameters.Fields;

/** What the sensors are to tell about: all fields, one of them, or a statistic of one. */
@LoadDefaultsForAbsentFields
final class TargetFields implements NodeParameters {
    private static final String ALL = "<all>";
    private static final String FIELD = "<field>";

    @Widget(title = "Output", description = "The output that the sensors are to tell about.")
    @Layout(FormSections.Quantity.Choice.class)
    @ChoicesProvider(Outputs.class)
    @ValueReference(Subject.class)
    String subject = ALL;

    @Widget(title = "Statistic", description = "The output's whole field, or one number such as its maximum.")
    @Layout(FormSections.Quantity.Choice.class)
    @ChoicesProvider(Statistics.class)
    @ValueReference(Statistic.class)
    @Effect(predicate = IsAll.class, type = Effect.EffectType.HIDE)
    String statistic = FIELD;

    @Widget(title = "Region", description = QuantityEntry.REGION_HELP)
    @Layout(FormSections.Quantity.Choice.class)
    @ChoicesProvider(QuantityEntry.Places.class)
    @Effect(predicate = IsField.class, type = Effect.EffectType.HIDE)
    String region = QuantityEntry.EVERYWHERE;

    /** As the engine takes it; null for all fields. */
    @Nullable
    String text() {
        return ALL.equals(subject) ? null : entry().text();
    }

    /** A field is spelled as an input is, by its bare name. */
    private QuantityEntry entry() {
        return new QuantityEntry(
                FIELD.equals(statistic)
                        ? Fields.text(subject).replaceFirst("^" + QuantityEntry.OUTPUT, QuantityEntry.INPUT)
                        : subject,
                statistic,
                region);
    }

    interface Subject extends ParameterReference<String> {}

    interface Statistic extends ParameterReference<String> {}

    static final class IsAll implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(Subject.class).isEqualTo(ALL);
        }
    }

    static final class IsField implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(Subject.class)
                    .isEqualTo(ALL)
                    .or(i.getString(Statistic.class).isEqualTo(FIELD));
        }
    }

    static final class Outputs implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(
                            Stream.of(new StringChoice(ALL, "All fields")),
                            new QuantityEntry.Outputs().computeState(input).stream())
                    .toList();
        }
    }

    static final class Statistics implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(
                            Stream.of(new StringChoice(FIELD, "Whole field")),
                            new QuantityEntry.Statistics().computeState(input).stream())
                    .toList();
        }
    }

    static final class Stored extends Spelled<TargetFields> {
        Stored() {
            super(SensorPlacer.QUANTITY_KEY);
        }

        @Override
        TargetFields read(String text, NodeSettingsRO others) {
            TargetFields fields = new TargetFields();
            QuantityEntry entry = QuantityEntry.read(text, others);
            if (entry.subject().startsWith(QuantityEntry.OUTPUT)) {
                fields.subject = entry.subject();
                fields.statistic = entry.statistic();
                fields.region = entry.region();
            } else if (!text.isEmpty()) {
                fields.subject = QuantityEntry.OUTPUT + entry.text();
            }
            return fields;
        }

        @Override
        String write(TargetFields fields) {
            return ALL.equals(fields.subject) ? "" : fields.entry().stored();
        }
    }
}
