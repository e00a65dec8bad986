package org.ldnet.engine.prediction.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.ScaledSignal;
import org.ldnet.engine.model.ode.Tangent;

/** The dynamics of one LDNet. Its signals lack those of the cycles, which are made for each step from the origin. */
record NetworkDynamics(Member member, Tangent tangent, Block decoder, List<ScaledSignal> signals, double origin)
        implements Dynamics {
    private static final int LANES = 64;

    static Dynamics of(Member member, Stretch stretch) {
        Block decoder = member.architecture().decoder().block(LANES);
        decoder.prepare(member.weights());
        return new NetworkDynamics(
                        member, new Tangent(member.architecture().ode(), member.weights()), decoder, List.of(), 0)
                .on(stretch);
    }

    @Override
    public int latent() {
        return member.architecture().latent();
    }

    @Override
    public int offsets() {
        return member.architecture().domain().inputs().size();
    }

    @Override
    public Dynamics on(Stretch stretch) {
        Architecture form = member.architecture();
        List<ScaledSignal> all = form.forcing(
                        Sample.unobserved(stretch.origin(), stretch.inputs()), 0, 0, Forcing.Start.ZERO)
                .signals();
        return new NetworkDynamics(
                member,
                tangent,
                decoder,
                all.subList(0, all.size() - 2 * form.cycles().size()),
                stretch.origin());
    }

    private List<ScaledSignal> signalsIn(long step) {
        Architecture form = member.architecture();
        return form.cycles().isEmpty()
                ? signals
                : Stream.concat(signals.stream(), form.cycleSignals(origin, step, 1).stream())
                        .toList();
    }

    @Override
    public double rise(int input, long step) {
        double dt = member.architecture().ode().dt();
        ScaledSignal signal = signals.get(input);
        return signal.mean((step + 1) * dt, (step + 1) * dt) - signal.mean(step * dt, step * dt);
    }

    @Override
    public double[] step(double[] state, long step, double[][] jacobian) {
        return tangent.step(state, offsets(), signalsIn(step), step, jacobian);
    }

    @Override
    public double[][] decode(double[] state, double time, double[][] coordinates, int count, double[][][] derivatives) {
        Architecture architecture = member.architecture();
        double[][] features = architecture.decoder().features(coordinates, count);
        double[][] outputs = new double[architecture.outputs()][count];
        for (int from = 0; from < count; from += LANES) {
            int lanes = Math.min(LANES, count - from);
            for (int pass = 0; pass < Math.max(1, derivatives.length); pass++) {
                fill(state, time, features, from, lanes);
                double[][] values = decoder.evaluate(member.weights(), lanes);
                for (int output = 0; output < outputs.length; output++) {
                    System.arraycopy(values[output], 0, outputs[output], from, lanes);
                }
                if (derivatives.length > 0) {
                    differentiate(pass, derivatives[pass], from, lanes);
                }
            }
        }
        return outputs;
    }

    private void fill(double[] state, double time, double[][] features, int from, int lanes) {
        double[][] arguments = decoder.arguments();
        int direct = member.architecture().directInputs();
        List<ScaledSignal> now =
                signalsIn((long) (time / member.architecture().ode().dt()));
        for (int a = 0; a < latent() + direct; a++) {
            double value = a < latent() + offsets() ? state[a] : 0;
            value += a < latent() ? 0 : now.get(a - latent()).mean(time, time);
            Arrays.fill(arguments[a], 0, lanes, value);
        }
        for (int f = 0; f < features.length; f++) {
            System.arraycopy(features[f], from, arguments[latent() + direct + f], 0, lanes);
        }
    }

    private void differentiate(int output, double[][] byPoint, int from, int lanes) {
        double[][] seeds = decoder.seeds();
        for (int other = 0; other < member.architecture().outputs(); other++) {
            Arrays.fill(seeds[other], 0, lanes, other == output ? 1 : 0);
        }
        int direct = member.architecture().directInputs();
        double[][] byArgument = decoder.pullBack(member.weights(), latent() + direct, lanes);
        for (int a = 0; a < latent() + Math.min(direct, offsets()); a++) {
            for (int lane = 0; lane < lanes; lane++) {
                byPoint[from + lane][a] = byArgument[a][lane];
            }
        }
    }
}
