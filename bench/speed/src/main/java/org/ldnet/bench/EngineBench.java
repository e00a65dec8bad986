package org.ldnet.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.loss.Batch;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.PenalizedLoss;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;

/** One measurement of the engine, printed as JSON: {@code CASE FOLDER prepare|gradient THREADS|predict THREADS|train SECONDS}. */
public final class EngineBench {
    private static final int TEST_SAMPLES = 40;
    private static final int TEST_POINTS = 10;

    /** The peers predict for as many samples, and as many points at each time. */
    private static final int QUERY_SAMPLES = 16;

    private static final int QUERY_POINTS = 100;
    private static final double WARM_UP_SECONDS = 3;
    private static final double MEASURED_SECONDS = 2;

    private final Workload workload;
    private final Path folder;

    private EngineBench(Workload workload, Path folder) {
        this.workload = workload;
        this.folder = folder;
    }

    public static void main(String[] words) throws IOException {
        EngineBench bench = new EngineBench(Workload.named(words[0]), Path.of(words[1]));
        Map<String, Double> result =
                switch (words[2]) {
                    case "prepare" -> bench.prepare();
                    case "gradient" -> bench.gradient(Integer.parseInt(words[3]));
                    case "predict" -> bench.predict(Integer.parseInt(words[3]));
                    case "train" -> bench.train(Double.parseDouble(words[3]));
                    default -> throw new IllegalArgumentException("There is no measurement " + words[2]);
                };
        System.out.println(new Gson().toJson(result));
    }

    private Map<String, Double> prepare() throws IOException {
        Samples subset = workload.simulate(workload.samples(), 1, workload.subsetPoints());
        Samples test = workload.simulate(TEST_SAMPLES, 2, TEST_POINTS);
        Workload.store(subset, folder.resolve("subset.json"));
        Workload.store(test, folder.resolve("test.json"));
        Workload.store(
                workload.simulate(workload.samples(), 1, workload.trainingPoints()), folder.resolve("training.json"));
        Architecture architecture = workload.architecture(subset);
        double[] weights = architecture.initialWeights(new MersenneTwister(1));
        double[] gradient = new double[weights.length];
        try (Workers workers = new Workers(1, () -> false)) {
            double loss = problem(architecture, subset, workers).valueAndGradient(weights, gradient);
            Files.writeString(
                    folder.resolve("problem.json"),
                    new Gson().toJson(PeerProblem.of(architecture, subset, test, weights, loss, gradient)));
        }
        return Map.of("rows", (double) subset.rows(), "weights", (double) weights.length);
    }

    private static PenalizedLoss problem(Architecture architecture, Samples subset, Workers workers) {
        Criterion criterion = new Criterion(architecture);
        Batch all = new Sampler(criterion, subset.list())
                .draw(Integer.MAX_VALUE, Integer.MAX_VALUE, new MersenneTwister(1));
        double alpha = architecture.settings().value(TrainingSettings.ALPHA);
        return new PenalizedLoss(new Loss(criterion, workers).of(all), architecture.penalties(alpha, alpha));
    }

    private Map<String, Double> gradient(int threads) throws IOException {
        Samples subset = workload.load(folder.resolve("subset.json"));
        Architecture architecture = workload.architecture(subset);
        double[] weights = architecture.initialWeights(new MersenneTwister(1));
        double[] gradient = new double[weights.length];
        try (Workers workers = new Workers(threads, () -> false)) {
            PenalizedLoss problem = problem(architecture, subset, workers);
            return Map.of("seconds", medianSeconds(() -> {
                // The loss remembers the trajectories of weights that it has just seen.
                weights[0] += 1e-9;
                problem.valueAndGradient(weights, gradient);
            }));
        }
    }

    private Map<String, Double> predict(int threads) throws IOException {
        Samples subset = workload.load(folder.resolve("subset.json"));
        Architecture architecture = workload.architecture(subset);
        Model model = new Model(
                subset.encoding(),
                Normalization.fit(subset, Normalization.Method.MIN_MAX),
                workload.settings(),
                List.of(new Member(architecture, architecture.initialWeights(new MersenneTwister(1)))));
        Sample first = subset.list().get(0);
        double[] times = IntStream.range(0, QUERY_POINTS * first.frames())
                .mapToDouble(row -> first.times()[row / QUERY_POINTS])
                .toArray();
        double[][] places = Arrays.stream(first.coordinates())
                .map(axis -> IntStream.range(0, times.length)
                        .mapToDouble(row -> axis[row % QUERY_POINTS])
                        .toArray())
                .toArray(double[][]::new);
        double[][][] results = new double[QUERY_SAMPLES][][];
        try (Workers workers = new Workers(threads, () -> false)) {
            double seconds = medianSeconds(() -> workers.run(
                    QUERY_SAMPLES,
                    (i, worker) -> results[i] = model.simulate(subset.list().get(i), first.horizon())
                            .evaluate(times, places, times.length)));
            return Map.of("points_per_second", (double) results.length * results[0][0].length / seconds);
        }
    }

    /** The clock covers all that the learner does, but not the loading of data and libraries, as for the peers. */
    private Map<String, Double> train(double seconds) throws IOException {
        Samples training = workload.load(folder.resolve("training.json"));
        Backend.best();
        Stopwatch watch = new Stopwatch();
        Model model = new Learner(workload.settings().with(TrainingSettings.SECONDS, seconds))
                .withoutVerdict()
                .train(training)
                .model();
        watch.stop();
        Samples test = workload.load(folder.resolve("test.json"));
        double squares = 0;
        for (Sample sample : test.list()) {
            double[][] predicted = model.predict(sample);
            for (int output = 0; output < predicted.length; output++) {
                squares += Math.pow(MathArrays.distance(predicted[output], sample.outputs()[output]), 2);
            }
        }
        double range = workload.architecture(workload.load(folder.resolve("subset.json")))
                .domain()
                .errorScales(true)[0];
        return watch.with(Math.sqrt(squares / (double) test.rows()) / range);
    }

    private static double medianSeconds(Runnable work) {
        DescriptiveStatistics times = new DescriptiveStatistics();
        for (double length : new double[] {WARM_UP_SECONDS, MEASURED_SECONDS}) {
            times.clear();
            for (double spent = 0; spent < length; spent = times.getSum()) {
                long start = System.nanoTime();
                work.run();
                times.addValue((System.nanoTime() - start) / 1e9);
            }
        }
        return times.getPercentile(50);
    }
}
