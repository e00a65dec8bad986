package org.ldnet.knime.parameters;

import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.training.FailOn;

/** What a node that trains does with a bad verdict. */
@LoadDefaultsForAbsentFields
public final class VerdictParameters implements NodeParameters {
    @Widget(title = FailOn.LABEL, description = FailOn.HELP)
    @Persist(configKey = FailOn.KEY)
    @ChoicesProvider(Verdicts.class)
    @Layout(Sections.Training.class)
    String failOn = FailOn.SETTING.format(FailOn.NEVER);

    public FailOn failOn() {
        return FailOn.parse(Fields.text(failOn));
    }

    static final class Verdicts implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(FailOn.SETTING.format(FailOn.NEVER), "Never; only warn"),
                    new StringChoice(FailOn.SETTING.format(FailOn.NOTHING_LEARNED), "Nothing learned"),
                    new StringChoice(FailOn.SETTING.format(FailOn.WEAK), "Weak, or nothing learned"));
        }
    }
}
