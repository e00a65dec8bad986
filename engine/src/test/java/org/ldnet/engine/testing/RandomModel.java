package org.ldnet.engine.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/** Ragged samples with gaps, and a network of random shape, options and weights for them. */
public record RandomModel(Samples samples, Normalization normalization, Architecture architecture, double[] weights) {

    public static RandomModel of(long seed) {
        Random random = new Random(seed);
        int axes = random.nextInt(4);
        int outputs = axes > 1 && random.nextBoolean() ? axes : 1 + random.nextInt(3);
        StringBuilder options = new StringBuilder();
        for (String key :
                List.of("leak", "direct-inputs", "average-inputs", "initial-state", "cubic-output", "shared-range")) {
            options.append(' ').append(key).append('=').append(random.nextBoolean());
        }
        options.append(List.of("", " time-input=yes", " equilibrium=0.3").get(random.nextInt(3)))
                .append(random.nextBoolean() ? " integrator=rk4" : "")
                .append(random.nextBoolean() ? " normalization=three-sigma" : "")
                .append(random.nextBoolean() ? " dt-ref-spread=5" : "")
                .append(random.nextBoolean() ? " robust=0.2" : "")
                .append(axes > 0 && random.nextBoolean() ? " mask=" + Oracle.MASK + " lift=" + Oracle.LIFT : "")
                .append(outputs > 1 && random.nextBoolean() ? " direction-weight=0.1 direction-epsilon=0.5" : "")
                .append(outputs == axes && random.nextBoolean() ? " divergence-weight=0.3" : "")
                .append(outputs == axes && axes > 1 && random.nextBoolean() ? " curl-weight=0.2" : "");
        int inputs = random.nextInt(4);
        if (inputs > 1 && options.indexOf("time-input") < 0 && options.indexOf("equilibrium") < 0) {
            options.append(" rest=0.3").append(",any".repeat(inputs - 1));
        }
        options.append(List.of("", "", " linear-path=yes mode-shapes=4,3", " method=linear mode-shapes=3")
                .get(random.nextInt(4)));
        return of(random, samples(random, 1 + random.nextInt(4), axes, inputs, outputs, 5, 4), options.toString());
    }

    /** The options, as "key=value" pairs, come on top of a random shape. */
    public static RandomModel of(Random random, Samples samples, String options) {
        TrainingSettings settings = Settings.of("leak=no direct-inputs=no average-inputs=yes shared-range=no dt-ref=1.3"
                + " graded-penalty=no dt=" + (0.15 + 0.2 * random.nextDouble()) + " latent=" + (1 + random.nextInt(5))
                + " dynamics=" + layers(random) + " reconstruction=" + layers(random) + " " + options);
        Normalization normalization = Normalization.fit(samples, settings.value(TrainingSettings.NORMALIZATION));
        Architecture architecture = new Architecture(settings, Domain.of(samples, normalization));
        return new RandomModel(
                samples,
                normalization,
                architecture,
                random.doubles(architecture.weights(), -0.7, 0.7).toArray());
    }

    /** The same networks, with the first output made positive and learned as its logarithm. */
    public RandomModel logarithmic() {
        samples.list().forEach(sample -> Arrays.setAll(sample.outputs()[0], row -> Math.exp(sample.outputs()[0][row])));
        Normalization scales = Normalization.fit(samples, normalization.method());
        Domain domain = Domain.of(samples, scales).withLogarithms(output -> output == 0);
        return new RandomModel(samples, scales, new Architecture(architecture.settings(), domain), weights);
    }

    public Model model() {
        return new Model(
                samples.encoding(), normalization, architecture.settings(), List.of(new Member(architecture, weights)));
    }

    public static Samples samples(
            Random random, int count, int axes, int inputs, int outputs, int mostFrames, int mostPoints) {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x", "y", "z").subList(0, axes))
                .inputs(IntStream.range(0, inputs).mapToObj(i -> "u" + i).toList())
                .outputs(IntStream.range(0, outputs).mapToObj(i -> "v" + i).toList())
                .build();
        List<Sample> list = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            double[] times = random.doubles(2 + random.nextInt(mostFrames), 0, 1 + 2 * random.nextDouble())
                    .sorted()
                    .toArray();
            times[0] = 0;
            int[] starts = new int[times.length + 1];
            for (int frame = 0; frame < times.length; frame++) {
                starts[frame + 1] = starts[frame] + 1 + random.nextInt(mostPoints);
            }
            int rows = starts[times.length];
            double[][] values = columns(random, outputs, rows);
            for (int row = 1; outputs > 1 && row < rows; row += 1 + random.nextInt(6)) {
                values[random.nextInt(outputs)][row] = Double.NaN;
            }
            List<Signal> signals =
                    IntStream.range(0, inputs).mapToObj(i -> signal(random)).toList();
            list.add(new Sample("s" + s, 0, signals, times, starts, columns(random, axes, rows), values));
        }
        return new Samples(Encoding.of(roles), list, List.of());
    }

    /** The same samples, with their last axes taken as point inputs. */
    public static Samples withPointInputs(Samples samples, int count) {
        Roles roles = samples.encoding().roles();
        int axes = roles.space().size() - count;
        return new Samples(
                Encoding.of(roles.toBuilder()
                        .space(roles.space().subList(0, axes))
                        .pointInputs(roles.space().subList(axes, axes + count))
                        .build()),
                samples.list(),
                List.of());
    }

    /** Each sample's first frame as a steady run. */
    public static Samples steady(Samples samples) {
        List<Sample> runs = samples.list().stream()
                .map(sample -> Subsets.frames(sample, 0, 1))
                .map(first -> new Sample(
                        first.id(),
                        0,
                        first.inputs().stream()
                                .map(input -> Signal.constant(input.at(0)))
                                .toList(),
                        first.times(),
                        first.frameStart(),
                        first.coordinates(),
                        first.outputs()))
                .toList();
        return new Samples(
                Encoding.of(samples.encoding().roles().toBuilder().steady(true).build()), runs, List.of());
    }

    /** Models that are steady, or have point inputs or Fourier features, in several mixtures. */
    public static List<RandomModel> withFeatures() {
        Random random = new Random(7);
        BiFunction<Integer, Integer, Samples> samples = (axes, inputs) -> samples(random, 4, axes, inputs, 2, 5, 6);
        String path = "linear-path=yes mode-shapes=4 direct-inputs=yes";
        return List.of(
                of(random, samples.apply(1, 1), "fourier-features=5"),
                of(random, samples.apply(3, 2), "fourier-features=2,0,3 mask=faces(all) " + path),
                of(
                        random,
                        withPointInputs(samples.apply(3, 1), 2),
                        "fourier-features=2 initial-state=yes mask=z*faces(all)"),
                of(random, withPointInputs(samples.apply(1, 1), 1), path),
                of(random, steady(samples.apply(0, 3)), ""),
                of(random, steady(samples.apply(2, 0)), "fourier-features=1,3"),
                of(random, steady(withPointInputs(samples.apply(3, 2), 1)), "fourier-features=2 " + path),
                of(random, steady(samples.apply(0, 2)), "method=linear"));
    }

    private static Signal signal(Random random) {
        int knots = 1 + random.nextInt(6);
        return new Signal(
                random.doubles(knots, 0, 3).sorted().toArray(),
                random.doubles(knots, -2, 5).toArray(),
                random.nextBoolean());
    }

    private static double[][] columns(Random random, int count, int rows) {
        return IntStream.range(0, count)
                .mapToObj(c -> random.doubles(rows, -1, 2 + c).toArray())
                .toArray(double[][]::new);
    }

    private static String layers(Random random) {
        return random.ints(1 + random.nextInt(2), 1, 8)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
    }
}
