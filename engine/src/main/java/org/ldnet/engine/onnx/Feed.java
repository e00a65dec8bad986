package org.ldnet.engine.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.model.domain.Domain;

/**
 * What the caller of a graph gives it. A model declares only the inputs that it reads.
 *
 * @param times {@code [point]}
 * @param coordinates {@code [point][axis]}, in the user's units
 * @param firstFrame each scaled output at each anchor, as one row, for a model that starts from observations
 */
record Feed(Optional<Signals> signals, Tensor times, Optional<Tensor> coordinates, Optional<Tensor> firstFrame) {
    static final String POINTS = "points";

    private static final String FIRST_POINTS = "first_points";
    /** What the engine adds to a squared distance, so that an observation at an anchor has a finite weight. */
    private static final double NEAREST = 1e-4;

    static Feed declare(Graph graph, Encoding encoding, Domain domain, boolean startsFromObservations) {
        List<String> space = encoding.roles().pointColumns();
        return new Feed(
                domain.inputs().isEmpty() ? Optional.empty() : Optional.of(new Signals(graph, encoding, domain)),
                graph.input("times", "When to predict, counted from the start of the run.", POINTS),
                space.isEmpty()
                        ? Optional.empty()
                        : Optional.of(graph.input("coordinates", "Where to predict: " + space, POINTS, space.size())),
                startsFromObservations ? Optional.of(firstFrame(graph, encoding.roles(), domain)) : Optional.empty());
    }

    /** The observations at time zero, read at the anchors by inverse-distance weights. */
    private static Tensor firstFrame(Graph graph, Roles roles, Domain domain) {
        Tensor values = graph.input(
                "first_values",
                "The observations of " + roles.outputs() + " at time zero; NaN for no value.",
                FIRST_POINTS,
                roles.outputs().size());
        Tensor known = values.known();
        Tensor counted = known.as(DataType.DOUBLE);
        Tensor scaled = known.choose(values.scaled(domain.outputs()), graph.number(0));
        Tensor weights = roles.pointColumns().isEmpty()
                ? counted.column(graph.integer(0)).times(0).plus(1).upright()
                : nearness(graph, roles.pointColumns(), domain);
        return weightedSums(scaled, weights)
                .overPositive(weightedSums(counted, weights))
                .shaped(1, -1);
    }

    /** Not a Transpose and a MatMul, which ONNX Runtime would fuse into an operator that it lacks for doubles. */
    private static Tensor weightedSums(Tensor values, Tensor weights) {
        Graph graph = values.graph();
        return values.apply("Unsqueeze", graph.integers(2))
                .times(weights.upright())
                .apply("ReduceSum", graph.integers(0));
    }

    /** {@code [observation][anchor]}. */
    private static Tensor nearness(Graph graph, List<String> space, Domain domain) {
        Tensor points = graph.input(
                        "first_coordinates", "Where first_values were observed: " + space, FIRST_POINTS, space.size())
                .scaled(domain.axes());
        Tensor distances = graph.number(NEAREST);
        for (int axis = 0; axis < space.size(); axis++) {
            int along = axis;
            Tensor anchors = graph.vector(Arrays.stream(domain.anchors())
                    .mapToDouble(anchor -> anchor[along])
                    .toArray());
            distances = distances.plus(
                    points.column(graph.integer(axis)).upright().minus(anchors).squared());
        }
        return graph.number(1).over(distances.squared());
    }
}
