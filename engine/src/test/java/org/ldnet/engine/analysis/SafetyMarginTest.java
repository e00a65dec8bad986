package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.selection.Assessment;
import org.ldnet.engine.testing.HeatedBar;

/** The margin of an output that is learned as its logarithm. Here that logarithm is the bar's temperature. */
class SafetyMarginTest {
    /** What one unit of power adds to the logarithm by the end, with h = 1. */
    private static final double RISE = HeatedBar.temperature(1, 1, HeatedBar.DURATION, 0);
    /** Student's 95% quantile for ten runs. */
    private static final double QUANTILE = 1.8125;

    /** The bar's member, with the logarithm moved by a constant. */
    private static Member member(double moved) {
        Member bar = HeatedBar.model().networks().get(0);
        Domain plain = HeatedBar.model().domain();
        Domain domain = new Domain(
                plain.axes(),
                plain.inputs(),
                List.of(new Domain.Column("T", Math.exp(-1), Math.exp(5), 0, 1, true, false)),
                plain.horizon(),
                plain.anchors(),
                plain.coverage());
        double[] weights = bar.weights().clone();
        weights[weights.length - 1] = moved;
        return new Member(new Architecture(bar.architecture().spec(), domain), weights);
    }

    private static List<ErrorModel> lasting(double deviation) {
        return List.of(
                new ErrorModel(1e-12, new double[] {deviation * deviation, 0}, new double[] {1, 1}, 4, new double[4]));
    }

    /** As if ten held-out runs had shown this error of the logarithm. The error in the output's unit must not count. */
    private static Model measured(double error, Member... members) {
        Model bar = HeatedBar.model();
        Model model = new Model(bar.encoding(), bar.normalization(), bar.settings(), List.of(members))
                .with(new Model.Diagnostics(
                        new double[0][], List.of(), lasting(7), new ForecastErrors(0, lasting(0.01))));
        return model.with(
                Assessment.unchecked(model, "").with(List.of(new QuantityErrors(10, error, error, error, error))),
                null);
    }

    private static Answer mostOrLeastPower(Model model, String limit) {
        return new DesignOptimizer(List.of("P"), "P", limit.contains("<"), List.of(limit), null, false)
                .run(model, HeatedBar.query(40), HeatedBar.inputs(1, 0, 1));
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 0.05", "1, 40, 0.05", "-1, 3, 0.05", "1, 40, 0.7", "-1, 3, 0.7", "1, 40, 1.4", "-1, 3, 1.4"})
    void theMarginIsAFactorOnEitherSide(int sign, double limit, double error) {
        Answer answer = mostOrLeastPower(measured(error, member(0)), (sign > 0 ? "max(T) <= " : "max(T) >= ") + limit);

        double safe = limit * Math.exp(-sign * QUANTILE * error);
        assertThat(answer.tables().get(1).text(1, 2)).isEqualTo("yes");
        assertThat(column(answer.tables().get(0), "Value")[0]).isCloseTo(Math.log(safe) / RISE, within(1e-3));
        assertThat(column(answer.tables().get(1), "Margin")[1])
                .isCloseTo(Math.abs(limit - safe), withinPercentage(0.5));
    }

    @Test
    void theMembersSpreadCountsAsAShareOfThePrediction() {
        Answer answer = mostOrLeastPower(measured(0.05, member(-0.1), member(0.1)), "max(T) <= 40");

        assertThat(column(answer.tables().get(1), "Reached")[1])
                .isCloseTo(40 / Math.exp(QUANTILE * Math.hypot(0.05, Math.tanh(0.1))), withinPercentage(0.1));
    }
}
