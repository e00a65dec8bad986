package org.ldnet.guard;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.Ldnet;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * One training of the guard. Training runs follow sums of waves. Test runs follow ramps between random levels, and last
 * twice as long. The seed fixes the data and the training.
 */
record Problem(Plant plant, int runs, int seed) {
    private static final int RUN_STEPS = 40;
    private static final int RECORD_STEPS = 320;
    private static final int TEST_RUNS = 4;
    private static final int MOTION_STEPS = 20;

    /** The noise's deviation, as a share of the training field's. */
    private static final double NOISE = 0.02;

    /** Trains with these settings and the seed, and scores noisy test runs. */
    Outcome solve(TrainingSettings settings) {
        Random random = new Random(1000L * seed + runs);
        int steps = runs == 1 ? RECORD_STEPS : RUN_STEPS;
        double[] motion = motion(random);
        List<double[]> training = Stream.generate(
                        () -> plant == Plant.FRICTION ? repeated(motion, steps, random) : waves(steps, random))
                .limit(runs)
                .toList();
        List<double[]> test = Stream.generate(() -> plant == Plant.FRICTION
                        ? repeated(motion(random), 2 * steps, random)
                        : ramps(2 * steps, random))
                .limit(TEST_RUNS)
                .toList();
        double noise = plant == Plant.NOISE ? 1 : NOISE * deviation(training);

        Ldnet ldnet = new Ldnet(ReadOptions.DEFAULT, warning -> {});
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(plant.points > 1 ? List.of("x") : List.of())
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        double start = processorSeconds();
        Model model = ldnet.train(table(training, noise, random), null, roles, settings.withText("seed", "" + seed));
        double seconds = processorSeconds() - start;
        double error = ldnet.score(model, ldnet.predict(model, table(test, noise, random)))
                .overall()
                .get(Metric.RMSE);
        Verdict verdict = model.verdict().orElseThrow();
        return new Outcome(
                this,
                error / noise,
                verdict.overall().heldOut() / noise,
                verdict.expected() / noise,
                verdict.grade().text(),
                seconds);
    }

    private static double[] waves(int steps, Random random) {
        double[] input = new double[steps + 1];
        for (int wave = 0; wave < 8; wave++) {
            double period = 6 * Math.pow(16, random.nextDouble());
            double phase = random.nextDouble(2 * Math.PI);
            Arrays.setAll(input, t -> input[t] + 0.25 * Math.sin(2 * Math.PI * t / period + phase));
        }
        return input;
    }

    private static double[] ramps(int steps, Random random) {
        double[] input = new double[steps + 1];
        double level = 0;
        for (int t = 0, next = 0; t <= steps; t++) {
            if (t == next) {
                level = random.nextDouble(-0.8, 0.8);
                next += random.nextInt(4, 24);
            }
            input[t] = t == 0 ? level : input[t - 1] + Math.max(-0.3, Math.min(0.3, level - input[t - 1]));
        }
        return input;
    }

    /** One period of a push there and back. */
    private static double[] motion(Random random) {
        double[] motion = new double[MOTION_STEPS];
        for (int harmonic : new int[] {1, 3}) {
            double size = random.nextDouble(0.5, 0.8) / Math.sqrt(harmonic);
            double phase = random.nextDouble(2 * Math.PI);
            Arrays.setAll(motion, t -> motion[t] + size * Math.sin(2 * Math.PI * harmonic * t / MOTION_STEPS + phase));
        }
        return motion;
    }

    /** A controller never repeats itself exactly. */
    private static double[] repeated(double[] motion, int steps, Random random) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(t -> motion[t % MOTION_STEPS] + 0.03 * random.nextGaussian())
                .toArray();
    }

    private double deviation(List<double[]> inputs) {
        double[] values = inputs.stream()
                .flatMap(input -> Arrays.stream(plant.solve(input)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    }

    private Table table(List<double[]> inputs, double noise, Random random) {
        MemoryTable.Builder table = MemoryTable.builder(
                plant.key(),
                Stream.of("run", "t", "x", "u", "y").map(Column::number).toArray(Column[]::new));
        for (int run = 0; run < inputs.size(); run++) {
            double[][] field = plant.solve(inputs.get(run));
            for (int t = 0; t < field.length; t++) {
                for (int x = 0; x < plant.points; x++) {
                    table.addAll(run, t, x, inputs.get(run)[t], field[t][x] + noise * random.nextGaussian());
                }
            }
        }
        return table.build();
    }

    private static double processorSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
}
