package org.ldnet.engine.fitting.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * A sample as whole fields.
 *
 * @param fields scaled, flat {@code [frame][output][point]}
 * @param gaps how many of those values were not observed
 */
public record Snapshots(Sample sample, double[] fields, long gaps) {
    /** A gap is bridged in time. A point that the sample never has takes the mean of the field at that time. */
    public static Snapshots of(Sample sample, FixedPoints mesh, Domain domain) {
        int outputs = domain.outputs().size();
        int width = outputs * mesh.size();
        double[] fields = new double[Math.multiplyExact(sample.frames(), width)];
        Arrays.fill(fields, Double.NaN);
        for (int frame = 0; frame < sample.frames(); frame++) {
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                int point = mesh.indexOf(FixedPoints.point(sample.coordinates(), row));
                for (int output = 0; point >= 0 && output < outputs; output++) {
                    double value = sample.outputs()[output][row];
                    if (!Double.isNaN(value)) {
                        fields[frame * width + output * mesh.size() + point] =
                                domain.outputs().get(output).apply(value);
                    }
                }
            }
        }
        long gaps = Arrays.stream(fields).filter(Double::isNaN).count();
        for (int column = 0; gaps > 0 && column < width; column++) {
            bridge(fields, column, width, sample.times());
        }
        for (int from = 0; gaps > 0 && from < fields.length; from += mesh.size()) {
            double mean = Arrays.stream(fields, from, from + mesh.size())
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .orElse(0);
            for (int i = from; i < from + mesh.size(); i++) {
                fields[i] = Double.isNaN(fields[i]) ? mean : fields[i];
            }
        }
        return new Snapshots(sample, fields, gaps);
    }

    private static void bridge(double[] fields, int column, int width, double[] times) {
        int[] known = IntStream.range(0, times.length)
                .filter(frame -> !Double.isNaN(fields[frame * width + column]))
                .toArray();
        Signal line = new Signal(
                Arrays.stream(known).mapToDouble(frame -> times[frame]).toArray(),
                Arrays.stream(known)
                        .mapToDouble(frame -> fields[frame * width + column])
                        .toArray(),
                false);
        for (int frame = 0; known.length > 0 && frame < times.length; frame++) {
            fields[frame * width + column] = line.at(times[frame]);
        }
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
