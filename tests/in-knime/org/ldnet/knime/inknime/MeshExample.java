package org.ldnet.knime.inknime;

import static org.ldnet.knime.inknime.Examples.place;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The example that goes from a solver's folder to ParaView, with a small solver to fill that folder. */
final class MeshExample {
    static final String NAME = "From_a_solver_to_ParaView";
    static final int WIDTH = 25;
    static final int HEIGHT = 15;
    static final int TIMES = 13;

    private static final int TRAINING_RUNS = 10;
    private static final int TEST_RUNS = 2;
    private static final int STEPS_PER_TIME = 50;

    private MeshExample() {}

    static void build(Flow flow) throws Exception {
        Examples.note(
                flow,
                "Learns a cooled plate from a solver's files, tests on two more runs, and writes data/prediction.pvd for ParaView. The orange ports carry the runs compressed, so no long table is made. For your own study, choose its folders and its table of inputs, then check the Learner's columns.");
        solve(flow.folder.resolve("data"));
        Step train = place(reader(flow, "train"), 0, 0, "Ten runs");
        Step inputs = place(
                flow.add(Flow.CSV_READER)
                        .file("RELATIVE", Flow.DATA_AREA, "inputs.csv")
                        .attempt(),
                0,
                1,
                "Power and cooling");
        Step test = place(reader(flow, "test"), 0, 2, "Two unseen runs");
        Step learner = place(
                flow.addWithRuns(Flow.LEARNER).in(1, inputs, 0).in(6, train, 1).setList("columns/space", "x", "y"),
                2,
                0,
                "On its defaults");
        Step predictor = place(
                flow.addWithRuns(Flow.PREDICTOR)
                        .in(0, learner, 0)
                        .in(2, inputs, 0)
                        .in(5, test, 1),
                4,
                0,
                "The unseen runs");
        place(flow.addWithRuns(Flow.METRICS).in(1, learner, 0).in(2, predictor, 3), 5, 0, "On all nodes");
        place(
                flow.addWithRuns(Flow.PARAVIEW_WRITER)
                        .in(0, learner, 0)
                        .in(2, inputs, 0)
                        .in(3, test, 1)
                        .set("overwrite", true),
                4,
                1,
                "data/prediction.pvd");
        place(flow.addWithRuns(Flow.EXPLORER).in(0, learner, 0).in(2, inputs, 0).in(3, test, 1), 4, 2, "What if?");
        flow.manager.resetAndConfigureAll();
    }

    private static Step reader(Flow flow, String folder) throws Exception {
        return flow.addWithRuns(Flow.SIMULATION_READER)
                .file("RELATIVE", Flow.DATA_AREA, folder)
                .attempt();
    }

    /** Heat spreads from a chip through a plate, which is cooled all over. */
    private static void solve(Path data) throws IOException {
        Random random = new Random(1);
        List<String> inputs = new ArrayList<>(List.of("sample,time,power,cooling"));
        for (int run = 0; run < TRAINING_RUNS + TEST_RUNS; run++) {
            String name = "run%02d".formatted(run + 1);
            Path folder = Files.createDirectories(
                    data.resolve(run < TRAINING_RUNS ? "train" : "test").resolve(name));
            double[] power = random.ints(TIMES, 0, 41).asDoubleStream().toArray();
            int cooling = random.nextInt(20, 81);
            double[] rise = new double[WIDTH * HEIGHT];
            for (int time = 0; time < TIMES; time++) {
                for (int step = 0; time > 0 && step < STEPS_PER_TIME; step++) {
                    rise = advance(
                            rise, power[time - 1] + (power[time] - power[time - 1]) * step / STEPS_PER_TIME, cooling);
                }
                inputs.add("%s,%s,%s,%s".formatted(name, 10 * time, power[time], cooling));
                write(folder.resolve("step_%02d.vtk".formatted(time)), 10 * time, rise);
            }
        }
        Files.write(data.resolve("inputs.csv"), inputs);
    }

    private static double[] advance(double[] rise, double power, double cooling) {
        double[] next = new double[rise.length];
        Arrays.setAll(next, node -> {
            int x = node % WIDTH;
            int y = node / WIDTH;
            double around = rise[x > 0 ? node - 1 : node]
                    + rise[x < WIDTH - 1 ? node + 1 : node]
                    + rise[y > 0 ? node - WIDTH : node]
                    + rise[y < HEIGHT - 1 ? node + WIDTH : node];
            double heating = Math.abs(x - 17) <= 2 && Math.abs(y - 6) <= 2 ? 0.04 * power : 0;
            return rise[node] + 0.2 * (around - 4 * rise[node]) + heating - 1e-4 * cooling * rise[node];
        });
        return next;
    }

    private static void write(Path file, int time, double[] rise) throws IOException {
        StringBuilder text = new StringBuilder("""
                # vtk DataFile Version 3.0
                A simulated plate
                ASCII
                DATASET STRUCTURED_POINTS
                FIELD FieldData 1
                TimeValue 1 1 double
                %s
                DIMENSIONS %s %s 1
                ORIGIN 0 0 0
                SPACING 4 4 1
                POINT_DATA %s
                SCALARS T float
                LOOKUP_TABLE default
                """.formatted(time, WIDTH, HEIGHT, rise.length));
        Arrays.stream(rise).forEach(value -> text.append(String.format(Locale.ROOT, "%.3f\n", 25 + value)));
        Files.writeString(file, text);
    }
}
