package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.ode.Adjoint;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.kernel.BlockNetwork;

/** The response of LDNets. Members of one form share their inputs, and neighbouring ones their workspace. */
final class NetworkResponse implements Response {
    private final List<Member> members;
    private final Forcing[] forcings;
    private final double[][] states;

    NetworkResponse(List<Member> members, Sample sample, double horizon, Model.@Nullable State from, RunCache cache) {
        this.members = members;
        Architecture first = members.get(0).architecture();
        first.requireRoom(
                horizon - (from == null ? 0 : from.step() * first.ode().dt()), members.size());
        forcings = new Forcing[members.size()];
        states = new double[members.size()][];
        for (int m = 0, at = 0; m < forcings.length; m++) {
            Architecture architecture = members.get(m).architecture();
            forcings[m] = cache.forcing(architecture, sample, horizon, from);
            int end = at + architecture.latent();
            Forcing own = from == null
                    ? forcings[m]
                    : forcings[m].from(Forcing.Start.at(Arrays.copyOfRange(from.values(), at, end)));
            states[m] = cache.states(members.get(m), own);
            at = end;
        }
    }

    @Override
    public double[][] states() {
        return states;
    }

    @Override
    public int steps() {
        return forcings[0].steps();
    }

    @Override
    public long bytes() {
        return 8L
                        * Arrays.stream(states)
                                .distinct()
                                .mapToLong(values -> values.length)
                                .sum()
                + 8L
                        * Arrays.stream(forcings)
                                .distinct()
                                .mapToLong(Forcing::size)
                                .sum();
    }

    @Override
    public double[][] evaluate(double[] times, double[][] coordinates, int count, double[][] squares) {
        double[][] mean = new double[members.get(0).architecture().outputs()][count];
        double share = 1.0 / members.size();
        decode(times, coordinates, count, (m, workspace, points, values, from) -> {
            for (int output = 0; output < mean.length; output++) {
                double[] y = values[output];
                double[] sum = mean[output];
                for (int i = 0; i < points.count(); i++) {
                    sum[from + i] = Math.fma(share, y[i], sum[from + i]);
                }
                for (int i = 0; squares.length > 0 && i < points.count(); i++) {
                    squares[output][from + i] += share * y[i] * y[i];
                }
            }
        });
        return mean;
    }

    /** For members that read no point: each one's outputs, as {@code [member][output][time]}. */
    double[][][] eachMember(double[] times) {
        double[][][] all =
                new double[members.size()][members.get(0).architecture().outputs()][times.length];
        decode(times, new double[0][], times.length, (m, workspace, points, values, from) -> {
            for (int output = 0; output < values.length; output++) {
                System.arraycopy(values[output], 0, all[m][output], from, points.count());
            }
        });
        return all;
    }

    @Override
    public Simulation.Derivatives pullBack(double[] times, double[][] coordinates, int count, double[][] seeds) {
        double[][] shared = Arrays.stream(seeds)
                .map(row -> MathArrays.scale(1.0 / members.size(), row))
                .toArray(double[][]::new);
        double[][] byKnot = forcings[0].signals().stream()
                .map(input -> new double[input.signal().times().length])
                .toArray(double[][]::new);
        double[][] adjoints =
                Arrays.stream(states).map(own -> new double[own.length]).toArray(double[][]::new);
        decode(times, coordinates, count, (m, workspace, points, values, from) -> {
            double[][] byInput = workspace.pullBack(
                    members.get(m).weights(), columns(shared, from, points.count()), points, adjoints[m]);
            for (int input = 0; input < byInput.length; input++) {
                for (int i = 0; i < points.count(); i++) {
                    forcings[m]
                            .signals()
                            .get(input)
                            .pullBack(times[from + i], times[from + i], byInput[input][i], byKnot[input]);
                }
            }
        });
        double[] byState = IntStream.range(0, members.size())
                .mapToObj(m -> throughTime(m, adjoints[m], byKnot))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        // Time, if it is an input, comes after the user's signals.
        int inputs = members.get(0).architecture().domain().inputs().size();
        return new Simulation.Derivatives(Arrays.copyOf(byKnot, inputs), byState);
    }

    /** The stages within the steps are not kept, so a scheme that has them runs again. */
    private double[] throughTime(int m, double[] adjoints, double[][] byKnot) {
        Member member = members.get(m);
        Ode ode = member.architecture().ode();
        Trajectory path = ode.scheme().stages() == 1
                ? new Trajectory(forcings[m], states[m], states[m])
                : RunCache.integrate(
                        member, forcings[m].from(Forcing.Start.at(Arrays.copyOf(states[m], ode.states()))));
        return new Adjoint(ode, 1).pullBack(member.weights(), path, adjoints, byKnot);
    }

    /** Takes one member's outputs at the block of points that starts at {@code from}. */
    private interface BlockVisitor {
        void visit(int member, Reconstruction workspace, Points points, double[][] values, int from);
    }

    private void decode(double[] times, double[][] coordinates, int count, BlockVisitor visitor) {
        Reconstruction[] workspaces = new Reconstruction[members.size()];
        int block = Math.min(count, BlockNetwork.BLOCK);
        for (int m = 0; m < workspaces.length; m++) {
            boolean shared = m > 0 && forcings[m] == forcings[m - 1];
            workspaces[m] = shared
                    ? workspaces[m - 1]
                    : new Reconstruction(members.get(m).architecture(), block);
        }
        for (int from = 0; from < count; from += block) {
            int length = Math.min(block, count - from);
            double[] when = Arrays.copyOfRange(times, from, from + length);
            double[][] where = columns(coordinates, from, length);
            Points points = new Points(members.get(0).architecture(), forcings[0], when, where, length);
            for (int m = 0; m < workspaces.length; m++) {
                if (m > 0 && forcings[m] != forcings[m - 1]) {
                    points = new Points(members.get(m).architecture(), forcings[m], when, where, length);
                }
                double[][] values = workspaces[m].forward(members.get(m).weights(), states[m], points);
                visitor.visit(m, workspaces[m], points, values, from);
            }
        }
    }

    private static double[][] columns(double[][] rows, int from, int count) {
        double[][] part = new double[rows.length][];
        Arrays.setAll(part, row -> Arrays.copyOfRange(rows[row], from, from + count));
        return part;
    }
}
