package org.ldnet.engine.testing;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.IntervalCalibration;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.dynamics.DynamicsTerm;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A model whose solution is known: ds/dt = P + Q - h s from rest, and T = s - x on x from 0 to 1. Its vector field is
 * written out, so nothing is trained.
 */
public final class HeatedBar {
    public static final double DURATION = 4;

    private static final double SMALL = 1e-5;

    private HeatedBar() {}

    /** The exact solution for constant inputs. */
    public static double temperature(double power, double h, double time, double x) {
        return power / h * (1 - Math.exp(-h * time)) - x;
    }

    public static Model model() {
        return model(Windows.NONE);
    }

    public static Model model(Windows windows) {
        return model(windows, Coverage.UNKNOWN);
    }

    public static Model model(Windows windows, Coverage coverage) {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x"))
                .inputs(List.of("P", "Q", "h"))
                .outputs(List.of("T"))
                .windows(windows)
                .build();
        Domain domain = new Domain(
                List.of(column("x", 0, 1)),
                List.of(column("P", 0, 4), column("Q", 0, 4), column("h", 0.5, 2)),
                List.of(column("T", -1, 14)),
                DURATION,
                new double[0][],
                coverage);
        TrainingSettings settings =
                Settings.of("latent=1 dynamics=1 reconstruction=1 dt=0.05 dt-ref=1 integrator=rk4 leak=no"
                        + " direct-inputs=no average-inputs=yes");
        Sample any = new Sample(
                "",
                0,
                Collections.nCopies(3, Signal.constant(1)),
                new double[] {1},
                new int[] {0, 1},
                new double[][] {{0}},
                new double[][] {{0}});
        Samples samples = new Samples(Encoding.of(roles), List.of(any), List.of());
        // The dynamics network adds nothing. Near zero, the tanh of the decoder is its argument.
        double[] decoder = {0, 0, 0, 0, 0, 0, 0, SMALL, -SMALL, 0, 1 / SMALL, 0};
        return new Model(
                samples.encoding(),
                Normalization.fit(samples, Normalization.Method.MIN_MAX),
                settings,
                List.of(new Member(new Architecture(new ModelSpec(settings, List.of("cooling")), domain), decoder)));
    }

    /** Names the bar's dynamics for a spec. */
    public static final class Term implements DynamicsTerm {
        @Override
        public String key() {
            return "cooling";
        }

        @Override
        public VectorField field(int states, int inputs, int firstWeight, String detail) {
            return new Cooling();
        }
    }

    /** The model as if training had measured these deviations of its error, with the lasting one fading in a time. */
    public static Model withErrors(Model model, double white, double lasting, double time) {
        ErrorModel errors = new ErrorModel(
                white * white, new double[] {lasting * lasting, 0}, new double[] {time, time}, 4, new double[4]);
        IntervalCalibration intervals = new IntervalCalibration(
                new double[] {0}, new double[] {white * white + lasting * lasting}, new double[] {0, 2});
        return model.with(new Model.Diagnostics(new double[0][], List.of(intervals), List.of(errors)));
    }

    private static Domain.Column column(String name, double min, double max) {
        return new Domain.Column(name, min, max, 0, 1);
    }

    /** The columns run, t, x and T. */
    public static MemoryTable.Builder rows() {
        return MemoryTable.builder(
                "rows", Column.text("run"), Column.number("t"), Column.number("x"), Column.number("T"));
    }

    /** Run "a" at evenly spaced times from zero to the end, at both ends of the bar and its middle, without T. */
    public static MemoryTable query(int intervals) {
        MemoryTable.Builder rows = rows();
        for (int i = 0; i < 3 * (intervals + 1); i++) {
            int frame = i / 3;
            rows.add("a").addAll(DURATION * frame / intervals, i % 3 / 2.0, Double.NaN);
        }
        return rows.build();
    }

    /** Constant inputs for every run, from time zero. */
    public static MemoryTable inputs(double power, double second, double h) {
        return MemoryTable.builder(
                        "inputs", Column.number("t"), Column.number("P"), Column.number("Q"), Column.number("h"))
                .addAll(0, power, second, h)
                .addAll(1000, power, second, h)
                .build();
    }

    public static double[] column(Table table, String name) {
        MemoryTable rows = MemoryTable.copyOf(table);
        return IntStream.range(0, rows.rows())
                .mapToDouble(row -> rows.number(row, rows.schema().require(name, "tested")))
                .toArray();
    }

    private static final class Cooling implements VectorField {
        @Override
        public List<Layers> layers() {
            return List.of();
        }

        @Override
        public <T> T express(Algebra<T> algebra, T states, T inputs) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Block block(int lanes) {
            double[][] arguments = new double[4][lanes];
            double[][] seeds = new double[1][lanes];
            return new Block() {
                @Override
                public double[][] arguments() {
                    return arguments;
                }

                @Override
                public double[][] evaluate(double[] weights, int count) {
                    double[] slopes = new double[lanes];
                    Arrays.setAll(slopes, i -> arguments[1][i] + arguments[2][i] - arguments[3][i] * arguments[0][i]);
                    return new double[][] {slopes};
                }

                @Override
                public double[][] seeds() {
                    return seeds;
                }

                @Override
                public double[][] pullBack(double[] weights, int wanted, int count) {
                    double[] minus = MathArrays.scale(-1, seeds[0]);
                    return new double[][] {
                        MathArrays.ebeMultiply(minus, arguments[3]),
                        seeds[0].clone(),
                        seeds[0].clone(),
                        MathArrays.ebeMultiply(minus, arguments[0])
                    };
                }

                @Override
                public void addGradient(double[] gradient, int count, WeightSums sums) {}

                @Override
                public void addLaneGradients(double[] gradient, int from, int to) {}
            };
        }
    }
}
