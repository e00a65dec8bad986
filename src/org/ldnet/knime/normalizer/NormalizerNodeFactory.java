package org.ldnet.knime.normalizer;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.NormalizationPortObject;

/** The Data Normalizer node. */
public final class NormalizerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<NormalizerParameters> DEFINITION = new NodeDefinition<>(
            "Data Normalizer",
            "normalizer.png",
            NodeType.Manipulator,
            "Scales coordinates, inputs and outputs to about -1 to 1.",
            """
            <p>Fits a scale to each coordinate, input and output, and applies it. Time and all other columns stay as \
            they are. With a normalisation connected, the node applies or undoes that one, and its own columns and \
            method are not used.</p>
            <p>The LDNet Learner normalises by itself, so this node is needed only to see the scaled values, or to \
            give several models the same scales. Each scaled column remembers its scale, and the other LDNet nodes \
            read it in the original units. A file such as CSV forgets the scale: convert such a table back with this \
            node first.</p>
            """,
            NormalizerParameters.class,
            List.of(
                    Port.table("Observations", "A row for each sample, time and point."),
                    Port.table("Inputs", "The input signals, if they are in a table of their own.")
                            .asOptional(),
                    Port.of(
                                    NormalizationPortObject.class,
                                    "Normalisation",
                                    "An earlier normalisation, to apply or undo.")
                            .dynamic(Port.Presence.ON_EARLIER_NODES)),
            List.of(
                    Port.table("Observations", "The first table, scaled."),
                    Port.table("Inputs", "The second table, scaled; without columns if there is none."),
                    Port.of(
                            NormalizationPortObject.class,
                            "Normalisation",
                            "The scales, for the LDNet Learner or another Data Normalizer.")),
            null,
            List.of("LDNet", "normalise", "scale", "denormalize"),
            "tables");

    public NormalizerNodeFactory() {
        super(DEFINITION, NormalizerNodeModel::new);
    }
}
