package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NormalizerTest extends FlowTest {
    private Step normalizer(Step table) throws Exception {
        return flow.add(Flow.NORMALIZER).in(0, table, 0);
    }

    @Test
    void scalesOnItsDefaultsAndKeepsKeysAndTime() throws Exception {
        Step source = flow.source(Rows.rod());
        Step normalizer = normalizer(source);
        assertThat(normalizer.message()).contains("guessed", "Coordinates: x", "Inputs: power", "Outputs: temperature");
        normalizer.execute();

        for (String column : List.of("x", "power", "temperature")) {
            assertThat(Arrays.stream(normalizer.numbers(0, column)).min().orElseThrow())
                    .isCloseTo(-1, within(1e-12));
            assertThat(Arrays.stream(normalizer.numbers(0, column)).max().orElseThrow())
                    .isCloseTo(1, within(1e-12));
        }
        assertThat(normalizer.cells(0, "time")).isEqualTo(source.cells(0, "time"));
        assertThat(normalizer.keys(0)).isEqualTo(source.keys(0));
        assertThat(normalizer.out(2).getSummary()).isEqualTo("Normalisation (min-max) of x, power, temperature");
    }

    @Test
    void scalesNewDataAsTheTrainingData() throws Exception {
        Step fitted = normalizer(flow.source(Rows.rod()));
        Step applied =
                normalizer(flow.source(Rows.rod().first(105))).in(2, fitted, 2).execute();

        assertThat(applied.numbers(0, "temperature")).isEqualTo(Arrays.copyOf(fitted.numbers(0, "temperature"), 105));
    }

    @Test
    void convertsBackExactlyAndOnlyOnce() throws Exception {
        Step source = flow.source(Rows.rod());
        Step fitted = normalizer(source).set("normalization", "three-sigma");
        Step back = normalizer(fitted).in(2, fitted, 2).set("invert", true);
        Step again = normalizer(back).in(2, fitted, 2).set("invert", true).execute();

        assertThat(back.numbers(0, "temperature")).isEqualTo(source.numbers(0, "temperature"));
        assertThat(again.numbers(0, "temperature")).isEqualTo(source.numbers(0, "temperature"));
    }

    @Test
    void convertsBackATableThatHasForgottenItsScales() throws Exception {
        Step source = flow.source(Rows.rod());
        Step fitted = normalizer(source).execute();
        double[] scaled = fitted.numbers(0, "temperature");
        Step bare = flow.source(Rows.of("temperature", scaled.length, r -> new Object[] {scaled[(int) r]}));

        Step back = normalizer(bare).in(2, fitted, 2).set("invert", true).execute();
        assertThat(back.numbers(0, "temperature")).isEqualTo(source.numbers(0, "temperature"));
    }

    @Test
    void aColumnThatKnimesNormalizerChangedIsRefused() throws Exception {
        Step twice = flow.add(Flow.KNIME_NORMALIZER).in(0, normalizer(flow.source(Rows.rod())), 0);
        new Dialog(twice).apply();

        assertThat(flow.quickLearner(twice).attempt().message()).contains("was changed after the Data Normalizer");
    }

    private Step concatenate(Step first, Step second) throws Exception {
        return flow.add(Flow.CONCATENATE).in(0, first, 0).in(1, second, 0);
    }

    @Test
    void tablesWithDifferentScalesAreRefusedOnceConcatenated() throws Exception {
        Step both = concatenate(
                normalizer(flow.source(Rows.rod())),
                normalizer(flow.source(Rows.rod().first(315))));

        assertThat(flow.quickLearner(both).attempt().message()).contains("normalised with different scales");
    }

    @Test
    void aNormalisedTableConcatenatedWithAPlainOneIsRefusedInEitherOrderAndOnceReopened() throws Exception {
        Step plain = flow.source(Rows.rod());
        Step scaled = normalizer(plain);
        Step back = normalizer(scaled).in(2, scaled, 2).set("invert", true);
        String fault = "joins a normalised table with one that is not";

        for (Step both : List.of(concatenate(scaled, plain), concatenate(plain, scaled), concatenate(back, scaled))) {
            assertThat(flow.quickLearner(both).attempt().message()).contains(fault);
        }
        try (Flow reopened = flow.reopen()) {
            assertThat(reopened.quickLearner(reopened.find(Flow.CONCATENATE))
                            .attempt()
                            .message())
                    .contains(fault);
        }
        assertThat(flow.quickLearner(concatenate(back, plain)).execute().model().outputMin(0))
                .isCloseTo(300, within(1e-9));
    }

    @Test
    void rowsThatWereOnlySplitOrConcatenatedKeepTheirUnits() throws Exception {
        Step fitted = normalizer(flow.source(Rows.rod()));
        Step part = flow.add(Flow.SPLITTER).in(0, fitted, 0);
        Step both =
                concatenate(part, normalizer(flow.source(Rows.rod().first(105))).in(2, fitted, 2));

        for (Step table : List.of(part, both)) {
            assertThat(flow.quickLearner(table).execute().model().outputMin(0)).isCloseTo(300, within(1e-9));
        }
    }

    @Test
    void guessesAgainWhenTheInputsAreConnected() throws Exception {
        Step data = flow.add(Flow.EXAMPLE_DATA).set("samples", 3);
        Step normalizer = normalizer(data).in(1, data, 1);
        assertThat(normalizer.message()).contains("Inputs: amplitude, phase");

        normalizer.execute();
        assertThat(Arrays.stream(normalizer.numbers(1, "phase")).max().orElseThrow())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void passesAnEmptyTableThrough() throws Exception {
        assertThat(normalizer(flow.source(Rows.rod().first(0)))
                        .execute()
                        .table(0)
                        .size())
                .isZero();
    }

    @Test
    void refusesWhatCannotWork() throws Exception {
        Step source = flow.source(Rows.rod());
        assertThat(normalizer(source).set("invert", true).refusal()).contains("no normalisation to undo");
        assertThat(normalizer(source).set("normalization", "log").refusal()).contains("\"log\"", "min-max");
        Step other = flow.source(Rows.of("a", 1, r -> new Object[] {1}));
        assertThat(normalizer(other).in(2, normalizer(source), 2).refusal())
                .contains("none of the columns", "temperature");
    }
}
