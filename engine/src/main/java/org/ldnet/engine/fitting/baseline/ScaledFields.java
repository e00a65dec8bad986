package org.ldnet.engine.fitting.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.WholeFields;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * A sample as whole fields.
 *
 * @param fields scaled, flat {@code [frame][output][point]}
 *
 */
public record ScaledFields(Sample sample, double[] fields) {
    public static ScaledFields of(Sample sample, WholeFields whole, Domain domain) {
        double[] centers =
                domain.outputs().stream().mapToDouble(Domain.Column::center).toArray();
        return new ScaledFields(
                sample,
                Arrays.stream(whole.fields(sample, centers))
                        .flatMapToDouble(frame -> IntStream.range(0, frame.length)
                                .boxed()
                                .flatMapToDouble(output -> Arrays.stream(frame[output])
                                        .map(domain.outputs().get(output)::apply)))
                        .toArray());
    }

    public int frames() {
        return sample.frames();
    }

    /** The mean of the first rows of some flat tables, from which a baseline's samples all start. */
    static double[] meanFirstRow(List<double[]> tables, int width) {
        double[] mean = new double[width];
        tables.forEach(table -> Kernels.add(mean, 1.0 / tables.size(), table, width));
        return mean;
    }
}
