package org.ldnet.knime.analysis;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;

/** The settings of a node that asks a model something. */
interface Question extends NodeParameters {
    /**
     * The question as the engine takes it.
     *
     * @throws BadInputException if a setting cannot be read
     */
    Analysis analysis();

    DateParameters dates();

    /** A number in a text field that may be left empty. */
    static Optional<Double> number(String key, @Nullable String text) {
        try {
            return Optional.of(Fields.text(text).strip())
                    .filter(typed -> !typed.isEmpty())
                    .map(typed -> new BigDecimal(typed).doubleValue());
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "The setting '%s' cannot be \"%s\". Give a number with a decimal point, or leave it empty."
                            .formatted(key, Text.brief(Fields.text(text))),
                    e);
        }
    }
}
