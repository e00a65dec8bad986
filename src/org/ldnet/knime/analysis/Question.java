package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Table;
import org.ldnet.knime.parameters.DateParameters;

/** The settings of a node that asks a model something. */
interface Question extends NodeParameters {
    /** The tables at the ports that follow the inputs. At configure time they have no rows. */
    @FunctionalInterface
    interface MoreTables {
        /** Counts from 0, and takes what messages call the table. Null if the node has none there. */
        @Nullable
        Table find(int index, String name);
    }

    /**
     * The question as the engine takes it.
     *
     * @throws BadInputException if a setting cannot be read
     */
    Analysis analysis(MoreTables more);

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
