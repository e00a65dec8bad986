package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Calibrator;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;

@LoadDefaultsForAbsentFields
final class CalibratorParameters implements Question {
    @TextMessage(ConnectedModel.Missing.class)
    @Layout(FormSections.Notice.class)
    @Nullable
    Void notice;

    @Widget(
            title = "Unknown inputs",
            description = "The inputs to find from the readings, each a constant or a signal.")
    @Persistor(Unknown.class)
    @Layout(FormSections.Unknown.class)
    @ArrayWidget(
            addButtonText = "Add input",
            elementTitle = "Input",
            elementDefaultValueProvider = VariedInput.Next.class)
    @ValueReference(VariedInput.Rows.class)
    VariedInput[] unknown = {};

    @Widget(title = "Level of the bounds, if not 0.9", description = Calibrator.LEVEL_HELP)
    @Persistor(Numbers.Level.class)
    @Layout(FormSections.Options.class)
    @OptionalWidget(defaultProvider = Numbers.Level.class)
    Optional<Double> level = Optional.empty();

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(FormSections.Options.class)
    String units = "";

    DateParameters dates = new DateParameters();

    @Override
    public Optional<String> guess(List<String> inputs, String output) {
        if (unknown.length > 0) {
            return Optional.empty();
        }
        unknown = VariedInput.named(inputs);
        return Optional.of("find " + String.join(", ", inputs));
    }

    @Override
    public Analysis analysis(MoreTables more) {
        return new Calibrator(RangedInput.texts(unknown), level.orElse(Calibrator.DEFAULT_LEVEL));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }

    @Override
    public String units() {
        return Fields.text(units);
    }

    static final class Unknown extends VariedInput.Stored {
        Unknown() {
            super(Calibrator.UNKNOWN_KEY);
        }
    }
}
