package org.ldnet.engine.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.program.StartTime;
import org.ldnet.engine.testing.Seasons;

/** A model under random inputs that change at every communication point, in an FMU and in the engine. */
final class Comparison {
    static final double TOLERANCE = 1e-11;

    /** An FMU holds the modes at its points in single precision. */
    private static final double SINGLE = 1e-6;

    private static final int STEPS = 12;

    final Fmpy.Job job;

    private final Model model;
    private final Roles roles;
    private final Random random;
    private final int points;
    private final double[][] coordinates;
    private final List<double[]> expected = new ArrayList<>();

    Comparison(Model model, FmiVersion version, boolean fromSource, Path file) throws IOException {
        this.model = model;
        roles = model.encoding().roles();
        random = new Random(model.fingerprint());
        points = roles.pointColumns().isEmpty() ? 1 : 3;
        coordinates = matrix(roles.pointColumns().size(), points, -0.9, 0.9);
        Fmus.write(model, Fmus.points(model, coordinates), version, file, !fromSource);
        job = new Fmpy.Job(file, fromSource);
        double dt = model.timeStep();
        // Steps from far shorter than the model's to far longer, then steps that end where the model reads its inputs.
        double[] anywhere = new double[STEPS + 1];
        double[] onHalfSteps = new double[STEPS + 1];
        for (int i = 1, halves = 0; i <= STEPS; i++) {
            anywhere[i] = anywhere[i - 1] + dt * Math.exp(random.nextDouble(-4, 2));
            halves += 1 + random.nextInt(3);
            onHalfSteps[i] = halves * 0.5 * dt;
        }
        addRun(anywhere, 0, model.startsFromObservations());
        job.then("reset");
        // From this start, the simulator's clock misses those times by rounding errors.
        addRun(onHalfSteps, 7.3, model.needsObservations());
    }

    private void addRun(double[] times, double start, boolean observed) {
        double[][] inputs = matrix(roles.inputs().size(), STEPS, -2, 5);
        double[][] first = matrix(roles.outputs().size(), points, -1, 2);
        job.then("initialize", start);
        double origin = Seasons.ORIGIN + 1000 * start;
        if (StartTime.isNeeded(model)) {
            job.set("start_time", origin);
        }
        for (int i = 0; observed && i < first.length * points; i++) {
            String suffix = roles.pointColumns().isEmpty() ? "" : "[" + (i % points + 1) + "]";
            job.set(roles.outputs().get(i / points) + "_start" + suffix, first[i / points][i % points]);
        }
        for (int step = 0; step < STEPS; step++) {
            for (int input = 0; input < inputs.length; input++) {
                job.set(roles.inputs().get(input), inputs[input][step]);
            }
            int known = step + 1;
            List<Signal> soFar = Arrays.stream(inputs)
                    .map(values -> new Signal(Arrays.copyOf(times, known), Arrays.copyOf(values, known), true))
                    .toList();
            Sample sample = observed
                    ? new Sample("", origin, soFar, new double[1], new int[] {0, points}, coordinates, first)
                    : Sample.unobserved(origin, soFar);
            if (step == 0) {
                job.then("read").then("start");
                expected.add(engine(sample, 0));
            }
            job.then("step", start + times[step], times[known] - times[step]).then("read");
            expected.add(engine(sample, times[known]));
        }
    }

    private double[] engine(Sample sample, double time) {
        double[] times = new double[points];
        Arrays.fill(times, time);
        return Arrays.stream(model.simulate(sample, time).evaluate(times, coordinates, points))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private double[][] matrix(int rows, int columns, double min, double max) {
        return IntStream.range(0, rows)
                .mapToObj(row -> random.doubles(columns, min, max).toArray())
                .toArray(double[][]::new);
    }

    void check(Fmpy.Result result) {
        assertThat(result.log()).doesNotContain("refused");
        assertThat(result.values()).hasNumberOfRows(expected.size());
        for (int i = 0; i < expected.size(); i++) {
            double size = Arrays.stream(expected.get(i)).map(Math::abs).max().orElseThrow();
            assertThat(result.values()[i])
                    .as("reading %s of %s", i, model.chosenSettings())
                    .containsExactly(
                            expected.get(i),
                            within((model.modes().isPresent() ? SINGLE : TOLERANCE) * Math.max(1, size)));
        }
    }
}
