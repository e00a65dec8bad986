package org.ldnet.guard;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;

/**
 * A system with one input, observed once per unit of time. All start from one state. Training runs follow sums of waves.
 * Test runs follow ramps between random levels, and last twice as long.
 */
enum Plant implements Family {
    LAG(1, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return (u.applyAsDouble(t) - s[0]) / 5;
        }
    },
    RESONANCE(2, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return 2 * Math.PI / 9 * (i == 0 ? s[1] : u.applyAsDouble(t) - s[0] - 0.1 * s[1]);
        }
    },
    /** A carriage with viscous and dry friction, whose training repeats one motion. */
    FRICTION(2, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return i == 0 ? s[1] : (u.applyAsDouble(t) - s[1] - 0.15 * Math.tanh(8 * s[1])) / 2;
        }
    },
    SATURATION(1, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return (Math.tanh(3 * u.applyAsDouble(t)) - s[0]) / 4;
        }
    },
    DELAY(1, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return ((t < 4 ? 0 : u.applyAsDouble(t - 4)) - s[0]) / 2;
        }
    },
    /** A rod that is heated at one end, and radiates. */
    DIFFUSION(6, 6) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            double neighbours = s[Math.max(0, i - 1)] + s[Math.min(s.length - 1, i + 1)];
            double heat = i == 0 ? 0.5 * (1 + u.applyAsDouble(t)) : 0;
            return 0.6 * (neighbours - 2 * s[i]) + heat - 0.03 * s[i] * (1 + Math.abs(s[i]));
        }
    },
    /** A pipe whose inlet follows the input. */
    ADVECTION(12, 6) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return 1.5 * ((i == 0 ? u.applyAsDouble(t) : s[i - 1]) - s[i]);
        }
    },
    /** The input sets the radius of the cycle. The first state is counted from its start at one half. */
    LIMIT_CYCLE(2, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            double x = s[0] + 0.5;
            double growth = 0.15 * (1 + 0.6 * u.applyAsDouble(t) - x * x - s[1] * s[1]);
            double turn = 2 * Math.PI / 12;
            return i == 0 ? growth * x - turn * s[1] : growth * s[1] + turn * x;
        }
    },
    /** The input has no effect. */
    NOISE(1, 1) {
        @Override
        double slope(int i, double[] s, DoubleUnaryOperator u, double t) {
            return 0;
        }
    };

    private static final int SUBSTEPS = 20;
    private static final int RUN_STEPS = 40;
    private static final int RECORD_STEPS = 320;
    private static final int TEST_RUNS = 4;

    /** The noise's deviation, as a share of the training field's. */
    private static final double NOISE_SHARE = 0.02;

    private final int states;

    /** How many of the states are observed, evenly spread from the first. */
    private final int points;

    Plant(int states, int points) {
        this.states = states;
        this.points = points;
    }

    abstract double slope(int i, double[] s, DoubleUnaryOperator u, double t);

    @Override
    public List<Integer> sizes() {
        return List.of(1, 8, 29, 30);
    }

    @Override
    public Dataset generate(int runs, Random random) {
        int steps = runs == 1 ? RECORD_STEPS : RUN_STEPS;
        double[] motion = Signals.motion(random);
        List<double[]> training = Stream.generate(
                        () -> this == FRICTION ? Signals.repeated(motion, steps, random) : Signals.waves(steps, random))
                .limit(runs)
                .toList();
        List<double[]> test = Stream.generate(() -> this == FRICTION
                        ? Signals.repeated(Signals.motion(random), 2 * steps, random)
                        : Signals.ramps(2 * steps, random))
                .limit(TEST_RUNS)
                .toList();
        double noise = this == NOISE ? 1 : NOISE_SHARE * deviation(training);

        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(points > 1 ? List.of("x") : List.of())
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        return new Dataset(table(training, noise, random), table(test, noise, random), null, roles, noise);
    }

    private double deviation(List<double[]> inputs) {
        return Math.sqrt(StatUtils.populationVariance(inputs.stream()
                .flatMap(input -> Arrays.stream(solve(input)))
                .flatMapToDouble(Arrays::stream)
                .toArray()));
    }

    private Table table(List<double[]> inputs, double noise, Random random) {
        MemoryTable.Builder table = MemoryTable.builder(
                key(), Stream.of("run", "t", "x", "u", "y").map(Column::number).toArray(Column[]::new));
        for (int run = 0; run < inputs.size(); run++) {
            double[][] field = solve(inputs.get(run));
            for (int t = 0; t < field.length; t++) {
                for (int x = 0; x < points; x++) {
                    table.addAll(run, t, x, inputs.get(run)[t], field[t][x] + noise * random.nextGaussian());
                }
            }
        }
        return table.build();
    }

    /** The field as {@code [time][point]} by the midpoint rule, under an input that is linear between its values. */
    private double[][] solve(double[] input) {
        DoubleUnaryOperator u = t -> {
            int knot = Math.min((int) t, input.length - 2);
            return input[knot] + (t - knot) * (input[knot + 1] - input[knot]);
        };
        double h = 1.0 / SUBSTEPS;
        double[][] field = new double[input.length][points];
        double[] state = new double[states];
        double[] middle = new double[states];
        for (int step = 0; step < (input.length - 1) * SUBSTEPS; step++) {
            double t = step * h;
            Arrays.setAll(middle, i -> state[i] + h / 2 * slope(i, state, u, t));
            Arrays.setAll(state, i -> state[i] + h * slope(i, middle, u, t + h / 2));
            Arrays.setAll(field[step / SUBSTEPS + 1], point -> state[point * (states / points)]);
        }
        return field;
    }
}
