package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Course;
import org.ldnet.engine.training.TrainingJob;

class SearchSpaceTest {
    private static final Samples FINE = Fields.of(4, 1, 24, Fields.WAVE, false, 1);

    @Test
    void theFirstTrialsChangeOneThingEach() {
        assertThat(proposals("", FINE).subList(0, 4))
                .extracting(values -> String.join(" ", values.keySet()))
                .containsExactly("linear-path", "latent", "direct-inputs", "fourier-features");
    }

    @Test
    void proposalsStayNearTheDefaultsAndLeaveTheRegularisationOpen() {
        List<Map<String, Double>> proposals = proposals("", FINE);
        assertThat(proposals).allSatisfy(values -> {
            assertThat(values.keySet()).noneMatch(key -> key.startsWith("alpha"));
            assertThat(values.getOrDefault("latent", 4.0)).isBetween(2.0, 8.0);
            assertThat(values.getOrDefault("reconstruction-neurons", 10.0)).isBetween(7.0, 15.0);
        });
        assertThat(proposals)
                .filteredOn(values -> values.getOrDefault("linear-path", 0.0) == 1)
                .hasSizeGreaterThan(5)
                .noneMatch(values -> values.containsKey("dt-ref"));
    }

    @Test
    void whatTheUserGivesIsNotSearched() {
        assertThat(proposals("leak=yes fourier-features=2", FINE))
                .noneMatch(values -> values.containsKey("linear-path") || values.containsKey("fourier-features"));
    }

    @Test
    void aFewSensorsGetNoFourierFeatures() {
        assertThat(proposals("", Toy.samples(4, 1)))
                .allMatch(values -> values.getOrDefault("fourier-features", 0.0) == 0);
    }

    private static List<Map<String, Double>> proposals(String settings, Samples samples) {
        TrainingSettings given = Settings.of("seed=1 " + settings);
        TuningSettings tuning = TuningSettings.defaults();
        Course course = new Course(
                new TrainingJob(given, samples, samples.with(List.of()), null, null, new HashSet<>()),
                OptionalInt.empty());
        SearchSpace space = new SearchSpace(tuning, TrialSpecs.of(tuning, course.specs(), course.first()), samples);
        Random random = new Random(1);
        return IntStream.range(2, 40)
                .mapToObj(trial -> space.values(
                        trial,
                        space.axes().stream()
                                .mapToDouble(axis -> axis.value(random.nextDouble()))
                                .toArray()))
                .toList();
    }
}
