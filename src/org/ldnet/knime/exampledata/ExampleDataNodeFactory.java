package org.ldnet.knime.exampledata;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ldnet.cases.TestCase;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Example Data node. */
public final class ExampleDataNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<ExampleDataParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Example Data",
            "example-data.png",
            NodeType.Source,
            "Simulates an example case, such as those of the LDNet paper.",
            """
            <p>Runs a numerical solver on random input signals, and gives the tables that the LDNet Learner takes. \
            For test data, use a second node with another seed. The first five cases are from Regazzoni et al. (2024), \
            <i>Learning the intrinsic dynamics of spatio-temporal processes through Latent Dynamics Networks</i>:</p>
            """
                    + Arrays.stream(TestCase.values())
                            .map(testCase -> "<li><b>" + testCase.id() + "</b>: " + testCase.description() + ".</li>")
                            .collect(Collectors.joining("", "<ul>", "</ul>")),
            ExampleDataParameters.class,
            List.of(),
            List.of(
                    Port.table("Observations", "A row for each sample, time and point, with the field's value there."),
                    Port.table("Inputs", "The signals or constant parameters that drove each sample.")),
            null,
            List.of("simulation", "synthetic", "PDE"),
            "guide");

    public ExampleDataNodeFactory() {
        super(DEFINITION, ExampleDataNodeModel::new);
    }
}
