package org.ldnet.knime.tuner;

import java.util.List;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingOptions.EndToEnd;
import org.ldnet.engine.settings.TrainingOptions.MethodChoice;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Sections;

/** Which kind of model is tuned. */
@LoadDefaultsForAbsentFields
final class MethodParameters implements NodeParameters {
    @Widget(title = MethodChoice.LABEL, description = MethodChoice.HELP)
    @Persist(configKey = MethodChoice.KEY)
    @Layout(Sections.Search.class)
    @ChoicesProvider(Methods.class)
    String method = TrainingSettings.METHOD.format(MethodChoice.DEFAULT);

    @Widget(title = EndToEnd.LABEL, description = EndToEnd.HELP)
    @Persist(configKey = EndToEnd.KEY)
    @Layout(Sections.Search.class)
    @Advanced
    boolean endToEnd = EndToEnd.DEFAULT;

    TrainingSettings settings() {
        return TrainingSettings.fromMap(Fields.changed(this, new MethodParameters()));
    }

    static final class Methods implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.spelled(TrainingSettings.METHOD, List.of(ModelKind.values()));
        }
    }
}
