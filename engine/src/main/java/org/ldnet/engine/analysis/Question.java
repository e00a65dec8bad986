package org.ldnet.engine.analysis;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;

/**
 * Some quantities, with the rows that they are worked out on.
 *
 * @param madeUp the points that only stand for a mean
 */
record Question(Experiment experiment, Table query, List<Quantity> quantities, Set<List<Double>> madeUp) {
    /** On all rows of a query. */
    static Question of(
            Model model, Table query, @Nullable Table inputs, List<FreeInput> variables, List<Quantity> quantities) {
        return new Question(Experiment.read(model, query, inputs, variables, false), query, quantities, Set.of());
    }
}
