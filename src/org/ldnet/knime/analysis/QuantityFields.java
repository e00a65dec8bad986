package org.ldnet.knime.analysis;

import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.ldnet.engine.analysis.Sensitivity;

/** The quantity whose sensitivity is wanted. */
@LoadDefaultsForAbsentFields
final class QuantityFields implements NodeParameters {
    @Widget(title = "Output", description = "The output of the model whose spread is wanted.")
    @Layout(FormSections.Quantity.Choice.class)
    @ChoicesProvider(QuantityEntry.Outputs.class)
    String subject = "";

    @Widget(title = "Statistic", description = QuantityEntry.STATISTIC_HELP)
    @Layout(FormSections.Quantity.Choice.class)
    @ChoicesProvider(QuantityEntry.Statistics.class)
    String statistic = QuantityEntry.MAX;

    @Widget(title = "Region", description = QuantityEntry.REGION_HELP)
    @Layout(FormSections.Quantity.Choice.class)
    @ChoicesProvider(QuantityEntry.Places.class)
    String region = QuantityEntry.EVERYWHERE;

    private static QuantityFields of(QuantityEntry entry) {
        QuantityFields fields = new QuantityFields();
        fields.subject = entry.subject();
        fields.statistic = entry.statistic();
        fields.region = entry.region();
        return fields;
    }

    QuantityEntry entry() {
        return new QuantityEntry(subject, statistic, region);
    }

    static final class Stored extends Spelled<QuantityFields> {
        Stored() {
            super(Sensitivity.QUANTITY_KEY);
        }

        @Override
        QuantityFields read(String text, NodeSettingsRO others) {
            return of(QuantityEntry.read(text, others));
        }

        @Override
        String write(QuantityFields fields) {
            return fields.entry().stored();
        }
    }
}
