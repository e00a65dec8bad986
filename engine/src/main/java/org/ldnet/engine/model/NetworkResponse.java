package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Dynamics;
import org.ldnet.engine.internal.ldnet.Forcing;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.ldnet.Points;
import org.ldnet.engine.internal.ldnet.Reconstruction;
import org.ldnet.engine.internal.ldnet.Trajectory;
import org.ldnet.engine.internal.numerics.kernel.BlockNetwork;
import org.ldnet.engine.settings.TrainingSettings;

/** The response of LDNets. Neighbouring members of one form share their inputs and their workspace. */
final class NetworkResponse implements Response {
    private final List<Member> members;
    private final Forcing[] forcings;
    private final double[][] states;

    NetworkResponse(List<Member> members, Sample sample, double horizon, Model.@Nullable State from) {
        this.members = members;
        Architecture first = members.get(0).architecture();
        double skipped = from == null ? 0 : from.step() * first.settings().value(TrainingSettings.DT);
        first.requireRoom(horizon - skipped, members.size());
        forcings = new Forcing[members.size()];
        states = new double[members.size()][];
        for (int m = 0, at = 0; m < forcings.length; m++) {
            Architecture architecture = members.get(m).architecture();
            double[] weights = members.get(m).weights();
            if (m > 0 && architecture.hasSameForm(members.get(m - 1).architecture())) {
                forcings[m] = forcings[m - 1];
            } else {
                forcings[m] = from == null
                        ? new Forcing(architecture, sample, horizon)
                        : new Forcing(architecture, sample, horizon, from.step());
            }
            Dynamics dynamics = new Dynamics(architecture, 1);
            Trajectory path = from == null
                    ? dynamics.integrate(weights, List.of(forcings[m])).get(0)
                    : dynamics.resume(
                            weights, forcings[m], Arrays.copyOfRange(from.values(), at, at + architecture.latent()));
            states[m] = path.states();
            at += architecture.latent();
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
        return 8L * Arrays.stream(states).mapToLong(values -> values.length).sum()
                + 8L
                        * Arrays.stream(forcings)
                                .distinct()
                                .mapToLong(Forcing::size)
                                .sum();
    }

    @Override
    public double[][] evaluate(double[] times, double[][] coordinates, int count, double[][] squares) {
        double[][] mean = new double[members.get(0).architecture().outputs()][count];
        Reconstruction[] workspaces = new Reconstruction[members.size()];
        int block = Math.min(count, BlockNetwork.BLOCK);
        for (int m = 0; m < workspaces.length; m++) {
            boolean shared = m > 0 && forcings[m] == forcings[m - 1];
            workspaces[m] = shared
                    ? workspaces[m - 1]
                    : new Reconstruction(members.get(m).architecture(), block);
        }
        double share = 1.0 / workspaces.length;
        for (int from = 0; from < count; from += block) {
            int length = Math.min(block, count - from);
            double[] when = Arrays.copyOfRange(times, from, from + length);
            double[][] where = new double[coordinates.length][];
            for (int axis = 0; axis < where.length; axis++) {
                where[axis] = Arrays.copyOfRange(coordinates[axis], from, from + length);
            }
            Points points = new Points(members.get(0).architecture(), forcings[0], when, where, length);
            for (int m = 0; m < workspaces.length; m++) {
                if (m > 0 && forcings[m] != forcings[m - 1]) {
                    points = new Points(members.get(m).architecture(), forcings[m], when, where, length);
                }
                double[][] values = workspaces[m].forward(members.get(m).weights(), states[m], points);
                for (int output = 0; output < mean.length; output++) {
                    double[] y = values[output];
                    double[] sum = mean[output];
                    for (int i = 0; i < length; i++) {
                        sum[from + i] = Math.fma(share, y[i], sum[from + i]);
                    }
                    for (int i = 0; squares.length > 0 && i < length; i++) {
                        squares[output][from + i] += share * y[i] * y[i];
                    }
                }
            }
        }
        return mean;
    }
}
