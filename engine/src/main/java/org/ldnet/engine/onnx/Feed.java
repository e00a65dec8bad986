package org.ldnet.engine.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.program.StartTime;

/**
 * What the caller of a graph gives it. A model declares only the inputs that it reads.
 *
 * @param times {@code [point]}
 * @param coordinates {@code [point][axis]}, in the user's units
 * @param firstFrame each scaled output at each anchor, as one row, for a model that starts from observations
 * @param origin the {@link StartTime}, for a model with cycles
 */
record Feed(
        Optional<Signals> signals,
        Tensor times,
        Optional<Tensor> coordinates,
        Optional<Tensor> firstFrame,
        Optional<Tensor> origin) {
    static final String POINTS = "points";

    private static final String FIRST_POINTS = "first_points";
    /** What the engine adds to a squared distance, so that an observation at an anchor has a finite weight. */
    private static final double NEAREST = 1e-4;

    static Feed declare(Graph graph, Encoding encoding, List<Architecture> forms) {
        List<String> space = encoding.roles().pointColumns();
        Domain domain = forms.get(0).domain();
        return new Feed(
                domain.inputs().isEmpty() ? Optional.empty() : Optional.of(new Signals(graph, encoding, domain)),
                graph.input("times", "When to predict, counted from the start of the run.", POINTS),
                space.isEmpty()
                        ? Optional.empty()
                        : Optional.of(graph.input("coordinates", "Where to predict: " + space, POINTS, space.size())),
                forms.stream().anyMatch(Architecture::readsFirstFrame)
                        ? Optional.of(firstFrame(graph, encoding.roles(), domain))
                        : Optional.empty(),
                forms.stream().anyMatch(form -> !form.cycles().isEmpty())
                        ? Optional.of(origin(graph, StartTime.of(encoding)))
                        : Optional.empty());
    }

    /** NaN for a value that is no valid start, which makes every prediction NaN. */
    private static Tensor origin(Graph graph, StartTime start) {
        Tensor given = graph.numberInput(StartTime.NAME, "For the cycles: " + start.meaning() + ".");
        return given.apply("GreaterOrEqual", graph.number(start.earliest()))
                .apply("And", given.apply("LessOrEqual", graph.number(start.latest())))
                .choose(given, graph.number(Double.NaN));
    }

    /** As the engine's FirstFrame: the observations at time zero, read at the anchors by inverse-distance weights. */
    private static Tensor firstFrame(Graph graph, Roles roles, Domain domain) {
        Optional<double[]> usualStart = Optional.ofNullable(domain.usualStart());
        List<String> space = roles.pointColumns();
        Tensor values = firstInput(
                graph,
                "first_values",
                "The observations of " + roles.outputs() + " at time zero; NaN for no value.",
                roles.outputs().size(),
                usualStart.isPresent());
        Tensor known = values.known();
        Tensor counted = known.as(DataType.DOUBLE);
        Tensor scaled = known.choose(learned(values, domain.outputs()).scaled(domain.outputs()), graph.number(0));
        Tensor weights = space.isEmpty()
                ? counted.column(graph.integer(0)).times(0).plus(1).upright()
                : nearness(
                        firstInput(
                                graph,
                                "first_coordinates",
                                "Where first_values were observed: " + space,
                                space.size(),
                                usualStart.isPresent()),
                        domain);
        int outputs = domain.outputs().size();
        int anchors = domain.anchors().length;
        return counted.apply("ReduceSum", graph.integers(0))
                .shaped(1, -1, 1)
                .apply("Greater", graph.number(0))
                .choose(
                        weightedSums(scaled, weights).over(weightedSums(counted, weights)),
                        graph.numbers(usualStart.orElse(new double[outputs * anchors]), 1, outputs, anchors))
                .shaped(1, -1);
    }

    private static Tensor firstInput(Graph graph, String name, String meaning, int columns, boolean optional) {
        return optional
                ? graph.optionalInput(name, meaning, FIRST_POINTS, columns)
                : graph.input(name, meaning, FIRST_POINTS, columns);
    }

    /** As {@link Domain.Column#learned}, for each column. */
    private static Tensor learned(Tensor values, List<Domain.Column> outputs) {
        Graph graph = values.graph();
        List<Tensor> columns = new ArrayList<>();
        for (Domain.Column output : outputs) {
            Tensor column = values.column(graph.integer(columns.size())).upright();
            columns.add(
                    output.log()
                            ? column.apply("Greater", graph.number(0))
                                    .choose(column, graph.number(output.min()))
                                    .apply("Log")
                            : column);
        }
        return graph.join(1, columns);
    }

    /** Not a Transpose and a MatMul, which ONNX Runtime would fuse into an operator that it lacks for doubles. */
    private static Tensor weightedSums(Tensor values, Tensor weights) {
        Graph graph = values.graph();
        return values.apply("Unsqueeze", graph.integers(2))
                .times(weights.upright())
                .apply("ReduceSum", graph.integers(0));
    }

    /** {@code [observation][anchor]}. */
    private static Tensor nearness(Tensor coordinates, Domain domain) {
        Graph graph = coordinates.graph();
        Tensor points = coordinates.scaled(domain.axes());
        Tensor distances = graph.number(NEAREST);
        for (int axis = 0; axis < domain.axes().size(); axis++) {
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
