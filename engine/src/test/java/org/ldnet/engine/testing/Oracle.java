package org.ldnet.engine.testing;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.CURL_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECTION_EPSILON;
import static org.ldnet.engine.settings.TrainingSettings.DIRECTION_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DIVERGENCE_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.Integrator;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** The LDNet and its loss written plainly, one number at a time, to check the tuned code against. */
public final class Oracle {
    /** The only boundary formulas that the oracle knows. */
    static final String MASK = "1+x^2";

    static final String LIFT = "sin(x)";

    private final TrainingSettings settings;
    private final Domain domain;
    private final double[] weights;
    private final int latent;
    private final double dt;
    private final int reconstructionStart;

    public Oracle(RandomModel model, double[] weights) {
        settings = model.architecture().settings();
        domain = model.architecture().domain();
        this.weights = weights;
        latent = settings.value(LATENT);
        dt = settings.value(DT);
        reconstructionStart = model.architecture().stateWeights();
    }

    /** {@code [step][latent]}, one step past the last observation. */
    public double[][] states(Sample sample) {
        double[][] states = new double[(int) (sample.horizon() / dt) + 2][];
        states[0] = start(sample);
        for (int k = 0; k + 1 < states.length; k++) {
            double t = k * dt;
            double[] s = states[k];
            double[] first = inputs(sample, t, t);
            double[] mean = inputs(sample, t, t + dt);
            if (hasLinearPath()) {
                double[] rise = plus(inputs(sample, t + dt / 2, t + dt), -1, inputs(sample, t, t + dt / 2));
                states[k + 1] = plus(s, dt, rate(s, MathArrays.concatenate(mean, rise)));
            } else if (settings.value(INTEGRATOR) == Integrator.EULER) {
                states[k + 1] = plus(s, dt, rate(s, settings.value(AVERAGE_INPUTS) ? mean : first));
            } else {
                double[] last = inputs(sample, t + dt, t + dt);
                double[] middle = settings.value(AVERAGE_INPUTS)
                        ? vector(mean.length, i -> (6 * mean[i] - first[i] - last[i]) / 4)
                        : inputs(sample, t + dt / 2, t + dt / 2);
                double[] k1 = rate(s, first);
                double[] k2 = rate(plus(s, dt / 2, k1), middle);
                double[] k3 = rate(plus(s, dt / 2, k2), middle);
                double[] k4 = rate(plus(s, dt, k3), last);
                states[k + 1] = vector(latent, a -> s[a] + dt / 6 * (k1[a] + 2 * k2[a] + 2 * k3[a] + k4[a]));
            }
        }
        return states;
    }

    public double[] output(Sample sample, double[][] states, double time, double[] x) {
        int k = (int) (time / dt);
        double[] s = vector(latent, a -> states[k][a] + (time / dt - k) * (states[k + 1][a] - states[k][a]));
        double[] u = settings.value(DIRECT_INPUTS) ? inputs(sample, time, time) : new double[0];
        double[] raw = decode(
                MathArrays.concatenate(s, u),
                vector(x.length, a -> domain.axes().get(a).apply(x[a])));
        return vector(raw.length, c -> {
            double o = settings.value(CUBIC_OUTPUT) ? (Math.pow(raw[c], 3) + 0.05 * raw[c]) / 1.05 : raw[c];
            double y =
                    domain.outputs().get(c).center() + domain.outputs().get(c).width() * o;
            return settings.get(TrainingSettings.MASK).isPresent() ? Math.sin(x[0]) + (1 + x[0] * x[0]) * y : y;
        });
    }

    /** Numbers whose squares sum to the loss without its penalty. */
    public double[] residuals(List<Sample> samples) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (Sample sample : samples) {
            double[][] states = states(sample);
            for (int frame = 0; frame < sample.frames(); frame++) {
                int from = sample.frameStart()[frame];
                int to = sample.frameStart()[frame + 1];
                double root = Math.sqrt(1.0 / samples.size() / sample.frames() / (to - from));
                for (int row = from; row < to; row++) {
                    double[] x = row(sample.coordinates(), row);
                    double time = sample.times()[frame];
                    DoubleStream.concat(
                                    misfits(output(sample, states, time, x), row(sample.outputs(), row)),
                                    physics(sample, states, time, x))
                            .forEach(residual -> all.add(Double.isNaN(residual) ? 0 : root * residual));
                }
            }
        }
        return all.build().toArray();
    }

    public static double[] row(double[][] columns, int row) {
        return vector(columns.length, c -> columns[c][row]);
    }

    private DoubleStream misfits(double[] y, double[] truth) {
        double limit = settings.get(ROBUST).orElse(Double.POSITIVE_INFINITY);
        double[] errors = vector(y.length, c -> {
            double e = (y[c] - truth[c])
                    / (settings.value(SHARED_RANGE)
                            ? sharedRange()
                            : range(domain.outputs().get(c)));
            return Math.abs(e) <= limit ? e : Math.signum(e) * Math.sqrt(2 * limit * Math.abs(e) - limit * limit);
        });
        double epsilon = settings.value(DIRECTION_EPSILON) * sharedRange() / 2;
        double[] turns = vector(
                y.length,
                c -> Math.sqrt(settings.value(DIRECTION_WEIGHT) / 4)
                        * (y[c] / (epsilon + length(y)) - truth[c] / (epsilon + length(truth))));
        return Arrays.stream(MathArrays.concatenate(errors, turns));
    }

    private DoubleStream physics(Sample sample, double[][] states, double time, double[] x) {
        DoubleStream.Builder terms = DoubleStream.builder();
        if (settings.value(DIVERGENCE_WEIGHT) + settings.value(CURL_WEIGHT) == 0) {
            return terms.build();
        }
        double unit = domain.axes().stream().mapToDouble(Oracle::range).max().orElseThrow() / sharedRange();
        double[][] slope = new double[x.length][];
        for (int a = 0; a < x.length; a++) {
            int axis = a;
            double[] step = vector(x.length, i -> i == axis ? 2e-4 : 0);
            double[] ahead = output(sample, states, time, plus(x, 1, step));
            double[] behind = output(sample, states, time, plus(x, -1, step));
            slope[a] = vector(x.length, c -> unit * (ahead[c] - behind[c]) / 4e-4);
            for (int b = 0; b < a; b++) {
                terms.add(Math.sqrt(settings.value(CURL_WEIGHT)) * (slope[a][b] - slope[b][a]));
            }
        }
        double divergence =
                IntStream.range(0, x.length).mapToDouble(a -> slope[a][a]).sum();
        return terms.add(Math.sqrt(settings.value(DIVERGENCE_WEIGHT)) * divergence)
                .build();
    }

    private double[] start(Sample sample) {
        double[] state = new double[latent];
        int anchors = domain.anchors().length;
        int features =
                settings.value(INITIAL_STATE) ? anchors * domain.outputs().size() : 0;
        for (int f = 0; f < features; f++) {
            double sum = 0;
            double total = 0;
            for (int row = 0; row < sample.frameStart()[1]; row++) {
                double[] x = row(sample.coordinates(), row);
                double[] anchor = domain.anchors()[f % anchors];
                double distance =
                        length(vector(x.length, a -> domain.axes().get(a).apply(x[a]) - anchor[a]));
                double value = domain.outputs().get(f / anchors).apply(sample.outputs()[f / anchors][row]);
                double weight = Double.isNaN(value) ? 0 : Math.pow(distance * distance + 1e-4, -2);
                sum += weight == 0 ? 0 : weight * value;
                total += weight;
            }
            for (int a = 0; a < latent && total > 0; a++) {
                state[a] += weights[reconstructionStart - (latent - a) * features + f] * sum / total;
            }
        }
        return state;
    }

    private double[] rate(double[] s, double[] u) {
        double[] raw = field(MathArrays.concatenate(s, u));
        int signals = domain.inputs().size();
        double[] rest = settings.get(REST)
                .or(() -> settings.get(EQUILIBRIUM).map(values -> values.get(0).toString()))
                .map(text -> text.split(","))
                .map(words -> vector(u.length, j -> {
                    String word = j < signals ? words[j % words.length] : "";
                    return word.equals("any")
                            ? u[j]
                            : j < signals ? domain.inputs().get(j).apply(Double.parseDouble(word)) : 0;
                }))
                .map(resting -> field(MathArrays.concatenate(new double[latent], resting)))
                .orElse(new double[latent]);
        double spread = latent == 1 ? 1 : settings.get(DT_REF_SPREAD).orElse(1.0);
        return vector(
                latent,
                a -> (raw[a] - rest[a] - (settings.value(LEAK) && !hasLinearPath() ? s[a] : 0))
                        / (settings.value(DT_REF) * Math.pow(spread, 0.5 - a / Math.max(1.0, latent - 1))));
    }

    private boolean hasNetworks() {
        return settings.value(METHOD) != ModelKind.LINEAR;
    }

    private boolean hasLinearPath() {
        return !hasNetworks() || settings.get(LINEAR_PATH).orElse(false);
    }

    private double[] field(double[] in) {
        double[] sum = hasLinearPath() ? network(0, in, List.of(), latent) : new double[latent];
        int start = hasLinearPath() ? size(in.length, List.of(), latent) : 0;
        return hasNetworks() ? plus(sum, 1, network(start, in, settings.value(DYNAMICS), latent)) : sum;
    }

    private double[] decode(double[] factors, double[] x) {
        int outputs = domain.outputs().size();
        int start = reconstructionStart;
        double[] sum = new double[outputs];
        if (hasLinearPath() && x.length == 0) {
            sum = network(start, factors, List.of(), outputs);
            start += size(factors.length, List.of(), outputs);
        } else if (hasLinearPath()) {
            double[] shapes = network(start, x, settings.value(MODE_SHAPES), (factors.length + 1) * outputs);
            for (int i = 0; i < shapes.length; i++) {
                sum[i % outputs] += shapes[i] * (i / outputs < factors.length ? factors[i / outputs] : 1);
            }
            start += size(x.length, settings.value(MODE_SHAPES), shapes.length);
        }
        return hasNetworks()
                ? plus(
                        sum,
                        1,
                        network(start, MathArrays.concatenate(factors, x), settings.value(RECONSTRUCTION), outputs))
                : sum;
    }

    private static int size(int inputs, List<Integer> hidden, int outputs) {
        return hidden.isEmpty()
                ? (inputs + 1) * outputs
                : (inputs + 1) * hidden.get(0) + size(hidden.get(0), hidden.subList(1, hidden.size()), outputs);
    }

    /** The scaled inputs' means over an interval, or their values if it is a point. */
    private double[] inputs(Sample sample, double from, double to) {
        int count = sample.inputs().size();
        return vector(
                count + (settings.value(TIME_INPUT) ? 1 : 0),
                i -> i == count
                        ? (from + to) / domain.horizon() - 1
                        : domain.inputs()
                                .get(i)
                                .apply(
                                        from == to
                                                ? sample.inputs().get(i).at(from)
                                                : sample.inputs().get(i).mean(from, to)));
    }

    private double[] network(int start, double[] input, List<Integer> hidden, int outputs) {
        double[] x = input;
        int at = start;
        for (int layer = 0; layer <= hidden.size(); layer++) {
            double[] y = new double[layer < hidden.size() ? hidden.get(layer) : outputs];
            for (int o = 0; o < y.length; o++) {
                double sum = weights[at + y.length * x.length + o];
                for (int j = 0; j < x.length; j++) {
                    sum += weights[at + o * x.length + j] * x[j];
                }
                y[o] = layer < hidden.size() ? Math.tanh(sum) : sum;
            }
            at += y.length * (x.length + 1);
            x = y;
        }
        return x;
    }

    private double sharedRange() {
        return domain.outputs().stream().mapToDouble(Domain.Column::max).max().orElseThrow()
                - domain.outputs().stream()
                        .mapToDouble(Domain.Column::min)
                        .min()
                        .orElseThrow();
    }

    private static double range(Domain.Column column) {
        return column.max() > column.min() ? column.max() - column.min() : 1;
    }

    private static double length(double[] v) {
        return Math.sqrt(Arrays.stream(v).map(value -> value * value).sum());
    }

    public static double[] plus(double[] a, double factor, double[] b) {
        return vector(a.length, i -> a[i] + factor * b[i]);
    }

    public static double[] vector(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }
}
