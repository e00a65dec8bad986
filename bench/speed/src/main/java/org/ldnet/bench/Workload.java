package org.ldnet.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A test case with the paper's networks, as all contestants train it.
 *
 * @param trainingPoints per time in the training data, as in the paper; 0 for the case's own number
 * @param subsetPoints per time in the fixed subset that a loss is taken on
 */
record Workload(TestCase testCase, int samples, int trainingPoints, int subsetPoints, TrainingSettings settings) {
    private static final String COMMON = "members=1 leak=no average-inputs=yes shared-range=yes graded-penalty=no ";

    static Workload named(String name) {
        TestCase testCase = TestCase.named(name);
        return switch (testCase) {
            case ADR_1A ->
                of(
                        testCase,
                        100,
                        0,
                        2,
                        "latent=2 dynamics=9,9 reconstruction=11,11 direct-inputs=no dt=0.05 dt-ref=0.5 alpha=0");
            case ALIEV_PANFILOV ->
                of(
                        testCase,
                        100,
                        20,
                        1,
                        "latent=12 dynamics=8 reconstruction=17,17,17,17,17 direct-inputs=no dt=1 dt-ref=205 equilibrium=0 alpha=1e-4");
            case CAVITY ->
                of(
                        testCase,
                        80,
                        0,
                        6,
                        "latent=10 dynamics=19,19,19 reconstruction=28,28,28,28,28 direct-inputs=yes dt=0.2 dt-ref=9.2 alpha=0");
            case ADR_1B, ADR_1C, BEAM, WAKE ->
                throw new IllegalArgumentException(name + " is not part of this benchmark");
        };
    }

    private static Workload of(TestCase testCase, int samples, int points, int subsetPoints, String pairs) {
        Map<String, String> texts = Pattern.compile(" ")
                .splitAsStream(COMMON + pairs)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return new Workload(testCase, samples, points, subsetPoints, TrainingSettings.fromMap(texts));
    }

    Samples simulate(int count, long seed, int points) {
        return ExampleData.builder(testCase)
                .samples(count)
                .seed(seed)
                .points(points)
                .build()
                .read();
    }

    Architecture architecture(Samples subset) {
        return new Architecture(settings, Domain.of(subset, Normalization.fit(subset, Normalization.Method.MIN_MAX)));
    }

    /** Simulating takes longer than most measurements, so each process reads the samples that the first one wrote. */
    static void store(Samples samples, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            new Gson().toJson(samples.list(), out);
        }
    }

    Samples load(Path file) throws IOException {
        try (Reader in = Files.newBufferedReader(file)) {
            return new Samples(
                    Encoding.of(testCase.roles()), List.of(new Gson().fromJson(in, Sample[].class)), List.of());
        }
    }
}
