package org.ldnet.engine.onnx;

import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;

import java.util.ArrayList;
import java.util.List;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Blueprint;
import org.ldnet.engine.internal.ldnet.Member;

/** The mean prediction of members of one form. */
final class MeanPrediction {
    /** The cubic output is (o^3 + LINEAR o) / (1 + LINEAR). */
    private static final double LINEAR = 0.05;

    private final Graph graph;
    private final Feed feed;
    private final Weights weights;
    private final Architecture architecture;
    private final Blueprint form;

    MeanPrediction(Graph graph, Feed feed, List<Member> members) {
        this.graph = graph;
        this.feed = feed;
        weights = new Weights(graph, members);
        architecture = members.get(0).architecture();
        form = new Blueprint(architecture);
    }

    /** {@code [point][output]} in the user's units; NaN for a time before the start or past the limit on steps. */
    Tensor predictions() {
        Tensor zero = graph.number(0);
        double dt = architecture.settings().value(DT);
        Tensor reachable = feed.times()
                .apply("GreaterOrEqual", zero)
                .apply("And", feed.times().over(dt).apply("Less", graph.number(Architecture.MAX_STEPS)));
        Tensor times = reachable.choose(feed.times(), zero);
        Tensor zeros = times.times(zero);
        Tensor values = mean(times, times.over(dt), zeros)
                .unscaled(architecture.domain().outputs());
        Formulas formulas = new Formulas(graph, feed.coordinates());
        List<Tensor> masks = form.masks(formulas);
        if (!masks.isEmpty()) {
            values = columns(form.lifts(formulas), zeros)
                    .plus(columns(masks, zeros).times(values));
        }
        return values.plus(reachable.choose(zero, graph.number(Double.NaN)).upright());
    }

    /** NN_rec runs for one member after another, so that memory does not grow with points times members. */
    private Tensor mean(Tensor times, Tensor positions, Tensor zeros) {
        Tensor one = graph.integer(1);
        Tensor before = positions.as(DataType.INT64);
        Tensor after = before.plus(one);
        Tensor shares = positions.minus(before.as(DataType.DOUBLE)).upright();
        Tensor steps = graph.join(0, List.of(graph.integers(1), after))
                .apply("ReduceMax")
                .shaped();
        Stepping stepping = new Stepping(form, weights, feed);
        Tensor states = stepping.states(steps);
        List<Tensor> features = new ArrayList<>();
        if (architecture.settings().value(DIRECT_INPUTS) && form.inputs() > 0) {
            features.add(stepping.inputsAt(times));
        }
        feed.coordinates()
                .ifPresent(points ->
                        features.add(points.scaled(architecture.domain().axes())));
        int members = weights.members().size();
        Tensor nothing = zeros.upright().plus(graph.vector(new double[architecture.outputs()]));
        return graph.loop(graph.integer(members), DataType.DOUBLE, List.of(nothing), (member, sum) -> {
                    Tensor path = states.column(member).shaped(-1, architecture.latent());
                    Tensor early = path.at(before);
                    List<Tensor> parts = new ArrayList<>(features);
                    parts.add(0, early.plus(path.at(after).minus(early).times(shares)));
                    Tensor raw = weights.network(form.reconstruction(), graph.join(1, parts), all -> all.at(member));
                    return List.of(sum.get(0).plus(transformed(raw)));
                })
                .get(0)
                .over(members);
    }

    private Tensor transformed(Tensor raw) {
        return architecture.settings().value(CUBIC_OUTPUT)
                ? raw.squared().plus(LINEAR).times(raw).over(1 + LINEAR)
                : raw;
    }

    /** A formula without a coordinate is one number, which the zeros spread over the points. */
    private Tensor columns(List<Tensor> formulas, Tensor zeros) {
        return graph.join(
                1, formulas.stream().map(value -> zeros.plus(value).upright()).toList());
    }
}
