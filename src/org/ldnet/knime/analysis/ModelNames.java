package org.ldnet.knime.analysis;

import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.message.TextMessage;
import org.ldnet.engine.data.Roles;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelSpec;

/** Lists the connected model's inputs and outputs in a dialog, since a question is typed with their names. */
final class ModelNames implements TextMessage.SimpleTextMessageProvider {
    private String names = "";

    @Override
    public boolean showMessage(NodeParametersInput input) {
        ModelSpec model = Ports.of(input).find(0, ModelSpec.class);
        if (model == null) {
            return false;
        }
        Roles roles = model.encoding().roles();
        names = "Inputs: %s. Outputs: %s."
                .formatted(
                        roles.inputs().isEmpty() ? "none" : String.join("; ", roles.inputs()),
                        String.join("; ", roles.outputs()));
        return true;
    }

    @Override
    public String title() {
        return "Names in the model";
    }

    @Override
    public String description() {
        return names;
    }

    @Override
    public TextMessage.MessageType type() {
        return TextMessage.MessageType.INFO;
    }
}
