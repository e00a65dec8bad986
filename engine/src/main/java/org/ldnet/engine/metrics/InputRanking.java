package org.ldnet.engine.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;

/** Ranks the inputs of any kind of model by their {@link InputEffect}, on a bounded draw of its training samples. */
public final class InputRanking {
    private static final int MOST_SAMPLES = 16;
    private static final int MOST_FRAMES = 200;
    private static final int MOST_POINTS = 16;

    /** In all samples together. Of a longer one, only the beginning counts. */
    private static final int MOST_STEPS = 100_000;

    /** A sample, from which a simulation starts, with those of its rows that are compared. */
    private record Draw(Sample whole, Sample rows) {}

    private final Model model;
    private final List<Sample> samples;
    private final List<Draw> draws = new ArrayList<>();

    private InputRanking(Model model, Samples training) {
        this.model = model;
        Samples observed = training.with(
                training.list().stream().filter(sample -> sample.frames() > 0).toList());
        samples = (model.startsFromObservations() ? observed.fromFirstObservations() : observed).list();
        int count = Math.min(MOST_SAMPLES, samples.size());
        for (int i = 0; i < count; i++) {
            Sample whole = samples.get((int) ((long) i * samples.size() / count));
            double end = whole.times()[0] + model.timeStep() * MOST_STEPS / count;
            int frames = (int)
                    Arrays.stream(whole.times()).filter(time -> time <= end).count();
            Sample some = Subsets.spread(List.of(Subsets.frames(whole, 0, frames)), 1, MOST_FRAMES)
                    .get(0);
            draws.add(new Draw(whole, Subsets.points(some, MOST_POINTS, RandomStreams.POINTS.open(0, i))));
        }
    }

    /** The greatest effect first. Empty with fewer than two inputs, or if the model diverges on the samples as they are. */
    public static List<InputEffect> of(Model model, Samples training) {
        return model.encoding().roles().inputs().size() < 2
                ? List.of()
                : Divergence.ifBounded(new InputRanking(model, training)::rank).orElse(List.of());
    }

    /** A sentence for each group of inputs whose effects cannot be told apart. */
    public static List<String> caveats(List<InputEffect> effects) {
        return effects.stream()
                .filter(effect -> !effect.entangled().isEmpty())
                .map(effect -> Stream.concat(Stream.of(effect.input()), effect.entangled().stream())
                        .sorted(Text.NAME_ORDER)
                        .map(name -> "'" + name + "'")
                        .collect(Collectors.joining(", ")))
                .distinct()
                .map("Inputs %s moved together in training, so their effects cannot be told apart."::formatted)
                .toList();
    }

    private List<InputEffect> rank() {
        double[][] plain = predict(Map.of());
        List<String> inputs = model.encoding().roles().inputs();
        int[] owners = Combinations.owners(model.encoding());
        InputEffect[] effects = new InputEffect[inputs.size()];
        int threads = model.settings()
                .get(TrainingSettings.THREADS)
                .orElse(Runtime.getRuntime().availableProcessors());
        try (Workers workers = new Workers(threads, () -> false)) {
            workers.run(effects.length, (input, worker) -> {
                // A categorical input has a signal for each category, and they are held together.
                Map<Integer, Signal> held = IntStream.range(0, owners.length)
                        .filter(signal -> owners[signal] == input)
                        .boxed()
                        .collect(Collectors.toMap(signal -> signal, this::mean));
                effects[input] = effect(inputs.get(input), plain, held);
            });
        }
        return Arrays.stream(effects)
                .sorted(Comparator.comparingDouble(InputEffect::share).reversed())
                .toList();
    }

    private InputEffect effect(String input, double[][] plain, Map<Integer, Signal> held) {
        double[][] moved = Divergence.ifBounded(() -> predict(held)).orElse(null);
        List<String> outputs = model.encoding().roles().outputs();
        Map<String, Double> byOutput = new LinkedHashMap<>();
        double squares = 0;
        for (int output = 0; output < outputs.size(); output++) {
            double change = moved == null
                    ? Double.POSITIVE_INFINITY
                    : MathArrays.distance(plain[output], moved[output]) / Math.sqrt(plain[output].length);
            double range = model.outputMax(output) - model.outputMin(output);
            byOutput.put(outputs.get(output), change);
            squares += range > 0 ? Math.pow(change / range, 2) : 0;
        }
        List<String> entangled = model.domain().coverage().combinations().entangled().stream()
                .map(group -> Combinations.names(model.encoding(), group))
                .filter(group -> group.contains(input))
                .flatMap(List::stream)
                .filter(other -> !other.equals(input))
                .distinct()
                .toList();
        return new InputEffect(input, byOutput, Math.sqrt(squares / outputs.size()), entangled);
    }

    /** Over time, and then over all the samples. */
    private Signal mean(int signal) {
        return Signal.constant(samples.stream()
                .mapToDouble(sample -> sample.horizon() > 0
                        ? sample.inputs().get(signal).mean(0, sample.horizon())
                        : sample.inputs().get(signal).at(0))
                .average()
                .orElse(0));
    }

    /** {@code [output][row]}, for the rows of all draws in turn, with some signals replaced. */
    private double[][] predict(Map<Integer, Signal> held) {
        List<double[][]> parts = draws.stream().map(draw -> predict(draw, held)).toList();
        return IntStream.range(0, model.encoding().roles().outputs().size())
                .mapToObj(output -> parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part[output]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[][] predict(Draw draw, Map<Integer, Signal> held) {
        Sample whole = draw.whole();
        List<Signal> inputs = new ArrayList<>(whole.inputs());
        held.forEach(inputs::set);
        Sample changed = new Sample(
                whole.id(),
                whole.origin(),
                inputs,
                whole.times(),
                whole.frameStart(),
                whole.coordinates(),
                whole.outputs());
        Sample rows = draw.rows();
        return model.simulate(changed, rows.horizon()).evaluate(rows.rowTimes(), rows.coordinates(), rows.rows());
    }
}
