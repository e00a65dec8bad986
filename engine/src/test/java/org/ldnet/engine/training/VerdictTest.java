package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.metrics.MeanField;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.Verdict.Grade;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

class VerdictTest {
    private static final String SMALL = LearnerTest.SMALL + "threads=1 ";
    private static final double DAY = 86_400;

    private final Samples waves = Fields.waves(12, 1);

    @ParameterizedTest
    @ValueSource(
            strings = {"members=3 iterations=20", "members=1 iterations=40", "alpha=1e-6 iterations=40", "method=pod"})
    void aFieldThatIsLearnedIsGoodAndItsErrorIsLikeThatOnNewSamples(String options) {
        // Not linear, or the linear model would be exact.
        Fields.Shape bent = (s, x) -> new double[] {(s + 0.5 * s * s) * Math.sin(3 * x[0])};
        TrainingResult result = train(Fields.of(12, 1, 6, bent, false, 1), options);
        Verdict verdict = result.verdict();
        assertThat(verdict.grade()).as(verdict.summary()).isEqualTo(Grade.GOOD);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("Verdict"));
        assertThat(verdict.overall().heldOut())
                .isGreaterThan(Fields.rmse(result.model(), Fields.of(12, 1, 6, bent, false, 2), 0) / 5);
        assertThat(verdict.basis()).doesNotContain("second, shorter training");
        assertThat(ModelFile.fromBytes(ModelFile.toBytes(result.model()), "").verdict())
                .contains(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "12, members=3",
        "12, members=1",
        "12, alpha=0",
        "5, method=pod",
        "1, members=3",
        "1, members=1",
        "2, alpha=0",
        "1, method=pod",
        "6, method=ae-ode iterations=1"
    })
    void pureNoiseGivesNothingLearned(int count, String options) {
        Random random = new Random(1);
        TrainingResult result = train(
                Fields.of(count, 1, 20, (s, x) -> new double[] {random.nextGaussian()}, false, 1),
                "iterations=15 " + options);
        assertThat(result.verdict().grade()).isEqualTo(Grade.NOTHING_LEARNED);
        assertThat(result.verdict().overall().mean()).isBetween(0.6, 1.4);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("nothing learned"));
    }

    @ParameterizedTest
    @CsvSource({"dt-ref=5 leak=yes, '(dt-ref, leak)'", "linear-path=no, (linear-path)", "optimizer=adam, (optimizer)"})
    void theAdviceNamesTheSettingsThatTurnedTheLinearPathOff(String options, String named) {
        Samples runs = Systems.of(IntStream.range(0, 4)
                .mapToObj(seed ->
                        Systems.run("run" + seed, Systems.SPRING, List.of(Systems.noise(new Random(seed), 80, 1)), 80))
                .toList());
        Function<String, Verdict> verdict =
                more -> new Learner(Settings.of("threads=1 members=2 latent=2 iterations=3 " + options + more))
                        .train(runs)
                        .verdict();
        assertThat(verdict.apply("").advice()).contains(named, "Try linear-path yes.");
        assertThat(verdict.apply(" linear-path=yes").advice()).doesNotContain("Try linear-path");
    }

    @Test
    void anExactLinearModelMakesARoughModelWeakButNotAVeryCloseOne() {
        Verdict rough = train(waves, "members=2 iterations=10").verdict();
        Verdict close = train(waves, "alpha=0 iterations=100").verdict();
        assertThat(rough.advice()).as(rough.summary()).startsWith("The linear model is clearly better.");
        assertThat(close.overall().heldOut()).isGreaterThan(2 * close.overall().linear());
        assertThat(close.grade()).as(close.summary()).isEqualTo(Grade.GOOD);
    }

    @Test
    void aModelThatGotNoStepsHasLearnedNothing() {
        Verdict verdict = train(waves, "seconds=1e-9").verdict();
        assertThat(verdict.grade()).isEqualTo(Grade.NOTHING_LEARNED);
        assertThat(verdict.overall().heldOut()).isNaN();
    }

    @Test
    void anOutputWithLargeValuesDoesNotHideOneThatWasNotLearned() {
        Random random = new Random(1);
        Samples samples = Fields.of(12, 1, 6, (s, x) -> new double[] {1000 * s, random.nextGaussian()}, false, 1);
        TrainingResult result = train(samples, "members=2 iterations=15");
        assertThat(result.verdict().overall().heldOut())
                .isLessThan(result.verdict().overall().mean() / 2);
        assertThat(result.verdict().grade()).isEqualTo(Grade.WEAK);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("weak") && warning.contains("for b."));
    }

    @Test
    void aValidationTableScoresTheModelItselfAndTheMeanField() {
        Samples validation = Fields.waves(5, 2);
        TrainingResult result =
                learner("alpha=0 iterations=10").validation(validation).train(waves);
        Errors ofMean = new Errors();
        validation
                .list()
                .forEach(sample ->
                        ofMean.add(result.model(), sample, MeanField.fit(waves).predict(sample)));
        assertThat(result.verdict().overall().heldOut())
                .isCloseTo(Fields.rmse(result.model(), validation, 0), withinPercentage(1e-6));
        assertThat(result.verdict().overall().mean()).isBetween(0.9 * ofMean.rmse(), 1.000001 * ofMean.rmse());
    }

    @ParameterizedTest
    @CsvSource({"members=12, 24", "members=1, 15"})
    void aRecordIsJudgedByItsEndWhereGapsAreEasy(String options, int last) {
        // The response changes sign for the last sixth, which nothing before it can tell.
        Samples record = record(60, 0.2, time -> (time < 10 ? 1 : -1) * Math.sin(time), false);
        Verdict verdict = train(record, "iterations=12 " + options).verdict();
        assertThat(verdict.basis()).contains(last + " observations at the end of the record");
        assertThat(verdict.grade()).isNotEqualTo(Grade.GOOD);
    }

    @Test
    void aLuckyEndDoesNotHideTheErrorsBeforeIt() {
        Random random = new Random(1);
        Samples record = record(
                200, 0.2, time -> Math.tanh(3 * Math.sin(time)) + (time < 31 ? 0.7 * random.nextGaussian() : 0), false);
        Verdict verdict = train(record, "members=5 iterations=12").verdict();
        assertThat(verdict.overall().heldOut()).isGreaterThan(0.4);
    }

    @Test
    void theMeanFieldOfADatedRecordFollowsTheSeasons() {
        Samples record = record(200, 7 * DAY, time -> 10 * Math.sin(2 * Math.PI * time / (365.25 * DAY)), true);
        assertThat(train(record, "dt=auto dt-ref=auto method=pod")
                        .verdict()
                        .overall()
                        .mean())
                .isLessThan(1.5);
    }

    @Test
    void aContinuedModelIsNotJudgedOnSamplesThatItHasSeen() {
        Learner more = learner("iterations=10")
                .continuing(train(waves, "members=1 iterations=20").model());
        assertThat(more.train(waves).verdict().basis()).contains("second, shorter training");
        assertThat(more.train(Fields.waves(12, 2)).verdict().basis()).doesNotContain("shorter");
    }

    @Test
    void aStoppedTrainingThatScoredNothingIsNeverGood() {
        AtomicInteger asked = new AtomicInteger();
        TrainingResult result = learner("threads=1")
                .monitor(new TrainingMonitor() {
                    @Override
                    public boolean stopRequested() {
                        return asked.incrementAndGet() > 200;
                    }
                })
                .train(waves);

        assertThat(result.trainingError()).isFinite();
        assertThat(result.verdict().grade()).isEqualTo(Grade.WEAK);
        assertThat(result.verdict().overall().heldOut()).isNaN();
    }

    /** One record without coordinates, driven by sin(time). */
    private static Samples record(int frames, double step, DoubleUnaryOperator output, boolean dates) {
        MemoryTable.Builder table = MemoryTable.builder(
                "record", dates ? Column.dateTime("t") : Column.number("t"), Column.number("u"), Column.number("a"));
        for (int frame = 0; frame < frames; frame++) {
            table.addAll(frame * step, Math.sin(frame * step), output.applyAsDouble(frame * step));
        }
        return SampleReader.read(
                table.build(),
                null,
                Roles.builder()
                        .time("t")
                        .inputs(List.of("u"))
                        .outputs(List.of("a"))
                        .build());
    }

    private static Learner learner(String options) {
        return new Learner(Settings.of(SMALL + options));
    }

    private static TrainingResult train(Samples samples, String options) {
        return learner(options).train(samples);
    }
}
