package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.check.Inspection;
import org.ldnet.engine.model.Model;

/** One value that a sensor gave, at a time of the table and at coordinates in the user's units. */
public record Measurement(double time, double[] point, int output, double value) {
    /** The warning for readings that are not plausible, with their number and the first. */
    public static final String IMPLAUSIBLE =
            "Left out %s far outside the training range (first: %s). Check the unit, and for placeholders.";

    /** By point and output, which together name a sensor. */
    static final Comparator<Measurement> BY_SENSOR =
            Comparator.comparing(Measurement::point, Arrays::compare).thenComparingInt(Measurement::output);

    /** By time, point and output. */
    public static final Comparator<Measurement> ORDER =
            Comparator.comparingDouble(Measurement::time).thenComparing(BY_SENSOR);

    /** The values in rows of {@code [time, coordinates, outputs]}. */
    public static List<Measurement> of(List<double[]> rows, int axes) {
        List<Measurement> all = new ArrayList<>();
        for (double[] row : rows) {
            double[] point = Arrays.copyOfRange(row, 1, 1 + axes);
            for (int c = 1 + axes; c < row.length; c++) {
                if (!Double.isNaN(row[c])) {
                    all.add(new Measurement(row[0], point, c - 1 - axes, row[c]));
                }
            }
        }
        return all;
    }

    /** False for a value such as -9999, unless suspect values are to be kept. */
    public static boolean isPlausible(Model model, Encoding encoding, int output, double value) {
        return encoding.roles().keepsSuspects()
                || !Inspection.isAbsurd(value, model.outputMin(output), model.outputMax(output));
    }

    /** The points of some measurements, as {@code [axis][point]}. */
    public static double[][] coordinates(List<Measurement> list, int axes) {
        double[][] coordinates = new double[axes][list.size()];
        for (int axis = 0; axis < axes; axis++) {
            for (int i = 0; i < list.size(); i++) {
                coordinates[axis][i] = list.get(i).point()[axis];
            }
        }
        return coordinates;
    }

    public void write(DoubleStream.Builder out) {
        Arrays.stream(point).forEach(out);
        out.add(time).add(output).add(value);
    }

    public static Measurement read(DoubleBuffer in, int axes, int outputs) {
        double[] point = new double[axes];
        in.get(point);
        return new Measurement(in.get(), point, Objects.checkIndex((int) in.get(), outputs), in.get());
    }
}
