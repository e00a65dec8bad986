package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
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

    /** Fills in a form that is still empty, and says what it now asks. */
    default Optional<String> guess(List<String> inputs, String output) {
        return Optional.empty();
    }
}
