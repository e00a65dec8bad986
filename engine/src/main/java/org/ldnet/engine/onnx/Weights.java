package org.ldnet.engine.onnx;

import java.util.List;
import org.ldnet.engine.model.Member;

/** The weights of members of one form, as constants whose first axis is the member. */
record Weights(Graph graph, List<Member> members) {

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
