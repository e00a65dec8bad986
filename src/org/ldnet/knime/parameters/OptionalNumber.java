package org.ldnet.knime.parameters;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.settings.Setting;

/**
 * A number that can be left to the engine. The dialog shows a tick box and a number widget. The workflow stores text,
 * empty for no number, so that a single flow variable both sets the number and switches it on.
 */
public abstract class OptionalNumber<T extends Number>
        implements NodeParametersPersistor<Optional<T>>, OptionalWidget.DefaultValueProvider<T> {
    private final Setting<T> setting;
    private final Function<String, T> parser;
    private final T suggestion;

    /** The suggestion is what the widget holds when the box is ticked. */
    protected OptionalNumber(Setting<T> setting, Function<String, T> parser, T suggestion) {
        this.setting = setting;
        this.parser = parser;
        this.suggestion = suggestion;
    }

    /** A number out of range still loads, since KNIME would drop the node's other settings too. Configuring refuses it. */
    @Override
    public final Optional<T> load(NodeSettingsRO settings) throws InvalidSettingsException {
        String text = Objects.requireNonNullElse(settings.getString(setting.key(), ""), "");
        try {
            return Optional.of(parser.apply(text.strip()));
        } catch (NumberFormatException notANumber) {
            try {
                return setting.parse(text);
            } catch (BadInputException e) {
                throw new InvalidSettingsException(String.valueOf(e.getMessage()), e);
            }
        }
    }

    @Override
    public final void save(Optional<T> value, NodeSettingsWO settings) {
        settings.addString(setting.key(), Fields.text(value));
    }

    @Override
    public final String[][] getConfigPaths() {
        return new String[][] {{setting.key()}};
    }

    @Override
    public final T computeState(NodeParametersInput input) {
        return suggestion;
    }
}
