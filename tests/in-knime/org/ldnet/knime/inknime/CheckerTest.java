package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CheckerTest extends FlowTest {
    /** A log of three sensors, with one value of the middle one replaced. */
    private Step log(double value) throws Exception {
        Rows wide = Rows.of("time,power,T 0,T 1,T 2", 40, r -> new Object[] {
            (int) r,
            100.0 + r,
            Rows.temperature(100, r, 0),
            r == 17 ? value : Rows.temperature(100, r, 0.5),
            Rows.temperature(100, r, 1)
        });
        return flow.add(Flow.WIDE_TO_LONG)
                .in(0, flow.source(wide), 0)
                .set("space", "x")
                .set("outputs", "temperature")
                .execute();
    }

    @Test
    void cleanDataGivesAnEmptyTable() throws Exception {
        Step checker = flow.add(Flow.CHECKER).in(0, flow.source(Rows.rod()), 0).execute();

        assertThat(checker.table(0).size()).isZero();
        assertThat(checker.names(0)).contains("Finding", "Sensor", "Value");
    }

    @Test
    void namesTheWideTablesColumn() throws Exception {
        Step checker = flow.add(Flow.CHECKER).in(0, log(-9999), 0).execute();

        assertThat(checker.texts(0, "Finding")).containsExactly("placeholder");
        assertThat(checker.texts(0, "Sensor")).containsExactly("T 1");
        assertThat(checker.numbers(0, "Value")).containsExactly(-9999);
        assertThat(checker.numbers(0, "From")).containsExactly(17);
    }

    @Test
    void theLearnerLeavesASpikeOutUnlessItIsToKeepIt() throws Exception {
        Step table = log(3120);
        Step left = flow.quickLearner(table).execute();
        Step kept = flow.quickLearner(table).set("columns/keep-suspect", true).execute();

        assertThat(left.message()).contains("Left out 1 isolated spike", "3120", "'T 1'");
        assertThat(left.page()).contains("The data check has 1 finding");
        assertThat(kept.message()).contains("Kept 1 isolated spike");
        assertThat(kept.model().outputMax(0))
                .isEqualTo(left.model().outputMax(0))
                .isLessThan(330);
    }
}
