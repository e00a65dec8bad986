package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.kernel.BlockNetwork;
import org.ldnet.engine.kernel.Kernels;
import org.ldnet.engine.network.Architecture;
import org.ldnet.engine.network.Drive;
import org.ldnet.engine.network.Dynamics;
import org.ldnet.engine.network.Member;
import org.ldnet.engine.network.Points;
import org.ldnet.engine.network.Reconstruction;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A model's response to one sample's inputs, which can be read at any time and place. Times are on the sample's clock,
 * from zero to the horizon. A value does not depend on which others are asked for with it. Immutable.
 */
public final class Simulation {
    /** In half-widths of a coordinate's range; about the cube root of the rounding unit, as central differences want. */
    private static final double GRADIENT_STEP = 4e-6;

    private final List<Member> members;
    private final Drive[] drives;
    private final double[][] states;

    Simulation(List<Member> members, Sample sample, double horizon) {
        this.members = members;
        members.get(0).architecture().requireRoom(horizon, members.size());
        drives = new Drive[members.size()];
        states = new double[members.size()][];
        for (int m = 0; m < drives.length; m++) {
            Architecture architecture = members.get(m).architecture();
            drives[m] = m > 0 && architecture.hasSameForm(members.get(m - 1).architecture())
                    ? drives[m - 1]
                    : new Drive(architecture, sample, horizon);
            states[m] = new Dynamics(architecture, 1)
                    .integrate(members.get(m).weights(), List.of(drives[m]))
                    .get(0)
                    .states();
            if (!Arrays.stream(states[m]).allMatch(Double::isFinite)) {
                throw new BadInputException("The latent states grow without bound at a time step (dt) of "
                        + architecture.settings().value(TrainingSettings.DT) + ". Use a shorter step.");
            }
        }
    }

    /** About how much memory this holds, for callers that keep many. */
    public long bytes() {
        return 8L * Arrays.stream(states).mapToLong(values -> values.length).sum()
                + 8L * Arrays.stream(drives).distinct().mapToLong(Drive::size).sum();
    }

    /** The first member's latent states. Members do not share a latent space, so a mean would have no meaning. */
    public double[] latentStates(double time) {
        Architecture architecture = members.get(0).architecture();
        double position = time / architecture.settings().value(TrainingSettings.DT);
        int latent = architecture.latent();
        int step = (int) position;
        int at = step * latent;
        double[] all = states[0];
        double[] state = new double[latent];
        Arrays.setAll(state, a -> Math.fma(position % 1, all[at + latent + a] - all[at + a], all[at + a]));
        return state;
    }

    /**
     * The outputs at the first {@code count} times and places.
     *
     * @param coordinates {@code [axis][point]}
     * @return {@code [output][point]}
     */
    public double[][] evaluate(double[] times, double[][] coordinates, int count) {
        double[][] mean = new double[members.get(0).architecture().outputs()][count];
        Reconstruction[] workspaces = new Reconstruction[members.size()];
        int block = Math.min(count, BlockNetwork.BLOCK);
        for (int m = 0; m < workspaces.length; m++) {
            boolean shared = m > 0 && drives[m] == drives[m - 1];
            workspaces[m] = shared
                    ? workspaces[m - 1]
                    : new Reconstruction(members.get(m).architecture(), block);
        }
        for (int from = 0; from < count; from += block) {
            int length = Math.min(block, count - from);
            double[][] places = new double[coordinates.length][];
            for (int axis = 0; axis < places.length; axis++) {
                places[axis] = Arrays.copyOfRange(coordinates[axis], from, from + length);
            }
            double[][] values = mean(workspaces, Arrays.copyOfRange(times, from, from + length), places);
            for (int output = 0; output < mean.length; output++) {
                System.arraycopy(values[output], 0, mean[output], from, length);
            }
        }
        return mean;
    }

    /** The derivative of each output along an axis, by central differences, good to about nine digits. */
    public double[][] gradient(int axis, double[] times, double[][] coordinates, int count) {
        double step = GRADIENT_STEP
                * members.get(0).architecture().domain().axes().get(axis).width();
        double[][] ahead = coordinates.clone();
        double[][] behind = coordinates.clone();
        ahead[axis] =
                Arrays.stream(coordinates[axis], 0, count).map(x -> x + step).toArray();
        behind[axis] =
                Arrays.stream(coordinates[axis], 0, count).map(x -> x - step).toArray();
        double[][] gradient = evaluate(times, ahead, count);
        double[][] base = evaluate(times, behind, count);
        for (int output = 0; output < gradient.length; output++) {
            for (int i = 0; i < count; i++) {
                gradient[output][i] = (gradient[output][i] - base[output][i]) / (ahead[axis][i] - behind[axis][i]);
            }
        }
        return gradient;
    }

    private double[][] mean(Reconstruction[] workspaces, double[] times, double[][] places) {
        int count = times.length;
        double[][] sum = new double[members.get(0).architecture().outputs()][count];
        Points points = new Points(members.get(0).architecture(), drives[0], times, places, count);
        for (int m = 0; m < workspaces.length; m++) {
            if (m > 0 && drives[m] != drives[m - 1]) {
                points = new Points(members.get(m).architecture(), drives[m], times, places, count);
            }
            double[][] values = workspaces[m].forward(members.get(m).weights(), states[m], points);
            for (int output = 0; output < sum.length; output++) {
                Kernels.add(sum[output], 1.0 / workspaces.length, values[output], count);
            }
        }
        return sum;
    }
}
