package org.ldnet.knime.inknime;

import static org.ldnet.knime.inknime.Examples.note;
import static org.ldnet.knime.inknime.Examples.place;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the example workflows that put a model to work. All learn one heated rod, whose temperature is a formula. */
final class AnalysisExamples {
    static final String FORECAST = "Forecast_from_readings";
    static final String BACKTEST = "Backtest_forecasts";
    static final String CALIBRATE = "Calibrate_inputs";
    static final String OPTIMIZE = "Optimise_a_design";
    static final String RANK = "Rank_the_inputs";
    static final String PLAN = "Plan_runs";
    static final String PLACE = "Place_sensors";
    static final List<String> ALL = List.of(FORECAST, BACKTEST, CALIBRATE, OPTIMIZE, RANK, PLAN, PLACE);

    /** Today's run has this cooling, which the tables put at 1.5, and a power of 40. */
    static final double COOLING = 1.2;

    private AnalysisExamples() {}

    static double temperature(double power, double cooling, double time, double x) {
        return 20 + 2 * power / cooling * (1 - Math.exp(-cooling * time / 10)) * Math.exp(-cooling * x);
    }

    static void writeAll() throws Exception {
        for (String name : ALL) {
            try (Flow flow = Examples.create(name)) {
                Step learner = learner(flow);
                switch (name) {
                    case FORECAST -> forecast(flow, learner);
                    case BACKTEST -> backtest(flow, learner);
                    case CALIBRATE -> calibrate(flow, learner);
                    case OPTIMIZE -> optimize(flow, learner);
                    case PLAN -> plan(flow, learner);
                    case PLACE -> placeSensors(flow, learner);
                    default -> rank(flow, learner);
                }
                Examples.export(flow);
            }
        }
    }

    private static Step learner(Flow flow) throws Exception {
        List<String> lines = new ArrayList<>();
        for (int run = 0; run < 16; run++) {
            double power = 10 + 50 * (7 * run % 16) / 15.0;
            double cooling = 0.8 + 1.2 * run / 15;
            lines.addAll(rows("run " + run, power, cooling, cooling, 20, 0, 0.25, 0.5, 0.75, 1));
        }
        Step data = place(reader(flow, "training.csv", lines), 0, 0, "16 runs of\na heated rod");
        return place(
                flow.add(Flow.LEARNER)
                        .in(0, data, 0)
                        .set("training/latent", "3")
                        .set("training/alpha", "1e-9")
                        .set("training/members", "1")
                        .set("training/iterations", "80"),
                2,
                0,
                "80 steps");
    }

    /** The table states one cooling, and the temperature follows another. */
    private static List<String> rows(
            String run, double power, double stated, double cooling, int until, double... points) {
        List<String> lines = new ArrayList<>();
        for (int time = 0; time <= until; time++) {
            for (double x : points) {
                lines.add(String.format(
                        Locale.ROOT,
                        "%s,%d,%.2f,%.4f,%.4f,%.3f",
                        run,
                        time,
                        x,
                        power,
                        stated,
                        temperature(power, cooling, time, x)));
            }
        }
        return lines;
    }

    private static Step reader(Flow flow, String file, List<String> lines) throws Exception {
        Files.writeString(
                Files.createDirectories(flow.folder.resolve("data")).resolve(file),
                "run,time,x,power,cooling,temperature\n" + String.join("\n", lines) + "\n");
        return flow.add(Flow.CSV_READER).file("RELATIVE", Flow.DATA_AREA, file);
    }

    private static Step field(Flow flow, double stated, String label) throws Exception {
        return place(
                reader(flow, "today.csv", rows("today", 40, stated, COOLING, 20, 0, 0.25, 0.5, 0.75, 1)), 2, 1, label);
    }

    private static Step sensors(Flow flow, int until, double row) throws Exception {
        return place(
                reader(flow, "readings.csv", rows("today", 40, 1.5, COOLING, until, 0.1, 0.6)),
                2,
                row,
                "Two sensors,\nup to time " + until);
    }

    private static void forecast(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "Today the rod is cooled less than the table says. Two sensors correct the whole field and its forecast. Execute all and open the view of Error Metrics; then disconnect the readings and compare.");
        Step predictor = place(
                flow.add(Flow.PREDICTOR)
                        .in(0, learner, 0)
                        .in(1, field(flow, 1.5, "The times and\npoints wanted"), 0)
                        .in(4, sensors(flow, 15, 2), 0),
                4,
                1,
                "With readings");
        place(flow.add(Flow.METRICS).in(0, predictor, 0).in(1, learner, 0).confirm(), 5, 1, "Against the truth");
    }

    private static Step ask(Flow flow, String factory, Step learner, Step table, String label) throws Exception {
        return place(flow.add(factory).in(0, learner, 0).in(1, table, 0), 4, 0.5, label);
    }

    private static void backtest(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "How good are forecasts from readings, and how far ahead? The view has their error by lead time, beside that of the model alone and of holding the last reading.");
        ask(flow, Flow.BACKTEST, learner, sensors(flow, 20, 1), "Five steps ahead,\nfrom every step")
                .set("every", "1")
                .set("horizon", "5")
                .set("from", "3");
    }

    private static void calibrate(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "Which power and cooling explain two sensors' readings? The truth is 40 and 1.2. The Calibrator gives the estimates with their bounds, and the Predictor the whole field with them.");
        Step calibrator = ask(flow, Flow.CALIBRATOR, learner, sensors(flow, 20, 1), "Power and cooling")
                .set("unknown", "power; cooling");
        place(flow.addNew(Flow.PREDICTOR).in(0, learner, 0).in(2, calibrator, 3), 5, 0, "The whole rod");
    }

    private static void optimize(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "What is the largest power that keeps the whole rod below 80 degrees? The formula behind the data gives 39.6. The view shows how near the limit the rod comes.");
        ask(
                        flow,
                        Flow.OPTIMIZER,
                        learner,
                        field(flow, COOLING, "The times and\npoints that count"),
                        "The largest\nsafe power")
                .set("vary", "power=10..60")
                .set("direction", "maximize")
                .set("goal", "power")
                .set("subject-to", "max(temperature) <= 80");
    }

    private static void rank(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "Power and cooling are both uncertain. Which matters more for the peak temperature, where and when, and how likely is a peak above 90 degrees?");
        ask(flow, Flow.SENSITIVITY, learner, field(flow, COOLING, "The times and\npoints that count"), "Of the peak")
                .set("vary", "power=30..50; cooling=1.3+-0.1")
                .set("of", "max(temperature)")
                .set("limit", "90");
    }

    private static void plan(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "Which runs should the solver make? Before there is data, the lower Planner covers the ranges. Once there are results, the upper one asks for runs where the model's members disagree. Choose a folder in either for a file per run.");
        place(
                flow.add(Flow.PLANNER)
                        .set("vary", "power=10..60; cooling=0.8..2@1")
                        .set("rate", "power=10")
                        .set("duration", "20"),
                0,
                1,
                "The first ten runs:\na signal and a constant");
        place(learner.set("training/members", "3"), 2, 0, "Three members");
        place(
                flow.add(Flow.PLANNER)
                        .in(0, learner, 0)
                        .in(1, flow.find(Flow.CSV_READER), 0)
                        .set("runs", 4),
                4,
                0.5,
                "The next four");
    }

    private static void placeSensors(Flow flow, Step learner) throws Exception {
        note(
                flow,
                "Neither power nor cooling will be measured. Where should sensors go, and how many are worth having? The view has the expected error with each further one. Add the ports for allowed points or existing sensors with the + on the node.");
        ask(flow, Flow.PLACER, learner, flow.find(Flow.CSV_READER), "Three sensors,\nwith a noise of 0.5")
                .set("sensors", 3)
                .set("unknown", "power; cooling")
                .set("reading-noise", "0.5");
    }
}
