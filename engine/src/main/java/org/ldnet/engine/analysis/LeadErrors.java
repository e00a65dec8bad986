package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Digits;

/** Sums of squared errors by output and lead time. Many different lead times are gathered in bins. */
public final class LeadErrors implements Hindcast.Sink {
    private static final int MOST_LEADS = 400;
    private static final int BINS = 50;
    /** Lead times that differ by less than the horizon over this are the same. */
    private static final long TICKS = 100_000;

    private final double horizon;
    /** For each output, by tick: the count, the sum of the lead times, and each method's sum of squares. */
    private final List<Map<Long, double[]>> sums;

    public LeadErrors(int outputs, double horizon) {
        this.horizon = horizon;
        sums = Stream.<Map<Long, double[]>>generate(TreeMap::new).limit(outputs).toList();
    }

    @Override
    public void accept(double lead, int output, double[] errors) {
        add(
                sums.get(output),
                Math.round(lead / horizon * TICKS),
                MathArrays.concatenate(new double[] {1, lead}, MathArrays.ebeMultiply(errors, errors)));
    }

    private static void add(Map<Long, double[]> to, long key, double[] terms) {
        to.merge(key, terms, MathArrays::ebeAdd);
    }

    public void include(LeadErrors other) {
        for (int output = 0; output < sums.size(); output++) {
            Map<Long, double[]> own = sums.get(output);
            other.sums.get(output).forEach((tick, terms) -> add(own, tick, terms));
        }
    }

    /** Rows of the mean lead time in some unit, the count, and each method's RMSE. */
    public List<double[]> byLead(int output, double unit) {
        Map<Long, double[]> own = sums.get(output);
        Map<Long, double[]> shown = new TreeMap<>();
        own.forEach((tick, terms) -> add(shown, own.size() > MOST_LEADS ? (tick - 1) / (TICKS / BINS) : tick, terms));
        return shown.values().stream()
                .map(terms -> MathArrays.concatenate(
                        new double[] {Double.parseDouble(Digits.of(terms[1] / terms[0] / unit, 9))}, roots(terms)))
                .toList();
    }

    /** The count, and each method's RMSE. */
    public double[] overall(int output) {
        return roots(sums.get(output).values().stream().reduce(new double[2 + Hindcast.METHODS], MathArrays::ebeAdd));
    }

    private static double[] roots(double[] terms) {
        return DoubleStream.concat(
                        DoubleStream.of(terms[0]), Arrays.stream(terms).skip(2).map(sum -> Math.sqrt(sum / terms[0])))
                .toArray();
    }
}
