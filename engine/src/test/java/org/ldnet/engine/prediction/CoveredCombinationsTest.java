package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.metrics.InputRanking;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.TiedInputs;
import org.ldnet.engine.training.Learner;

/** A model whose inputs moved together in training, from its file to its marks. */
class CoveredCombinationsTest {
    private static final String MARK = "combination of inputs";

    private static Prediction predict(Model model, double p, double fan) {
        return new Predictor(ModelFile.fromBytes(ModelFile.toBytes(model), "model"))
                .extras(new Extras(false, null, true))
                .predict(TiedInputs.table(new double[] {20, p, fan}), null);
    }

    private static List<String> marks(Prediction prediction) {
        MemoryTable table = MemoryTable.copyOf(prediction.table());
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, table.schema().find(Extras.OUTSIDE_COLUMN)))
                .map(mark -> Objects.requireNonNullElse(mark, ""))
                .toList();
    }

    @Test
    void aStrangeCombinationIsMarkedAndNamed() {
        Model model = TiedInputs.model();
        Prediction strange = predict(model, 25, 25);
        assertThat(marks(strange)).hasSize(10).allMatch(mark -> mark.contains(MARK));
        assertThat(strange.warnings()).anyMatch(warning -> warning.startsWith("Inputs 'p', 'fan' take a combination"));

        Prediction familiar = predict(model, 25, 18);
        assertThat(marks(familiar)).noneMatch(mark -> mark.contains("inputs"));
        assertThat(familiar.warnings()).noneMatch(warning -> warning.contains("combination"));

        assertThat(marks(predict(model, 250, 18))).allMatch(mark -> mark.startsWith("inputs") && !mark.contains(MARK));
    }

    @ParameterizedTest
    @ValueSource(strings = {"members=1 linear-path=no", "method=linear"})
    void theRankingNamesTheGroupUntilFurtherTrainingPartsIt(String settings) {
        Learner learner = new Learner(Settings.of("threads=1 latent=1 iterations=3 " + settings)).withoutVerdict();
        Samples tied = TiedInputs.samples(p -> p);
        Model first = learner.train(tied).model();
        assertThat(marks(predict(first, 38, 12))).allMatch(mark -> mark.contains(MARK));
        assertThat(InputRanking.caveats(InputRanking.of(first, tied)))
                .containsExactly(
                        "Inputs 'fan', 'p' moved together in training, so their effects cannot be told apart.");

        Samples more = SampleReader.read(
                TiedInputs.table(new double[] {20, 50, 20}, new double[] {18, 30, 15}, new double[] {22, 35, 25}),
                null,
                first.encoding());
        Model second = learner.continuing(first).train(more).model();
        for (double[] covered : new double[][] {{38, 12}, {50, 20}, {10, 10}, {40, 40}}) {
            assertThat(marks(predict(second, covered[0], covered[1]))).noneMatch(mark -> mark.contains("inputs"));
        }
        assertThat(marks(predict(second, 12, 38))).allMatch(mark -> mark.contains(MARK));
        assertThat(InputRanking.caveats(InputRanking.of(second, more))).isEmpty();
    }
}
