package org.ldnet.engine.onnx;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.numerics.kernel.Layers;

/** The weights of members of one form, as constants whose first axis is the member. */
record Weights(Graph graph, List<Member> members) {

    /**
     * Runs a tanh network on the last axis of its input.
     *
     * @param pick from all members' weights to those that are to be used
     */
    Tensor network(Layers layers, Tensor input, UnaryOperator<Tensor> pick) {
        Tensor level = input;
        for (int layer = 0; layer < layers.count(); layer++) {
            int outputs = layers.width(layer + 1);
            Tensor sum = level.apply("MatMul", pick.apply(matrix(layers.matrix(layer), layers.width(layer), outputs)))
                    .plus(pick.apply(matrix(layers.biases(layer), 1, outputs)));
            level = layer + 1 < layers.count() ? sum.apply("Tanh") : sum;
        }
        return level;
    }

    /** A matrix that the engine stores as a row per output, turned to {@code [member][input][output]}. */
    Tensor matrix(int firstWeight, int inputs, int outputs) {
        double[] values = new double[members.size() * inputs * outputs];
        int next = 0;
        for (Member member : members) {
            for (int input = 0; input < inputs; input++) {
                for (int output = 0; output < outputs; output++) {
                    values[next++] = member.weights()[firstWeight + output * inputs + input];
                }
            }
        }
        return graph.numbers(values, members.size(), inputs, outputs);
    }
}
