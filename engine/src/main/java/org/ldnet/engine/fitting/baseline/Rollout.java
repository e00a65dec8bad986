package org.ldnet.engine.fitting.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.baseline.Cell;
import org.ldnet.engine.model.baseline.Perceptron;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;

/**
 * The later stages of an auto-encoder baseline: the cell runs through whole samples, and its code is held against the
 * encoder's or, end to end, decoded and held against the fields.
 */
public final class Rollout implements Objective {
    private static final int SAMPLES = 12;
    private static final int FRAMES = 48;

    private final ReducedForm form;
    private final List<ScaledFields> samples;
    private final List<double[]> targets;
    private final boolean decodes;
    private final Backend backend;

    /** For each sample, flat {@code [step][input]}. */
    private final List<double[]> inputs;

    /** A frame of the sample in some row, this share of the way through a step. */
    private record Probe(int row, int step, double share) {}

    private Rollout(
            ReducedForm form, List<ScaledFields> samples, List<double[]> targets, boolean decodes, Backend backend) {
        this.form = form;
        this.samples = samples;
        this.targets = targets;
        this.decodes = decodes;
        this.backend = backend;
        inputs = samples.stream()
                .map(one -> IntStream.range(0, steps(one))
                        .mapToObj(step -> form.inputs(one.sample().inputs(), step))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toList();
    }

    /** Against each sample's codes, flat {@code [frame][state]}. */
    public static Rollout ofCodes(ReducedForm form, List<ScaledFields> samples, List<double[]> codes, Backend backend) {
        return new Rollout(form, samples, codes, false, backend);
    }

    public static Rollout endToEnd(ReducedForm form, List<ScaledFields> samples, Backend backend) {
        return new Rollout(
                form, samples, samples.stream().map(ScaledFields::fields).toList(), true, backend);
    }

    private int steps(ScaledFields one) {
        return Architecture.steps(one.sample().horizon(), form.dt(), 0);
    }

    @Override
    public double valueAndGradient(double[] weights, RandomGenerator random, double[] gradient) {
        int rows = Math.min(SAMPLES, samples.size());
        int[] chosen = new RandomDataGenerator(random).nextPermutation(samples.size(), rows);
        int size = form.cell().stateSize();
        int latent = form.latent();
        int width = decodes ? form.width() : latent;
        List<Probe> probes = new ArrayList<>();
        double[] wanted = new double[rows * (SAMPLES * FRAMES / rows) * width];
        for (int row = 0; row < rows; row++) {
            Sample sample = samples.get(chosen[row]).sample();
            for (int i = 0; i < SAMPLES * FRAMES / rows; i++) {
                int frame = random.nextInt(sample.frames());
                double position = sample.times()[frame] / form.dt();
                System.arraycopy(targets.get(chosen[row]), frame * width, wanted, probes.size() * width, width);
                probes.add(new Probe(row, (int) position, position % 1));
            }
        }
        int steps = 1 + probes.stream().mapToInt(Probe::step).max().orElseThrow();
        Cell.Stepper cell = form.cell().bind(weights, backend);
        double[][] states = new double[steps + 1][];
        states[0] = new double[rows * size];
        List<Perceptron.Pass> passes = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            passes.add(cell.step(states[step], inputs(chosen, step), rows));
            states[step + 1] = passes.get(step).values();
        }
        double[] codes = new double[probes.size() * latent];
        Arrays.setAll(codes, i -> {
            Probe probe = probes.get(i / latent);
            int at = probe.row() * size + i % latent;
            return (1 - probe.share()) * states[probe.step()][at] + probe.share() * states[probe.step() + 1][at];
        });
        double value = decodes ? compareDecoded(weights, codes, wanted, gradient) : Objective.compare(codes, wanted);
        double[][] adjoints = new double[steps + 1][rows * size];
        for (int i = 0; i < codes.length; i++) {
            Probe probe = probes.get(i / latent);
            adjoints[probe.step()][probe.row() * size + i % latent] += (1 - probe.share()) * codes[i];
            adjoints[probe.step() + 1][probe.row() * size + i % latent] += probe.share() * codes[i];
        }
        for (int step = steps - 1; step >= 0; step--) {
            Kernels.add(adjoints[step], 1, passes.get(step).backward(adjoints[step + 1]), rows * size);
        }
        cell.addGradient(gradient);
        return value;
    }

    /** As {@link Objective#compare}, through the decoder. */
    private double compareDecoded(double[] weights, double[] codes, double[] fields, double[] gradient) {
        Perceptron decoder = new Perceptron(form.decoder(), weights, backend);
        Perceptron.Pass decoded = decoder.forward(codes, codes.length / form.latent());
        double value = Objective.compare(decoded.values(), fields);
        System.arraycopy(decoded.backward(decoded.values()), 0, codes, 0, codes.length);
        decoder.addGradient(gradient);
        return value;
    }

    /** A sample that has ended runs on with inputs of zero, and nothing reads it. */
    private double[] inputs(int[] chosen, int step) {
        int count = form.domain().inputs().size();
        double[] all = new double[chosen.length * count];
        for (int row = 0; row < chosen.length; row++) {
            double[] own = inputs.get(chosen[row]);
            if (step * count < own.length) {
                System.arraycopy(own, step * count, all, row * count, count);
            }
        }
        return all;
    }
}
