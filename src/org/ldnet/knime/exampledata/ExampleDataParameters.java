package org.ldnet.knime.exampledata;

import java.util.Arrays;
import java.util.List;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;

@LoadDefaultsForAbsentFields
final class ExampleDataParameters implements NodeParameters {
    @Widget(title = "Case", description = "Which case to simulate.")
    @ChoicesProvider(Cases.class)
    @Persist(configKey = "case")
    String testCase = TestCase.ADR_1B.id();

    @Widget(title = "Samples", description = ExampleData.SAMPLES_HELP)
    int samples = ExampleData.DEFAULT_SAMPLES;

    @Widget(title = "Random seed", description = ExampleData.SEED_HELP)
    long seed = ExampleData.DEFAULT_SEED;

    @Widget(title = "Points per time", description = ExampleData.POINTS_HELP)
    @Advanced
    int points;

    @Widget(title = "Points on a grid", description = ExampleData.GRID_HELP)
    @Advanced
    boolean grid;

    @Widget(title = "Last time", description = ExampleData.HORIZON_HELP)
    @Advanced
    double horizon;

    @Widget(title = "Highest frequency", description = ExampleData.FMAX_HELP)
    @Advanced
    double fmax = ExampleData.DEFAULT_FMAX;

    ExampleData.Builder builder() {
        return ExampleData.builder(TestCase.named(testCase))
                .samples(samples)
                .seed(seed)
                .points(points)
                .grid(grid)
                .horizon(horizon)
                .fmax(fmax);
    }

    static final class Cases implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Arrays.stream(TestCase.values())
                    .map(testCase -> new StringChoice(testCase.id(), testCase.id() + ": " + testCase.description()))
                    .toList();
        }
    }
}
