package org.ldnet.engine.prediction;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Past;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;

/** Reads a query's samples with what a model knows of its training inputs. */
public final class ModelScenarios {
    private ModelScenarios() {}

    /** The samples that have a past, by name, go on from it. */
    public static Scenarios read(
            Model model, Encoding encoding, Table query, @Nullable Table inputs, Map<String, Past> pasts) {
        // A model that starts from observations takes them from the query's first rows.
        boolean parameters = model.domain().coverage().constantInputs() && !model.startsFromObservations();
        return Scenarios.read(query, inputs, encoding, pasts, model.domain().inputRanges(), parameters);
    }
}
