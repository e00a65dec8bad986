package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

/** The choice among models whose errors are known: one model with offsets, on samples that are its own predictions. */
class ChoiceTest {
    private static final Samples SAMPLES = Toy.samples(6, 1);
    private static final Model TRUTH = new Learner(Toy.TRAINING.with(TrainingSettings.LINEAR_PATH, false))
            .withoutVerdict()
            .train(SAMPLES)
            .model();
    private static final List<Sample> EXACT = SAMPLES.list().stream()
            .map(sample -> new Sample(
                    sample.id(),
                    0,
                    sample.inputs(),
                    sample.times(),
                    sample.frameStart(),
                    sample.coordinates(),
                    TRUTH.predict(sample)))
            .toList();

    @Test
    void aGainOnEverySampleWinsUnlessItIsSlight() {
        assertThat(choose(true, everywhere(1), everywhere(2), everywhere(0.8))).containsExactly(2);
        assertThat(choose(true, everywhere(1), everywhere(0.98))).containsExactly(0);
    }

    @Test
    void aGainThatRestsOnOneSampleDoesNot() {
        PairedErrors.Candidate usual = offsets(9, 1, 1, 1, 1, 1);
        PairedErrors.Candidate lucky = offsets(1, 1.1, 1.1, 1.1, 1.1, 1.1);
        assertThat(errors(usual, lucky).rmse(List.of(1)))
                .isLessThan(errors(usual, lucky).rmse(List.of(0)) / 3);
        assertThat(choose(true, usual, lucky)).containsExactly(0);
    }

    @Test
    void oppositeErrorsAreCombinedIfTheModelsFitTogether() {
        assertThat(choose(true, everywhere(1), everywhere(3), everywhere(-1.2))).containsExactly(0, 2);
        assertThat(choose(false, everywhere(1), everywhere(3), everywhere(-1.2)))
                .containsExactly(0);
    }

    @Test
    void theScatterOfAFewMembersIsNotCountedAgainstAModelOfMany() {
        Model two = shifted(1, 3);
        List<HeldOut> parts = List.of(new HeldOut(two, new Fold(List.of(), EXACT)));
        double whole = errors(new PairedErrors.Candidate(parts, 2)).rmse(List.of(0));
        assertThat(whole).isCloseTo(new Errors().add(two, EXACT).rmse(), withinPercentage(1e-6));
        // The mean is 2 and its variance 1, of which a mean of 16 keeps an eighth.
        assertThat(errors(new PairedErrors.Candidate(parts, 16)).rmse(List.of(0)) / whole)
                .isCloseTo(Math.sqrt((4 - 7.0 / 8) / 4), within(1e-6));
    }

    @Test
    void modelsThatHeldOutOtherSamplesAreNotPaired() {
        assertThat(PairedErrors.of(List.of(everywhere(1), offsets(1, 1, 1)))).isEmpty();
    }

    @Test
    void aCombinationOfTwoFormsIsTheirMeanWithAVerdictAndIntervalsOfItsOwn() {
        FullTraining training =
                new FullTraining(SAMPLES, SAMPLES.with(List.of()), null, Settings.of("threads=1"), TuningMonitor.NONE);
        List<FullTraining.Result> results = Stream.of(
                        "linear-path=no direct-inputs=no", "linear-path=yes latent=2 fourier-features=1")
                .map(form -> training.train(
                        Toy.TRAINING.overriddenBy(Settings.of("members=4 intervals=yes " + form)),
                        0,
                        Double.POSITIVE_INFINITY,
                        done -> {}))
                .toList();
        Model model =
                ModelFile.fromBytes(ModelFile.toBytes(training.combine(results).model()), "the model");
        Sample sample = SAMPLES.list().get(2);
        double mean = results.stream()
                .mapToDouble(result -> result.model().predict(sample)[0][20])
                .average()
                .orElseThrow();
        assertThat(model.predict(sample)[0][20]).isCloseTo(mean, within(1e-12));
        assertThat(model.hasIntervals()).isTrue();
        PairedErrors uncorrected = errors(results.stream()
                .map(result -> new PairedErrors.Candidate(result.trained().heldOut(), 2))
                .toArray(PairedErrors.Candidate[]::new));
        assertThat(model.verdict().orElseThrow().overall().heldOut())
                .isCloseTo(uncorrected.rmse(List.of(0, 1)), withinPercentage(1e-6));
    }

    private static List<Integer> choose(boolean fitTogether, PairedErrors.Candidate... candidates) {
        return Choice.of(errors(candidates), candidates.length, some -> fitTogether);
    }

    private static PairedErrors errors(PairedErrors.Candidate... candidates) {
        return PairedErrors.of(List.of(candidates)).orElseThrow();
    }

    private static PairedErrors.Candidate everywhere(double offset) {
        return offsets(offset, offset, offset, offset, offset, offset);
    }

    /** Each sample is a fold, on which the model is off by its own amount. */
    private static PairedErrors.Candidate offsets(double... bySample) {
        return new PairedErrors.Candidate(
                IntStream.range(0, bySample.length)
                        .mapToObj(i -> new HeldOut(shifted(bySample[i]), new Fold(List.of(), List.of(EXACT.get(i)))))
                        .toList(),
                1);
    }

    /** A member for each offset. The last weight is the output's bias. */
    private static Model shifted(double... offsets) {
        Member member = TRUTH.networks().get(0);
        List<Member> members = IntStream.range(0, offsets.length)
                .mapToObj(i -> {
                    double[] weights = member.weights().clone();
                    weights[weights.length - 1] += offsets[i];
                    return new Member(member.architecture(), weights);
                })
                .toList();
        return new Model(TRUTH.encoding(), TRUTH.normalization(), TRUTH.settings(), members);
    }
}
