package org.ldnet.knime.analysis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.ldnet.engine.analysis.Monitor;
import org.ldnet.knime.parameters.Fields;

/** How often a false alarm may come. */
@LoadDefaultsForAbsentFields
final class FalseAlarmFields implements NodeParameters {
    @Widget(
            title = Monitor.FALSE_ALARM_LABEL,
            description = "The mean time between false alarms. A longer one hides smaller faults."
                    + " Without it the node chooses, and the view says what.")
    @Layout(FormSections.Alarms.class)
    @OptionalWidget(defaultProvider = Suggestion.class)
    Optional<Double> number = Optional.empty();

    @Widget(title = "Unit of that time", description = AmountEntry.UNIT_HELP)
    @Layout(FormSections.Alarms.class)
    @ChoicesProvider(AmountEntry.Units.class)
    String unit = AmountEntry.OWN;

    /** As the engine takes it; null for its own choice. */
    @Nullable
    String text() {
        return new AmountEntry(number, unit).text(AmountEntry.LENGTH);
    }

    static final class Suggestion implements OptionalWidget.DefaultValueProvider<Double> {
        @Override
        public Double computeState(NodeParametersInput input) {
            return 365.0;
        }
    }

    static final class Stored extends Spelled<FalseAlarmFields> {
        Stored() {
            super(Monitor.FALSE_ALARM_KEY);
        }

        @Override
        FalseAlarmFields read(String text, NodeSettingsRO others) {
            AmountEntry entry = AmountEntry.read(text, AmountEntry.LENGTH);
            FalseAlarmFields fields = new FalseAlarmFields();
            fields.number = entry.number();
            fields.unit = entry.unit();
            return fields;
        }

        @Override
        String write(FalseAlarmFields fields) {
            return Fields.text(fields.text());
        }
    }
}
