package org.ldnet.knime.analysis;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.message.TextMessage;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Sensitivity;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;

@LoadDefaultsForAbsentFields
final class SensitivityParameters implements Question {
    @TextMessage(ConnectedModel.Missing.class)
    @Layout(FormSections.Notice.class)
    @Nullable
    Void notice;

    @Widget(
            title = "Uncertain inputs",
            description = "The inputs to rank. Each is a constant, independent of the others.")
    @Persistor(UncertainInput.Stored.class)
    @Layout(FormSections.Uncertain.class)
    @ArrayWidget(
            addButtonText = "Add input",
            elementTitle = "Input",
            elementDefaultValueProvider = UncertainInput.Next.class)
    @ValueReference(UncertainInput.Rows.class)
    UncertainInput[] vary = {};

    @Persistor(QuantityFields.Stored.class)
    QuantityFields quantity = new QuantityFields();

    @Widget(title = "Give the chance of exceeding", description = Sensitivity.LIMIT_HELP + InputWidgets.DIGITS)
    @Persistor(Threshold.class)
    @Layout(FormSections.Quantity.Risk.class)
    Optional<Double> limit = Optional.empty();

    @Widget(title = "Regions", description = RegionRow.HELP)
    @Persistor(RegionRow.Stored.class)
    @Layout(FormSections.Places.class)
    @ArrayWidget(
            addButtonText = "Add region",
            elementTitle = "Region",
            elementDefaultValueProvider = RegionRow.Next.class)
    @ValueReference(RegionRow.Rows.class)
    RegionRow[] regions = {};

    @Widget(title = "Show where and when each input matters", description = Sensitivity.MAP_HELP)
    @Persist(configKey = Sensitivity.MAP_KEY)
    @Layout(FormSections.Options.class)
    boolean showMap;

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(FormSections.Options.class)
    String units = "";

    DateParameters dates = new DateParameters();

    @Override
    public Optional<String> guess(List<String> inputs, String output) {
        if (vary.length > 0 || !quantity.entry().text().isEmpty()) {
            return Optional.empty();
        }
        vary = UncertainInput.named(inputs);
        quantity.subject = QuantityEntry.OUTPUT + output;
        return Optional.of("rank %s by their effect on %s"
                .formatted(String.join(", ", inputs), quantity.entry().text()));
    }

    @Override
    public Analysis analysis(MoreTables more) {
        return new Sensitivity(
                UncertainInput.texts(vary),
                quantity.entry().text(),
                limit.orElse(null),
                showMap,
                RegionRow.regions(regions));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }

    @Override
    public String units() {
        return Fields.text(units);
    }

    /** Empty text for none. Text that is no number still loads, since KNIME would drop the other settings too; configuring refuses it. */
    static final class Threshold implements NodeParametersPersistor<Optional<Double>> {
        @Override
        public Optional<Double> load(NodeSettingsRO settings) {
            String text =
                    Fields.text(settings.getString(Sensitivity.LIMIT_KEY, "")).strip();
            try {
                return text.isEmpty() ? Optional.empty() : Optional.of(new BigDecimal(text).doubleValue());
            } catch (NumberFormatException e) {
                return Optional.of(Double.NaN);
            }
        }

        @Override
        public void save(Optional<Double> limit, NodeSettingsWO settings) {
            settings.addString(Sensitivity.LIMIT_KEY, Fields.text(limit));
        }

        @Override
        public String[][] getConfigPaths() {
            return new String[][] {{Sensitivity.LIMIT_KEY}};
        }
    }
}
