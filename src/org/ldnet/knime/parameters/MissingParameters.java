package org.ldnet.knime.parameters;

import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.MissingNumbers;
import org.ldnet.engine.settings.Setting;

/** The numbers by which a logger marks a missing value. */
@LoadDefaultsForAbsentFields
public final class MissingParameters implements NodeParameters {
    private static final Setting<List<Double>> CODES =
            Setting.ofNumbers(MissingNumbers.KEY, MissingNumbers.LABEL, MissingNumbers.HELP);

    @Widget(title = MissingNumbers.LABEL, description = MissingNumbers.HELP)
    @Persist(configKey = MissingNumbers.KEY)
    @Layout(Sections.Records.class)
    @TextInputWidget(placeholder = "none")
    String codes = "";

    public MissingNumbers numbers() {
        return new MissingNumbers(CODES.parse(Fields.text(codes)).orElse(List.of()));
    }
}
