package org.ldnet.knime.analysis;

import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Sensitivity;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class SensitivityParameters implements Question {
    @TextMessage(ModelNames.class)
    @Layout(Sections.Question.class)
    @Nullable
    Void names;

    @Widget(title = "Uncertain inputs", description = Sensitivity.VARY_HELP + " Separate several with semicolons.")
    @Persist(configKey = Sensitivity.VARY_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as power=10..50; h=30+-5")
    String vary = "";

    @Widget(title = "Quantity", description = Sensitivity.QUANTITY_HELP)
    @Persist(configKey = Sensitivity.QUANTITY_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as max(T)")
    String quantity = "";

    @Widget(title = "Regions", description = Fields.REGIONS_HELP)
    @Persist(configKey = Regions.KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = Fields.REGIONS_EXAMPLE)
    String regions = "";

    @Widget(title = "Give the chance of exceeding", description = Sensitivity.LIMIT_HELP)
    @Persist(configKey = Sensitivity.LIMIT_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "a limit such as 100, or nothing")
    String limit = "";

    @Widget(title = "Show where and when each input matters", description = Sensitivity.MAP_HELP)
    @Persist(configKey = Sensitivity.MAP_KEY)
    @Layout(Sections.Question.class)
    boolean showMap;

    DateParameters dates = new DateParameters();

    @Override
    public Analysis analysis() {
        return new Sensitivity(
                Fields.entries(vary),
                Fields.text(quantity),
                Question.number(Sensitivity.LIMIT_KEY, limit).orElse(null),
                showMap,
                Fields.regions(regions));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }
}
