package org.ldnet.knime.analysis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Calibrator;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class CalibratorParameters implements Question {
    @TextMessage(ModelNames.class)
    @Layout(Sections.Question.class)
    @Nullable
    Void names;

    @Widget(title = "Unknown inputs", description = Calibrator.UNKNOWN_HELP + " Separate several with semicolons.")
    @Persist(configKey = Calibrator.UNKNOWN_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as h; power=10..50")
    String unknown = "";

    @Widget(title = "Level of the bounds, if not 0.9", description = Calibrator.LEVEL_HELP)
    @Persistor(Numbers.Level.class)
    @Layout(Sections.Question.class)
    @OptionalWidget(defaultProvider = Numbers.Level.class)
    Optional<Double> level = Optional.empty();

    DateParameters dates = new DateParameters();

    @Override
    public Analysis analysis() {
        return new Calibrator(Fields.entries(unknown), level.orElse(Calibrator.DEFAULT_LEVEL));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }
}
