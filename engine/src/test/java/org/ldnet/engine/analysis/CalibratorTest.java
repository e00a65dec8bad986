package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.HeatedBar;

class CalibratorTest {
    private static final Model EXACT = HeatedBar.withErrors(HeatedBar.model(), 1e-4, 1e-4, 1);
    private static final Table GIVEN = HeatedBar.inputs(3.3, 0, 1.9);

    /** Sixteen readings for each run, with white noise and an error that lasts for about a time unit. */
    private static MemoryTable readings(double[][] truths, double white, double lasting, Random random) {
        MemoryTable.Builder rows = HeatedBar.rows();
        double kept = Math.exp(-0.25);
        for (int run = 0; run < truths.length; run++) {
            double drift = random.nextGaussian();
            for (int i = 1; i <= 16; i++) {
                drift = kept * drift + Math.sqrt(1 - kept * kept) * random.nextGaussian();
                double exact = HeatedBar.temperature(truths[run][0], truths[run][1], i / 4.0, 0.5);
                rows.add(Integer.toString(run))
                        .addAll(i / 4.0, 0.5, exact + white * random.nextGaussian() + lasting * drift);
            }
        }
        return rows.build();
    }

    private static Answer calibrate(Model model, Table readings, String... unknown) {
        return new Calibrator(List.of(unknown), 0.9).run(model, readings, GIVEN);
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0.0001", "0.01, 0.03"})
    void theBoundsHoldTheTruthInNineTrialsOfTen(double white, double lasting) {
        Random random = new Random(1);
        double[][] truths = new double[200][];
        Arrays.setAll(truths, run -> new double[] {1.5 + 2 * random.nextDouble(), 0.8 + 0.8 * random.nextDouble()});
        Model model = HeatedBar.withErrors(HeatedBar.model(), 1e-4, lasting, 1);

        MemoryTable found = calibrate(model, readings(truths, white, lasting, random), "P", "h")
                .tables()
                .get(0);

        double[] lower = column(found, "Lower");
        double[] upper = column(found, "Upper");
        for (int input = 0; input < 2; input++) {
            int own = input;
            long held = IntStream.range(0, 200)
                    .filter(run -> lower[2 * run + own] <= truths[run][own] && truths[run][own] <= upper[2 * run + own])
                    .count();
            assertThat(held).isBetween(170L, 190L);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.03, 0.3})
    void theBoundsHoldTheTruthAsOftenWhereSensorsHaveOffsets(double size) {
        Random random = new Random(2);
        double[] truths = random.doubles(200, 1, 3.5).toArray();
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int run = 0; run < truths.length; run++) {
            for (int x = 0; x <= 1; x++) {
                double offset = size * random.nextGaussian();
                for (int i = 0; i <= 10; i++) {
                    double exact = HeatedBar.temperature(truths[run], 1.9, i / 4.0, x);
                    rows.add(Integer.toString(run)).addAll(i / 4.0, x, exact + offset + 0.03 * random.nextGaussian());
                }
            }
        }
        MemoryTable found = calibrate(EXACT, rows.build(), "P").tables().get(0);

        assertThat(IntStream.range(0, truths.length)
                        .filter(run -> found.number(run, 3) <= truths[run] && truths[run] <= found.number(run, 4))
                        .count())
                .isBetween(170L, 190L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 60})
    void anOffsetDoesNotMoveTheEstimateAndItsSensorIsNamed(int sensors) {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int sensor = 1; sensor <= sensors; sensor++) {
            double x = (double) sensor / sensors;
            for (int i = 0; i <= 10; i++) {
                rows.add("a").addAll(i / 4.0, x, HeatedBar.temperature(2, 1.9, i / 4.0, x) + (x == 1 ? 0.4 : 0));
            }
        }
        Answer answer = calibrate(EXACT, rows.build(), "P");

        assertThat(column(answer.tables().get(0), "Estimate")[0]).isCloseTo(2, within(1e-3));
        assertThat(answer.warnings()).singleElement().asString().contains("T at x = 1 lie above");
    }

    @Test
    void noReadingBoundsAnInputThatFollowedAnotherInTraining() {
        Model model = HeatedBar.withErrors(CoveredDesignsTest.TIED, 1e-4, 1e-4, 1);
        Answer answer = calibrate(model, readings(new double[][] {{2.5, 1.9}}, 0, 0, new Random(1)), "P=1..3");

        assertThat(column(answer.tables().get(0), "Lower")).containsExactly(1);
        assertThat(column(answer.tables().get(0), "Upper")).containsExactly(3);
        assertThat(answer.summary()).contains("'P' and 'h' moved together");
    }

    @Test
    void cleanReadingsGiveTheTruthWithoutAWarning() {
        Answer answer = calibrate(EXACT, readings(new double[][] {{2.5, 1.2}}, 0, 0, new Random(1)), "P", "h");

        assertThat(answer.tables().get(0).schema().names())
                .containsExactly("run", "Input", "Estimate", "Lower", "Upper");
        assertThat(column(answer.tables().get(0), "Estimate")).containsExactly(new double[] {2.5, 1.2}, within(1e-5));
        assertThat(answer.warnings()).isEmpty();
        assertThat(answer.figure().html()).contains("calibrated model");
    }

    @Test
    void inputsThatOnlyActTogetherAreNamedAndGetWideBounds() {
        Answer answer = calibrate(EXACT, readings(new double[][] {{3, 1.9}}, 0.01, 0, new Random(1)), "P", "Q");

        assertThat(answer.warnings()).anyMatch(warning -> warning.contains("cannot tell 'P' and 'Q' apart"));
        MemoryTable found = answer.tables().get(0);
        assertThat(StatUtils.sum(column(found, "Estimate"))).isCloseTo(3, within(0.02));
        assertThat(column(found, "Upper")[0] - column(found, "Lower")[0]).isGreaterThan(1.5);
    }

    @Test
    void findsASignalOnKnots() {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int i = 1; i <= 16; i++) {
            // The response to P = 1 + t / 2 with h = 1.9.
            double t = i / 4.0;
            rows.add("a").addAll(t, 0, HeatedBar.temperature(1 - 0.5 / 1.9, 1.9, t, 0) + 0.5 * t / 1.9);
        }
        MemoryTable found = calibrate(EXACT, rows.build(), "P@3").tables().get(0);

        assertThat(column(found, "t")).containsExactly(0, 2, 4);
        assertThat(column(found, "Estimate")).containsExactly(new double[] {1, 2, 3}, within(1e-4));
    }

    @Test
    void saysWhenNoValueExplainsTheReadingsAndLeavesOutAPlaceholder() {
        MemoryTable.Builder rows = HeatedBar.rows().add("a").addAll(2, 1, -9999);
        for (int i = 1; i <= 40; i++) {
            rows.add("a").addAll(i / 10.0, 0, HeatedBar.temperature(1, 0.6, i / 10.0, 0));
        }
        assertThat(calibrate(EXACT, rows.build(), "P").warnings())
                .anyMatch(warning -> warning.contains("No values of the unknown inputs explain"))
                .anyMatch(warning -> warning.contains("Left out 1 reading") && warning.contains("-9999"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "power|no input 'power'. Choose among its inputs: P, Q, h",
                "P=3..3|is empty",
                "P=4..1|lower end first",
                "P=1-3|NAME=LOW..HIGH",
                "P=2+-1|needs a range",
                "P@0|Give 1 to 30"
            })
    void refusesFromTheColumnsAlone(String unknown, String message) {
        assertThatThrownBy(() -> new Calibrator(List.of(unknown), 0.9)
                        .check(EXACT.encoding(), HeatedBar.query(1).schema(), GIVEN.schema()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
