package org.ldnet.engine.onnx;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.internal.ldnet.Blueprint;
import org.ldnet.engine.settings.Integrator;
import org.ldnet.engine.settings.TrainingSettings;

/** The latent dynamics of members of one form, stepped together in one loop. A state is {@code [member][1][latent]}. */
final class Stepping {
    private final Graph graph;
    private final Blueprint form;
    private final TrainingSettings settings;
    private final Weights weights;
    private final Feed feed;
    private final int members;
    private final int latent;
    private final boolean euler;

    Stepping(Blueprint form, Weights weights, Feed feed) {
        this.form = form;
        this.weights = weights;
        this.feed = feed;
        graph = weights.graph();
        settings = form.architecture().settings();
        members = weights.members().size();
        latent = form.architecture().latent();
        euler = settings.value(INTEGRATOR) == Integrator.EULER;
    }

    /** The states at time zero and after each step: {@code [step][member][1][latent]}. */
    Tensor states(Tensor steps) {
        List<Tensor> forcing = form.inputs() == 0 ? List.of() : forcing(steps);
        Optional<Tensor> rest = form.equilibrium()
                .map(inputs -> network(zero(), inputs.length == 0 ? List.of() : List.of(graph.vector(inputs))));
        Tensor start = form.startFeatures() == 0
                ? zero()
                : feed.firstFrame()
                        .orElseThrow()
                        .apply("MatMul", weights.matrix(form.dynamics().end(), form.startFeatures(), latent));
        Tensor later = graph.loop(steps, DataType.DOUBLE, List.of(start), (step, state) -> {
                    List<Tensor> inputs =
                            forcing.stream().map(stage -> stage.at(step)).toList();
                    Tensor next = advance(state.get(0), inputs, rest);
                    return List.of(next, next);
                })
                .get(1);
        return graph.join(0, List.of(start.shaped(1, members, 1, latent), later));
    }

    /** The scaled inputs at some times, {@code [time][input]}. The form must have an input. */
    Tensor inputsAt(Tensor times) {
        return withTime(feed.signals().map(signals -> signals.at(times).values()), times);
    }

    /** What each step reads, as {@code [step][input]}: once for Euler; at its start, middle and end for RK4. */
    private List<Tensor> forcing(Tensor steps) {
        Tensor edges = graph.integer(0)
                .apply("Range", steps.plus(graph.integer(1)), graph.integer(1))
                .as(DataType.DOUBLE)
                .times(settings.value(DT));
        Tensor from = edges.slice(0, -1);
        Tensor to = edges.from(1);
        Tensor middles = from.plus(to).times(0.5);
        Optional<Signals.Reading> read = feed.signals().map(signals -> signals.at(edges));
        Tensor atEdges = withTime(read.map(Signals.Reading::values), edges);
        Tensor first = atEdges.slice(0, -1);
        Tensor last = atEdges.from(1);
        if (!settings.value(AVERAGE_INPUTS)) {
            return euler ? List.of(first) : List.of(first, inputsAt(middles), last);
        }
        Tensor mean = withTime(
                read.map(Signals.Reading::integrals)
                        .map(sums -> sums.from(1)
                                .minus(sums.slice(0, -1))
                                .over(to.minus(from).upright())),
                middles);
        // RK4 is Simpson's rule on inputs, and this middle value makes it give their true mean.
        return euler
                ? List.of(mean)
                : List.of(first, mean.times(6).minus(first).minus(last).times(0.25), last);
    }

    private Tensor withTime(Optional<Tensor> signals, Tensor times) {
        List<Tensor> columns = new ArrayList<>(signals.stream().toList());
        if (settings.value(TIME_INPUT)) {
            columns.add(times.over(form.architecture().domain().horizon() / 2)
                    .plus(-1)
                    .upright());
        }
        return graph.join(1, columns);
    }

    private Tensor advance(Tensor state, List<Tensor> inputs, Optional<Tensor> rest) {
        Tensor first = change(state, stage(inputs, 0), rest);
        if (euler) {
            return state.plus(first);
        }
        Tensor second = change(state.plus(first.times(0.5)), stage(inputs, 1), rest);
        Tensor third = change(state.plus(second.times(0.5)), stage(inputs, 1), rest);
        Tensor fourth = change(state.plus(third), stage(inputs, 2), rest);
        return state.plus(first.plus(fourth).plus(second.plus(third).times(2)).over(6));
    }

    private static List<Tensor> stage(List<Tensor> inputs, int index) {
        return inputs.isEmpty() ? inputs : List.of(inputs.get(index));
    }

    /** The slope at a state, times the step. */
    private Tensor change(Tensor state, List<Tensor> inputs, Optional<Tensor> rest) {
        Tensor raw = network(state, inputs);
        Tensor slope = rest.map(raw::minus).orElse(raw);
        return (settings.value(LEAK) ? slope.minus(state) : slope).times(graph.vector(form.relativeSteps()));
    }

    /** NN_dyn. The list holds the vector of inputs, or nothing for a form without any. */
    private Tensor network(Tensor state, List<Tensor> inputs) {
        List<Tensor> parts = new ArrayList<>(List.of(state));
        inputs.forEach(vector -> parts.add(vector.apply("Expand", graph.integers(members, 1, form.inputs()))));
        return weights.network(form.dynamics(), graph.join(2, parts), UnaryOperator.identity());
    }

    private Tensor zero() {
        return graph.numbers(new double[members * latent], members, 1, latent);
    }
}
