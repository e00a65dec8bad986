package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.NodeMessage;

/** What the nodes that train and check say of their results, and how they fail a workflow. */
class VerdictTest extends FlowTest {
    /** The rod, with one temperature replaced by a placeholder. */
    private Step faulty() throws Exception {
        return flow.source(Rows.of("run,time,x,power,temperature", 6 * 21 * 5, r -> {
            int run = (int) r / 105;
            int time = (int) r / 5 % 21;
            double x = r % 5 * 0.25;
            return new Object[] {
                run, time, x, 100 + 20 * run, r == 152 ? -9999 : Rows.temperature(100 + 20 * run, time, x)
            };
        }));
    }

    private Step noise() throws Exception {
        double[] values = new Random(1).doubles(600).toArray();
        return flow.source(Rows.of("run,time,power,temperature", 300, r ->
                new Object[] {"run " + r / 50, (int) r % 50, values[(int) r], values[300 + (int) r]}));
    }

    private static String failure(Step step) throws Exception {
        assertThat(step.attempt().node().getNodeContainerState().isExecuted())
                .as(step.toString())
                .isFalse();
        assertThat(step.node().getNodeMessage().getMessageType()).isEqualTo(NodeMessage.Type.ERROR);
        return step.message();
    }

    private static double number(Step step, String variable) {
        return step.variables().get(variable).getDoubleValue();
    }

    @Test
    void aShortTrainingIsJudgedByItsOwnModel() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()))
                .set("training/latent", "3")
                .set("verdict/fail-on", "weak")
                .execute();

        assertThat(learner.variables().get("verdict").getStringValue()).isEqualTo("good");
        assertThat(number(learner, "held-out-rmse")).isLessThan(0.01 * number(learner, "mean-rmse"));
        assertThat(learner.model().verdict().orElseThrow().basis()).doesNotContain("shorter training");
    }

    @Test
    void theCountOfStepsFitsTheIterationLimit() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()))
                .set("training/linear-path", "no")
                .execute();

        Matcher stop = Pattern.compile("stopped after (\\d+) steps and \\S+ s because the iteration limit")
                .matcher(learner.page());
        assertThat(stop.find()).isTrue();
        assertThat(Integer.parseInt(stop.group(1))).isEqualTo(25);
    }

    @Test
    void theTunersFiguresAgree() throws Exception {
        Step tuner = flow.add(Flow.TUNER)
                .in(0, faulty(), 0)
                .set("tuning/trials", "3")
                .set("tuning/folds", "2")
                .set("training/iterations", "12")
                .execute();

        double best = tuner.numbers(2, "RMSE")[tuner.texts(2, "State").indexOf("best")];
        assertThat(best).isPositive().isEqualTo(number(tuner, "best-rmse")).isEqualTo(number(tuner, "held-out-rmse"));
        assertThat(tuner.page()).contains("the model that was kept", "with the placeholder -9999");
    }

    @Test
    void aBadVerdictFailsTheNodeOnlyIfAskedFor() throws Exception {
        Step noise = noise();
        Step learner = flow.quickLearner(noise).set("training/iterations", "3").execute();
        assertThat(learner.message()).contains("Verdict: nothing learned");

        Step tuner = flow.add(Flow.TUNER).in(0, noise, 0).set("tuning/trials", "1");
        Step baseline = flow.add(Flow.BASELINE).in(0, noise, 0).set("training/method", "linear");
        for (Step node : new Step[] {learner, tuner, baseline}) {
            assertThat(failure(node.set("training/iterations", "3").set("verdict/fail-on", "nothing-learned")))
                    .contains("The model is rejected", "Verdict: nothing learned", "Check that the inputs");
        }
        assertThat(learner.set("verdict/fail-on", "bad").refusal()).contains("never, nothing-learned, weak");
    }

    @Test
    void cleanDataGivesNoWarningAlsoAfterAReload() throws Exception {
        Step checker = flow.add(Flow.CHECKER)
                .in(0, flow.source(Rows.rod()), 0)
                .set("fail-on-findings", true)
                .execute();

        assertThat(checker.table(0).size()).isZero();
        assertThat(checker.message()).isEmpty();
        try (Flow reloaded = flow.reopen()) {
            assertThat(reloaded.find(Flow.CHECKER).message()).isEmpty();
        }
    }

    @Test
    void findingsFailTheCheckerUntilTheirCodeIsNamed() throws Exception {
        Step table = faulty();
        Step checker = flow.add(Flow.CHECKER).in(0, table, 0).execute();
        assertThat(checker.numbers(0, "Sample")).containsExactly(1);

        assertThat(failure(checker.set("fail-on-findings", true)))
                .contains("1 finding", "'temperature' with the placeholder -9999");
        assertThat(checker.set("values/missing", "999, -9999").execute().message())
                .isEmpty();
        Step learner = flow.quickLearner(table).set("values/missing", "-9999").execute();
        assertThat(learner.message()).isEmpty();
        assertThat(learner.model().outputMin(0)).isEqualTo(300);
    }

    @Test
    void adviceNamesTheNodesOwnSettingsAndNoFlag() throws Exception {
        Step table = faulty();
        Step learner = flow.quickLearner(table).execute();

        for (Step node : new Step[] {flow.add(Flow.CHECKER).in(0, table, 0).execute(), learner}) {
            assertThat(node.message())
                    .contains("setting \"Missing value codes\"", "setting \"Keep suspect values\"")
                    .doesNotContain("--");
        }
        assertThat(learner.page()).contains("Missing value codes").doesNotContain("--missing", "--keep-suspect");
        assertThat(flow.add(Flow.NORMALIZER).in(0, table, 0).execute().message())
                .contains("Empty such cells. If this is real")
                .doesNotContain("--");
    }
}
