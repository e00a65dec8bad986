package org.ldnet.knime.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The ports that the nodes share. */
final class AnalysisPorts {
    private AnalysisPorts() {}

    static List<Port> inPorts(Port data, Port... more) {
        Stream<Port> shared = Stream.of(
                Port.of(
                        ModelPortObject.class,
                        "Model",
                        "From the LDNet Learner, the Hyperparameter Tuner or a reader of models."),
                data,
                Port.table("Inputs", "The inputs that are given, if they are in a table of their own.")
                        .asOptional());
        return Stream.concat(shared, Stream.of(more)).toList();
    }

    static Port readings() {
        return Port.table(
                "Readings", "Measured values, with the columns of the training observations. They may be sparse.");
    }

    static Port query() {
        return Port.table(
                        "Query",
                        "A row for each sample, time and point that counts, as for the LDNet Predictor. A model with a mesh needs no points here, and without this table it takes the times of the inputs or of training.")
                .asOptional();
    }

    static Port completeInputs() {
        return Port.table("Complete inputs", "All inputs, found and given, for the Inputs port of the LDNet Predictor.")
                .dynamic(Port.Presence.ON_NEW_NODES);
    }

    static Port picture() {
        return Port.image("Picture", "What the view shows, as a PNG image.");
    }
}
