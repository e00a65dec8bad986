package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.knime.parameters.DateParameters;

/** The settings of a node that asks a model something. */
interface Question extends NodeParameters {
    /**
     * The question as the engine takes it.
     *
     * @throws BadInputException if a setting cannot be read
     */
    Analysis analysis();

    DateParameters dates();

    /** The units that label the view. */
    String units();

    /** The level of the prediction intervals that the question needs; null for none. */
    default @Nullable Double intervalLevel() {
        return null;
    }

    /** Fills in a form that is still empty, and says what it now asks. */
    default Optional<String> guess(List<String> inputs, String output) {
        return Optional.empty();
    }
}
