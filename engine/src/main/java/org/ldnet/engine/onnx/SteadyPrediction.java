package org.ldnet.engine.onnx;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.Domain;

/** The graph of a steady model, which has no times: each row has its own inputs and its own point. */
final class SteadyPrediction {
    private final Graph graph;
    private final Tensor zeros;
    private final Tensor inputs;
    private final Tensor coordinates;

    /** Declares the graph's inputs. A steady model has at least one of the two. */
    SteadyPrediction(Graph graph, Encoding encoding, Domain domain) {
        this.graph = graph;
        Optional<Tensor> values = input("input_values", "The inputs of each point's run: ", encoding.inputNames());
        Optional<Tensor> points =
                input("coordinates", "Where to predict: ", encoding.roles().pointColumns());
        zeros = points.or(() -> values)
                .orElseThrow()
                .column(graph.integer(0))
                .times(0)
                .upright();
        inputs = values.map(given -> given.scaled(domain.inputs())).orElse(zeros);
        coordinates = points.orElse(zeros);
    }

    private Optional<Tensor> input(String name, String words, List<String> columns) {
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of(graph.input(name, words + columns, Feed.POINTS, columns.size()));
    }

    Tensor coordinates() {
        return coordinates;
    }

    /** The mean of members of one form, as {@code [point][output]} in the user's units. */
    Tensor predictions(List<Member> members) {
        return MeanPrediction.decoded(new Weights(graph, members), zeros, member -> zeros, inputs, coordinates);
    }
}
