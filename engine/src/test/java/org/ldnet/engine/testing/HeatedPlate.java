package org.ldnet.engine.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.training.Learner;

/**
 * A solver's study with a known answer, on an uneven mesh from -1 to 1. Three shapes, one of them a hot spot, are heated by P
 * and cooled by h. They make the temperature T, and a stress S that is not linear in them.
 */
public final class HeatedPlate {
    public static final int TIMES = 21;
    public static final double STEP = 0.1;
    public static final Roles ROLES = Roles.builder()
            .sample("sample")
            .time("time")
            .space(List.of("x", "y"))
            .inputs(List.of("P", "h"))
            .outputs(List.of("T", "S"))
            .build();

    private static Model trained;

    /** {@code [axis][node]}. */
    public final double[][] nodes;

    private final int side;

    public HeatedPlate(int side) {
        this.side = side;
        Random random = new Random(side);
        nodes = new double[2][side * side];
        for (int node = 0; node < side * side; node++) {
            nodes[0][node] = place(node % side, random);
            nodes[1][node] = place(node / side, random);
        }
    }

    private double place(int index, Random random) {
        double shift = index % (side - 1) == 0 ? 0 : random.nextDouble(-0.2, 0.2);
        return Math.rint(4096 * (2 * (index + shift) / (side - 1) - 1)) / 4096;
    }

    /** The defaults' model of twelve runs on 14 by 14 nodes, with intervals. It is trained once. */
    public static synchronized Model model() {
        if (trained == null) {
            trained = new Learner(Settings.of("intervals=yes"))
                    .train(new HeatedPlate(14).samples(0, 12))
                    .model();
        }
        return trained;
    }

    public static double power(int run, double time) {
        return 2 + 2 * Math.sin(1.7 * run + (1 + run % 4) * time);
    }

    public static double cooling(int run, double time) {
        return 1 + 0.3 * Math.cos(2.9 * run + 0.5 * (run % 3) * time);
    }

    /** The shapes' amplitudes at each time, under inputs that are straight between those times. */
    public static double[][] solve(DoubleUnaryOperator power, DoubleUnaryOperator cooling) {
        double[][] amplitudes = new double[TIMES][3];
        for (int time = 1; time < TIMES; time++) {
            double[] now = amplitudes[time - 1].clone();
            for (int part = 0; part < 100; part++) {
                double late = (part + 0.5) / 100;
                double p =
                        (1 - late) * power.applyAsDouble((time - 1) * STEP) + late * power.applyAsDouble(time * STEP);
                double h = (1 - late) * cooling.applyAsDouble((time - 1) * STEP)
                        + late * cooling.applyAsDouble(time * STEP);
                Arrays.setAll(now, k -> now[k] + STEP / 100 * (p - (0.2 + k * k + h) * now[k]));
            }
            amplitudes[time] = now;
        }
        return amplitudes;
    }

    public static double[][] solve(int run) {
        return solve(time -> power(run, time), time -> cooling(run, time));
    }

    /** T and S at a point. */
    public static double[] fields(double[] a, double x, double y) {
        double spot = Math.exp(-6 * ((x - 0.5) * (x - 0.5) + y * y));
        return new double[] {
            20 + 5 * a[0] * Math.cos(x) + 4 * a[1] * y + 30 * a[2] * spot, Math.hypot(a[0] * (1.5 + x), 3 * a[2] * y)
        };
    }

    public double peak(double[] amplitudes) {
        return IntStream.range(0, nodes[0].length)
                .mapToDouble(node -> fields(amplitudes, nodes[0][node], nodes[1][node])[0])
                .max()
                .orElseThrow();
    }

    public static Table inputs(int runs) {
        MemoryTable.Builder table = MemoryTable.builder(
                "inputs", Column.text("sample"), Column.number("time"), Column.number("P"), Column.number("h"));
        for (int row = 0; row < runs * TIMES; row++) {
            double time = row % TIMES * STEP;
            table.add("r" + row / TIMES).addAll(time, power(row / TIMES, time), cooling(row / TIMES, time));
        }
        return table.build();
    }

    /** Some runs as a long table. */
    public MemoryTable table(int from, int to) {
        MemoryTable.Builder table = MemoryTable.builder(
                "runs",
                Stream.concat(
                                Stream.of(Column.text("sample")),
                                Stream.of("time", "x", "y", "T", "S").map(Column::number))
                        .toArray(Column[]::new));
        for (int run = from; run < to; run++) {
            double[][] amplitudes = solve(run);
            for (int row = 0; row < TIMES * side * side; row++) {
                int time = row / (side * side);
                double[] at = Oracle.row(nodes, row % (side * side));
                table.add("r" + run).add(time * STEP).addAll(at).addAll(fields(amplitudes[time], at[0], at[1]));
            }
        }
        return table.build();
    }

    public Samples samples(int from, int to) {
        return SampleReader.read(table(from, to), inputs(to), ROLES);
    }

    /** Writes some runs into a folder, as a VTK file for each time, and gives the folder. */
    public Path write(Path folder, int from, int to) throws IOException {
        StringBuilder mesh =
                new StringBuilder("DIMENSIONS %1$s %1$s 1\nPOINTS %2$s double\n".formatted(side, side * side));
        IntStream.range(0, side * side).forEach(node -> mesh.append(nodes[0][node] + " " + nodes[1][node] + " 0\n"));
        for (int run = from; run < to; run++) {
            Path own = Files.createDirectories(folder.resolve("r" + run));
            double[][] amplitudes = solve(run);
            for (int time = 0; time < TIMES; time++) {
                StringBuilder text = new StringBuilder(
                                "# vtk DataFile Version 3.0\nplate\nASCII\nDATASET STRUCTURED_GRID\n")
                        .append("FIELD FieldData 1\nTimeValue 1 1 double\n" + time * STEP + "\n" + mesh + "POINT_DATA "
                                + side * side + "\n");
                for (int field = 0; field < 2; field++) {
                    text.append("SCALARS " + ROLES.outputs().get(field) + " double\nLOOKUP_TABLE default\n");
                    for (int node = 0; node < side * side; node++) {
                        text.append(fields(amplitudes[time], nodes[0][node], nodes[1][node])[field])
                                .append('\n');
                    }
                }
                Files.writeString(own.resolve("step_%02d.vtk".formatted(time)), text);
            }
        }
        return folder;
    }
}
