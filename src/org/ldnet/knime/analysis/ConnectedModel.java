package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.message.TextMessage;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.model.Model;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;

/** What a dialog can offer of the model at the first port. */
final class ConnectedModel {
    private ConnectedModel() {}

    static Optional<Encoding> encoding(NodeParametersInput input) {
        return Optional.ofNullable(Ports.of(input).find(0, ModelSpec.class)).map(ModelSpec::encoding);
    }

    /** Those that can be varied, which categories cannot. */
    static List<String> inputs(Encoding encoding) {
        return encoding.roles().inputs().stream()
                .filter(encoding.inputNames()::contains)
                .toList();
    }

    static List<String> inputs(NodeParametersInput input) {
        return encoding(input).map(ConnectedModel::inputs).orElse(List.of());
    }

    static List<String> outputs(NodeParametersInput input) {
        return encoding(input).map(encoding -> encoding.roles().outputs()).orElse(List.of());
    }

    static List<String> coordinates(NodeParametersInput input) {
        return encoding(input).map(encoding -> encoding.roles().space()).orElse(List.of());
    }

    /** The ends of an input's training range; 0 and 1 until the model is trained. */
    static double[] trained(NodeParametersInput input, @Nullable String name) {
        if (name != null && input.getInPortObjects()[0] instanceof ModelPortObject port) {
            Model model = port.model();
            int signal = model.encoding().inputNames().indexOf(name);
            if (signal >= 0) {
                return new double[] {model.inputMin(signal), model.inputMax(signal)};
            }
        }
        return new double[] {0, 1};
    }

    /** Says why the lists are empty. */
    static final class Missing implements TextMessage.SimpleTextMessageProvider {
        @Override
        public boolean showMessage(NodeParametersInput input) {
            return encoding(input).isEmpty();
        }

        @Override
        public String title() {
            return "No model yet";
        }

        @Override
        public String description() {
            return "Connect a model, and execute it if it comes from a file. The lists then offer its inputs and outputs.";
        }

        @Override
        public TextMessage.MessageType type() {
            return TextMessage.MessageType.INFO;
        }
    }
}
