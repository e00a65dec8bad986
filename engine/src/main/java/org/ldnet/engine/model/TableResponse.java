package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.numerics.kernel.BlockNetwork;

/** The response of LDNets that share a table of modes. All points of one time share the coefficients, and all members the table. */
final class TableResponse implements Response {
    private final ModeTable table;
    private final int members;

    /** Its outputs are the coefficients. */
    private final NetworkResponse inner;

    TableResponse(List<Member> members, Sample sample, double horizon, Model.@Nullable State from, RunCache cache) {
        table = members.get(0).architecture().modes().orElseThrow();
        this.members = members.size();
        inner = new NetworkResponse(
                members.stream()
                        .map(member -> new Member(member.architecture().coefficients(), member.weights()))
                        .toList(),
                sample,
                horizon,
                from,
                cache);
    }

    @Override
    public double[][] states() {
        return inner.states();
    }

    @Override
    public int steps() {
        return inner.steps();
    }

    @Override
    public long bytes() {
        return inner.bytes();
    }

    /** The members' mean, at each time. */
    List<double[]> coefficients(double[] times) {
        return byTime(inner.evaluate(times, new double[0][], times.length, new double[0][]), times.length);
    }

    private static List<double[]> byTime(double[][] byMode, int count) {
        return IntStream.range(0, count)
                .mapToObj(time -> Nodes.point(byMode, time))
                .toList();
    }

    /** The first row of each stretch of equal times, and then the count. */
    private static int[] starts(double[] times, int count) {
        return IntStream.rangeClosed(0, count)
                .filter(row -> row == 0 || row == count || times[row] != times[row - 1])
                .toArray();
    }

    private static double[] distinct(double[] times, int[] starts, int from, int to) {
        return Arrays.stream(starts, from, to).mapToDouble(row -> times[row]).toArray();
    }

    @Override
    public double[][] evaluate(double[] times, double[][] coordinates, int count, double[][] squares) {
        double[][] values = new double[table.outputs().size()][count];
        Nodes.Stencil[] places = table.nodes().stencils(coordinates, count);
        int[] starts = starts(times, count);
        for (int first = 0; first < starts.length - 1; first += BlockNetwork.BLOCK) {
            double[] when = distinct(times, starts, first, Math.min(starts.length - 1, first + BlockNetwork.BLOCK));
            add(values, coefficients(when), starts, first, places, false);
            if (squares.length > 0) {
                for (double[][] own : inner.eachMember(when)) {
                    add(squares, byTime(own, when.length), starts, first, places, true);
                }
            }
        }
        return values;
    }

    /** Adds the outputs at some times, or one member's share of their mean square. */
    private void add(
            double[][] sums,
            List<double[]> coefficients,
            int[] starts,
            int first,
            Nodes.Stencil[] places,
            boolean squared) {
        for (int time = 0; time < coefficients.size(); time++) {
            for (int output = 0; output < sums.length; output++) {
                for (int row = starts[first + time]; row < starts[first + time + 1]; row++) {
                    double value = table.value(output, coefficients.get(time), places[row]);
                    sums[output][row] += squared ? value * value / members : value;
                }
            }
        }
    }

    @Override
    public Simulation.Derivatives pullBack(double[] times, double[][] coordinates, int count, double[][] seeds) {
        Nodes.Stencil[] places = table.nodes().stencils(coordinates, count);
        int[] starts = starts(times, count);
        double[][] byCoefficient = new double[table.rank()][starts.length - 1];
        for (int output = 0; output < seeds.length; output++) {
            float[][] modes = table.outputs().get(output).modes();
            for (int k = 0; k < modes.length; k++) {
                double[] sums = byCoefficient[table.first(output) + k];
                for (int time = 0; time < sums.length; time++) {
                    for (int row = starts[time]; row < starts[time + 1]; row++) {
                        sums[time] += seeds[output][row] * places[row].of(modes[k]);
                    }
                }
            }
        }
        return inner.pullBack(
                distinct(times, starts, 0, starts.length - 1), new double[0][], starts.length - 1, byCoefficient);
    }
}
