package org.ldnet.knime.normalizer;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.settings.TrainingOptions.Scaling;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class NormalizerParameters implements NodeParameters {
    @Section(title = "Scaling")
    @After(Sections.Records.class)
    interface ScalingSection {}

    ColumnParameters columns = new ColumnParameters();

    @Widget(title = Scaling.LABEL, description = Scaling.HELP)
    @ChoicesProvider(Choices.Scalings.class)
    @Layout(ScalingSection.class)
    String normalization = TrainingSettings.NORMALIZATION.format(Scaling.DEFAULT);

    @Widget(
            title = "Convert back to the original units",
            description = "Undoes the normalisation that is connected, in place of applying it.")
    @Layout(ScalingSection.class)
    boolean invert;

    Normalization.Method method() {
        return TrainingSettings.NORMALIZATION.parse(normalization).orElse(Scaling.DEFAULT);
    }
}
