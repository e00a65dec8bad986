package org.ldnet.guard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.settings.TrainingSettings;

/** Data with one property that an expert would see, and that the defaults must find from the roles alone. */
enum Trait implements Family {
    /** A tank that starts at another temperature in each run. */
    STARTS(8, 30) {
        @Override
        Simulator simulator(Random random) {
            double rate = random.nextDouble(0.05, 0.15);
            return (run, test) -> {
                double[] u = Signals.waves(40, random);
                double start = random.nextDouble(15, 35);
                return Run.of(u, lag(u.length, start, rate, t -> 25 + 10 * mean(u, t)));
            };
        }

        @Override
        TrainingSettings expert(TrainingSettings settings) {
            return settings.with(TrainingSettings.INITIAL_STATE, true);
        }
    },
    /** A heater whose setting is logged only when it changes. */
    STEPS(8, 30) {
        @Override
        Simulator simulator(Random random) {
            double rate = random.nextDouble(0.1, 0.25);
            return (run, test) -> {
                double[] u = new double[61];
                for (int t = 0; t < u.length; t += random.nextInt(5, 21)) {
                    Arrays.fill(u, t, u.length, random.nextInt(4));
                }
                return Run.of(u, lag(u.length, 20, rate, t -> 20 + 7 * u[t]));
            };
        }

        @Override
        Roles.Builder expert(Roles.Builder roles) {
            return roles.held(List.of("u1"));
        }
    },
    /** Six materials, whose gains have nothing to do with the order of their codes. */
    CODES(18, 30) {
        @Override
        Simulator simulator(Random random) {
            List<Double> gains = new ArrayList<>(List.of(0.5, 0.8, 1.0, 2.0, 2.5, 3.0));
            Collections.shuffle(gains, random);
            return (run, test) -> {
                double[] u = Signals.waves(30, random);
                double[] code = new double[u.length];
                Arrays.fill(code, run % 6 + 1);
                double[] y = lag(u.length, 0, 0.2, t -> gains.get(run % 6) * (1 + mean(u, t)));
                return new Run(0, List.of(u, code), List.of(y));
            };
        }

        @Override
        Roles.Builder expert(Roles.Builder roles) {
            return roles.categorical(List.of("u2"));
        }
    },
    /** A structure with 14 lightly damped modes, three actuators and two sensors, under broad noise. */
    MODES(1, 3) {
        @Override
        Simulator simulator(Random random) {
            List<Mode> modes = IntStream.range(0, 14)
                    .mapToObj(i -> Mode.random(0.1 + 0.14 * (i + random.nextDouble(0.7)), random))
                    .toList();
            return (run, test) -> {
                int steps = test ? 1000 : 3000;
                List<double[]> u = IntStream.range(0, Mode.INPUTS)
                        .mapToObj(i -> Signals.noise(steps, 0.3, random))
                        .toList();
                List<double[]> y = List.of(new double[steps + 1], new double[steps + 1]);
                modes.forEach(mode -> mode.addResponse(u, y));
                return new Run(0, u, y);
            };
        }
    },
    /** A cell whose voltage bends with the charge drawn, and sags with the load. Test loads are steadier. */
    STORE(6, 12) {
        @Override
        Simulator simulator(Random random) {
            double slow = random.nextDouble(0.01, 0.03);
            return (run, test) -> {
                double level = random.nextDouble(0.7, 1.4);
                double[] swing = Signals.noise(1000, test ? 0.98 : 0.7, random);
                double[] u = Arrays.stream(swing)
                        .map(value -> level + (test ? 0.5 : 2) * value)
                        .toArray();
                double[] quick = lag(u.length, 0, 0.3, t -> mean(u, t));
                double[] late = lag(u.length, 0, slow, t -> mean(u, t));
                double[] y = new double[u.length];
                int rows = 0;
                for (double drawn = 0; rows < u.length - 1 && drawn < 1; rows++) {
                    double open = 4.2 - 0.9 * drawn + 0.3 * drawn * drawn - 0.6 * Math.exp(12 * (drawn - 1));
                    y[rows] = open - 0.04 * u[rows] - 0.03 * quick[rows] - 0.05 * late[rows];
                    drawn += mean(u, rows) / 500;
                }
                return Run.of(Arrays.copyOf(u, rows), Arrays.copyOf(y, rows));
            };
        }
    },
    /** Cells that differ a little and warm up, trained under like loads. Tests begin with a pause, or have a steady load. */
    PAUSES(6, 10) {
        @Override
        Simulator simulator(Random random) {
            return (run, test) -> {
                boolean steady = test && run % 2 == 0;
                double level = random.nextDouble(0.85, 1.15);
                double[] u = Arrays.stream(Signals.noise(1500, steady ? 0.98 : 0.7, random))
                        .map(value -> level + (steady ? 1 : 2.5) * value)
                        .toArray();
                Arrays.fill(u, 0, test && !steady ? random.nextInt(100, 400) : 0, 0);
                double[] late = lag(u.length, 0, 0.05, t -> mean(u, t));
                double[] heat = lag(u.length, 0, 0.01, t -> 0.2 * mean(u, t) * mean(u, t));
                double capacity = 300 * (1 + 0.02 * random.nextGaussian());
                double[] y = new double[u.length];
                int rows = 0;
                for (double drawn = 0; rows < u.length - 1 && drawn < 1; rows++) {
                    double open = 4.2 - 0.9 * drawn + 0.3 * drawn * drawn - 0.5 * Math.exp(12 * (drawn - 1));
                    y[rows] =
                            open - 0.06 * (u[rows] + late[rows]) * (1 + 2 * Math.pow(drawn, 4)) * Math.exp(-heat[rows]);
                    drawn += mean(u, rows) / capacity;
                }
                return Run.of(Arrays.copyOf(u, rows), Arrays.copyOf(y, rows));
            };
        }
    },
    /** A solver's body, whose position and speed are both given. The force on it follows its acceleration, and a lag. */
    RATES(4, 12) {
        @Override
        double noise() {
            return 1e-4;
        }

        @Override
        Simulator simulator(Random random) {
            return (run, test) -> {
                double[] position = new double[400];
                double[] speed = new double[position.length];
                for (int wave = 0; wave < 4; wave++) {
                    double turn = random.nextDouble(0.01, 0.04);
                    double size = random.nextGaussian();
                    Arrays.setAll(position, t -> position[t] + size * (1 - Math.cos(turn * t)));
                    Arrays.setAll(speed, t -> speed[t] + size * turn * Math.sin(turn * t));
                }
                double[] y = lag(speed.length, 0, 0.2, t -> 1000 * (speed[t + 1] - speed[t]) + mean(position, t));
                return new Run(0, List.of(position, speed), List.of(y));
            };
        }
    },
    /** Daily readings with a yearly cycle that no input explains. Each run starts on a day of its own. */
    DATES(1, 4) {
        @Override
        Simulator simulator(Random random) {
            double phase = random.nextDouble(2 * Math.PI);
            return (run, test) -> {
                int first = (test ? 3000 : 0) + random.nextInt(1000);
                double[] u = Signals.noise(test ? 400 : 1200, 0.8, random);
                double[] y = lag(u.length, 0, 0.15, t -> 4 * mean(u, t));
                for (int t = 0; t < y.length; t++) {
                    double angle = 2 * Math.PI * (first + t) / 365.2425 + phase;
                    y[t] += 12 + 6 * Math.sin(angle) + 1.5 * Math.cos(2 * angle);
                }
                Instant start = Instant.parse("2010-01-01T00:00:00Z").plus(Duration.ofDays(first));
                return new Run(start.getEpochSecond(), List.of(u), List.of(y));
            };
        }
    },
    /** A heated body that radiates and soon settles. Tests last 25 times as long as training. */
    LONG_RUN(8, 40) {
        @Override
        Simulator simulator(Random random) {
            return (run, test) -> {
                double size = random.nextDouble(0.5, 1.5);
                double pace = random.nextDouble(0.1, 0.4);
                double phase = random.nextDouble(2 * Math.PI);
                double[] u = IntStream.rangeClosed(0, test ? 1000 : 40)
                        .mapToDouble(t -> size * (1 + Math.sin(pace * t + phase)))
                        .toArray();
                double[] y = new double[u.length];
                for (int t = 1; t < y.length; t++) {
                    y[t] = y[t - 1] + u[t - 1] - (0.05 + 0.02 * y[t - 1]) * y[t - 1];
                }
                return Run.of(u, y);
            };
        }

        @Override
        TrainingSettings expert(TrainingSettings settings) {
            return settings.with(TrainingSettings.LEAK, true);
        }
    },
    /** A concentration after two doses, which is zero before them and returns to zero. */
    FLOOR(12, 30) {
        @Override
        Simulator simulator(Random random) {
            return (run, test) -> {
                double[] u = new double[61];
                for (int dose = 0; dose < 2; dose++) {
                    int at = random.nextInt(3, 41);
                    Arrays.fill(u, at, at + 2, random.nextDouble(2, 10));
                }
                double[] y = new double[u.length];
                for (int t = 1; t < y.length; t++) {
                    y[t] = Math.max(0, y[t - 1] + u[t - 1] - 2.5 * y[t - 1] / (2 + y[t - 1]));
                }
                return Run.of(u, y);
            };
        }
    };

    private static final int TEST_RUNS = 6;

    private final int few;
    private final int many;

    Trait(int few, int many) {
        this.few = few;
        this.many = many;
    }

    /** Makes runs of one system. */
    interface Simulator {
        Run run(int run, boolean test);
    }

    /** Draws the system. */
    abstract Simulator simulator(Random random);

    /** As a share of the outputs' deviation. It leaves room for an error under 1%. */
    double noise() {
        return 0.003;
    }

    /** With the flag that an expert would give, if it is a role. */
    Roles.Builder expert(Roles.Builder roles) {
        return roles;
    }

    /** With the flag that an expert would give, if it is a setting. */
    TrainingSettings expert(TrainingSettings settings) {
        return settings;
    }

    @Override
    public List<Integer> sizes() {
        return List.of(few, many);
    }

    @Override
    public Dataset generate(int runs, Random random) {
        Simulator simulator = simulator(random);
        List<Run> all = IntStream.range(0, runs + TEST_RUNS)
                .mapToObj(run -> simulator.run(run, run >= runs))
                .toList();
        return new RunTables(this, all, runs).dataset(random);
    }

    /** Moves by this share of the way to each step's aim. */
    private static double[] lag(int rows, double start, double rate, IntToDoubleFunction aim) {
        double[] y = new double[rows];
        Arrays.setAll(y, t -> t == 0 ? start : y[t - 1] + rate * (aim.applyAsDouble(t - 1) - y[t - 1]));
        return y;
    }

    /** Over the step that starts at this row. */
    private static double mean(double[] u, int t) {
        return (u[t] + u[t + 1]) / 2;
    }

    /** A damped oscillation, with its gain from each input and its weight in each output. */
    private record Mode(Complex pole, List<Double> gains, List<Double> weights) {
        static final int INPUTS = 3;

        /** @param frequency in radians per step */
        static Mode random(double frequency, Random random) {
            double decay = frequency * random.nextDouble(0.01, 0.03);
            return new Mode(
                    new Complex(-decay, frequency).exp(),
                    IntStream.range(0, INPUTS)
                            .mapToObj(i -> Math.sqrt(decay) * random.nextGaussian())
                            .toList(),
                    IntStream.range(0, 2).mapToObj(i -> random.nextGaussian()).toList());
        }

        void addResponse(List<double[]> u, List<double[]> y) {
            Complex state = Complex.ZERO;
            for (int t = 1; t < u.get(0).length; t++) {
                state = state.multiply(pole);
                for (int i = 0; i < INPUTS; i++) {
                    state = state.add(gains.get(i) * mean(u.get(i), t - 1));
                }
                for (int i = 0; i < y.size(); i++) {
                    y.get(i)[t] += weights.get(i) * state.getImaginary();
                }
            }
        }
    }
}
