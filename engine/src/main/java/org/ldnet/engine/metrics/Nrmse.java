package org.ldnet.engine.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;

/** The paper's NRMSE of some samples: each output's squared errors are averaged by a {@link NestedMean}, then summed. */
public final class Nrmse {
    private final List<NestedMean> outputs = new ArrayList<>();

    /** The predictions are {@code [output][row]}. Missing observations do not count. */
    public void add(Sample sample, double[][] predicted) {
        for (int output = 0; output < predicted.length; output++) {
            if (output == outputs.size()) {
                outputs.add(new NestedMean());
            }
            NestedMean squares = outputs.get(output);
            for (int frame = 0; frame < sample.frames(); frame++) {
                for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                    if (!Double.isNaN(sample.outputs()[output][row])) {
                        double error = predicted[output][row] - sample.outputs()[output][row];
                        squares.add(error * error);
                    }
                }
                squares.endTime();
            }
            squares.endSample();
        }
    }

    /** The square of the NRMSE, given each output's range; NaN while nothing has been observed. */
    public double squared(IntToDoubleFunction range) {
        return IntStream.range(0, outputs.size())
                .filter(output -> !outputs.get(output).isEmpty())
                .mapToDouble(output -> outputs.get(output).value() / Math.pow(range.applyAsDouble(output), 2))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }
}
