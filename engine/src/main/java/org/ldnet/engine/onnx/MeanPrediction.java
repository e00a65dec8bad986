package org.ldnet.engine.onnx;

import java.util.List;
import java.util.function.UnaryOperator;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;

/** The mean prediction of members of one form. */
final class MeanPrediction {
    private final Graph graph;
    private final Feed feed;
    private final Weights weights;
    private final Architecture architecture;

    MeanPrediction(Graph graph, Feed feed, List<Member> members) {
        this.graph = graph;
        this.feed = feed;
        weights = new Weights(graph, members);
        architecture = members.get(0).architecture();
    }

    /** {@code [point][output]} in the user's units; NaN for a time before the start or past the limit on steps, or without a valid origin. */
    Tensor predictions() {
        Tensor zero = graph.number(0);
        double dt = architecture.ode().dt();
        Tensor reachable = feed.times()
                .apply("GreaterOrEqual", zero)
                .apply("And", feed.times().over(dt).apply("Less", graph.number(Architecture.MAX_STEPS)));
        Tensor times = reachable.choose(feed.times(), zero);
        Tensor valid = feed.origin()
                .map(origin -> reachable.apply("And", origin.known()))
                .orElse(reachable);
        return mean(times, times.over(dt))
                .plus(valid.choose(zero, graph.number(Double.NaN)).upright());
    }

    private Tensor mean(Tensor times, Tensor positions) {
        Tensor before = positions.as(DataType.INT64);
        Tensor after = before.plus(graph.integer(1));
        Tensor shares = positions.minus(before.as(DataType.DOUBLE)).upright();
        Tensor steps = graph.join(0, List.of(graph.integers(1), after))
                .apply("ReduceMax")
                .shaped();
        Stepping stepping = new Stepping(architecture, weights, feed);
        Tensor states = stepping.states(steps);
        Tensor zeros = times.times(0).upright();
        Tensor inputs = architecture.directInputs() == 0 ? zeros : stepping.inputsAt(times);
        return decoded(
                weights,
                zeros,
                member -> {
                    Tensor path = states.column(member).shaped(-1, architecture.latent());
                    Tensor early = path.at(before);
                    return early.plus(path.at(after).minus(early).times(shares));
                },
                inputs,
                feed.coordinates().orElse(zeros));
    }

    /**
     * The members' mean outputs, or coefficients if they have a table of modes. The decoder runs for one after another, so that memory does not grow with points times
     * members. All tensors have a row per point; what the model lacks is not read.
     *
     * @param states gives a member's latent states from its number
     */
    static Tensor decoded(
            Weights weights, Tensor zeros, UnaryOperator<Tensor> states, Tensor inputs, Tensor coordinates) {
        Graph graph = weights.graph();
        Architecture form = weights.members().get(0).architecture();
        int members = weights.members().size();
        Tensor nothing = zeros.plus(graph.vector(new double[form.coefficients().outputs()]));
        return graph.loop(graph.integer(members), DataType.DOUBLE, List.of(nothing), (member, sum) -> {
                    GraphAlgebra.Vector values = form.decoder()
                            .express(
                                    new GraphAlgebra(weights, all -> all.at(member), zeros),
                                    new GraphAlgebra.Vector(states.apply(member), form.latent(), true),
                                    new GraphAlgebra.Vector(inputs, form.directInputs(), true),
                                    new GraphAlgebra.Vector(
                                            coordinates, form.domain().axes().size(), true));
                    return List.of(sum.get(0).plus(values.tensor()));
                })
                .get(0)
                .over(members);
    }
}
