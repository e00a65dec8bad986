package org.ldnet.engine.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.WideTable;

/** Figures of made-up tables, one of each shape that needs its own drawing. */
final class Examples {
    private static final double DAY = 86_400;
    private static final double YEAR_2020 = 1_577_836_800;

    private Examples() {}

    static Map<String, Figure> all() {
        Map<String, Figure> all = new LinkedHashMap<>();
        all.put("lines", lines("flow"));
        all.put("wave", wave("run", "t", "x", "u"));
        all.put("profiles", profiles());
        all.put("plane", plane(false));
        all.put("scattered", plane(true));
        all.put("volume", volume());
        all.put("sensors", sensors());
        all.put("single", single());
        all.put("latent", latent("state"));
        all.put("curve", curve("training"));
        all.put("trials", trials("optimizer"));
        return all;
    }

    private static MemoryTable.Builder table(Column time, String sample, List<String> space, List<String> outputs) {
        List<Column> columns = new ArrayList<>(List.of(Column.text(sample), time));
        space.forEach(name -> columns.add(Column.number(name)));
        for (String output : outputs) {
            columns.addAll(List.of(Column.number(output), Column.number(Column.predictionName(output))));
        }
        return MemoryTable.builder("results", columns.toArray(Column[]::new));
    }

    private static Figure field(MemoryTable.Builder rows, List<String> space, List<String> outputs) {
        MemoryTable table = rows.build();
        Roles roles = Roles.builder()
                .sample(table.schema().column(0).name())
                .time(table.schema().column(1).name())
                .space(space)
                .outputs(outputs)
                .build();
        return Figure.field(table, roles);
    }

    /** No coordinate, dates, and gaps in the second output's truth. */
    static Figure lines(String output) {
        List<String> outputs = List.of(output, "level");
        MemoryTable.Builder rows = table(Column.dateTime("date"), "site", List.of(), outputs);
        for (int day = 0; day < 400; day++) {
            double flow = 20 + 8 * Math.sin(day / 30.0);
            rows.add("north").addAll(YEAR_2020 + day * DAY, flow, flow + Math.sin(day / 11.0));
            rows.addAll(day % 7 == 0 ? flow / 9 : Double.NaN, flow / 9 + 0.1 * Math.cos(day / 50.0));
        }
        return field(rows, List.of(), outputs);
    }

    /** Three samples, whose predictions are off by at most 0.01, 0.02 and 0.03. */
    static Figure wave(String sample, String time, String x, String output) {
        MemoryTable.Builder rows = table(Column.number(time), sample, List.of(x), List.of(output));
        for (int s = 1; s <= 3; s++) {
            for (int t = 0; t <= 50; t++) {
                for (int p = -20; p <= 20; p++) {
                    double u = Math.exp(-t / 60.0) * Math.cos(Math.PI * (p / 20.0 + s * t / 80.0));
                    rows.add(sample + s).addAll(t / 10.0, p / 20.0, u, u + s * 0.01 * Math.cos(p * t / 150.0));
                }
            }
        }
        return field(rows, List.of(x), List.of(output));
    }

    /** Weekly profiles of a lake, with no winters and some lost sensors. */
    static Figure profiles() {
        MemoryTable.Builder rows = table(Column.dateTime("date"), "lake", List.of("depth_m"), List.of("temp_c"));
        Random random = new Random(1);
        for (int day = 0; day < 1000; day += 7) {
            for (double depth : new double[] {0.1, 1, 2, 3, 4, 5, 6.2, 8, 9}) {
                double temperature = 6 + 20 * Math.pow(Math.sin(Math.PI * day / 365), 2) / (1 + depth * depth / 20);
                if (day % 365 > 70 && day % 365 < 320 && random.nextInt(12) > 0) {
                    rows.add("a")
                            .addAll(YEAR_2020 + day * DAY, depth, temperature + random.nextGaussian(), temperature);
                }
            }
        }
        return field(rows, List.of("depth_m"), List.of("temp_c"));
    }

    /** A spot that moves to the right, at times 0 to 10. */
    static Figure plane(boolean scattered) {
        List<String> outputs = scattered ? List.of("u") : List.of("u", "w");
        MemoryTable.Builder rows = table(Column.number("t"), "run", List.of("x", "y"), outputs);
        Random random = new Random(2);
        for (int t = 0; t <= 10; t++) {
            for (int p = 0; p < (scattered ? 300 : 900); p++) {
                double x = scattered ? random.nextDouble() : p % 30 / 29.0;
                double y = scattered ? random.nextDouble() : Math.floorDiv(p, 30) / 29.0;
                double u = Math.exp(-12 * (Math.pow(x - t / 10.0, 2) + Math.pow(y - 0.6, 2)));
                rows.add("1").addAll(t, x, y, u, u + 0.02 * Math.sin(7 * x * y + t));
                if (!scattered) {
                    rows.addAll(u * (y - 0.6), 0.9 * u * (y - 0.6));
                }
            }
        }
        return field(rows, List.of("x", "y"), outputs);
    }

    static Figure volume() {
        MemoryTable.Builder rows = table(Column.number("t"), "run", List.of("x", "y", "z"), List.of("c"));
        for (int t = 1; t <= 4; t++) {
            for (int p = 0; p < 12 * 12 * 6; p++) {
                int[] at = {p % 12, p / 12 % 12, p / 144};
                double c =
                        Math.exp(-(Math.pow(at[0] - 5, 2) + Math.pow(at[1] - 4, 2) + at[2] * at[2]) / (8 * t)) * t / 4;
                rows.add("1").addAll(t, at[0], at[1], at[2], c, c * 0.9 + 0.05);
            }
        }
        return field(rows, List.of("x", "y", "z"), List.of("c"));
    }

    /** Four heights, whose curves fit into one chart. */
    static Figure sensors() {
        MemoryTable.Builder rows = table(Column.number("t"), "run", List.of("height_m"), List.of("gas_pct"));
        for (int row = 0; row < 120; row++) {
            double t = Math.floorDiv(row, 4);
            double gas = (1 + row % 4) * (1 - Math.exp(-t / 9));
            rows.add("1").addAll(t, row % 4, gas, 0.9 * gas + 0.1 * (row % 4) - 0.1);
        }
        return field(rows, List.of("height_m"), List.of("gas_pct"));
    }

    /** A wide table of 24 sensors in a room of 12 by 4 by 3 with a hot layer, with intervals and readings. TC5 is off. */
    static Figure room() {
        MemoryTable.Builder places = MemoryTable.builder(
                "places", Column.text("column"), Column.number("x"), Column.number("y"), Column.number("z"));
        List<Column> columns = new ArrayList<>(List.of(Column.number("t")));
        for (int p = 0; p < 24; p++) {
            places.add("TC" + p).addAll(p % 3 * 6, p / 3 % 2 * 4, Math.floorDiv(p, 6));
            String name = "TC" + p;
            Stream.of(name, Column.predictionName(name), Column.lowerName(name), Column.upperName(name))
                    .map(Column::number)
                    .forEach(columns::add);
        }
        MemoryTable.Builder wide = MemoryTable.builder("wide", columns.toArray(Column[]::new));
        for (int t = 0; t < 10; t++) {
            wide.add(t);
            for (int p = 0; p < 24; p++) {
                double hot = 20 + t * (10 * Math.floorDiv(p, 6) + p % 3);
                wide.addAll(hot + (p == 5 ? 9 : 1), hot, hot - 3, hot + 3);
            }
        }
        Roles roles = Roles.builder()
                .time("t")
                .space(List.of("x", "y", "z"))
                .outputs(List.of("T"))
                .build();
        Table rows = WideTable.byLocations(roles.space(), roles.outputs(), places.build(), List.of())
                .toLong(wide.build());
        return Figure.field(rows, roles, TestTables.of("readings", "t,x,y,z,T", "2,12,4,0,33"));
    }

    /** One row and no truth, so that every range is empty. */
    static Figure single() {
        MemoryTable.Builder rows = table(Column.dateTime("t"), "run", List.of("x"), List.of("u"));
        return field(rows.add("1").addAll(YEAR_2020, 0, Double.NaN, 0), List.of("x"), List.of("u"));
    }

    static Figure latent(String state) {
        MemoryTable.Builder rows = MemoryTable.builder(
                "states",
                Column.text("run"),
                Column.number("t"),
                Column.number(state + " 1"),
                Column.number(state + " 2"),
                Column.number(state + " 3"));
        for (int s = 1; s <= 9; s++) {
            for (double t = 0; t <= 5; t += 0.0625) {
                double size = 1 - Math.exp(-t * s / 9);
                rows.add("run " + s).addAll(t, size * Math.cos(t + s), size * Math.sin(t + s), t / s / 8);
            }
        }
        return Figure.latent(rows.build(), "run", "t");
    }

    static Figure curve(String error) {
        MemoryTable.Builder rows =
                MemoryTable.builder("curve", Column.number("step"), Column.number(error), Column.number("validation"));
        for (int step = 1; step <= 200; step++) {
            rows.addAll(step, 0.4 * Math.pow(step, -1.7), step % 10 == 0 ? 0.5 * Math.pow(step, -1.5) : Double.NaN);
        }
        return Figure.learningCurve(rows.build(), "step", List.of(error, "validation"));
    }

    /** Forty trials, of which the fifth failed. The column {@code seed} never varies. */
    static Figure trials(String category) {
        MemoryTable.Builder rows = MemoryTable.builder(
                "trials",
                Column.number("seconds"),
                Column.number("score"),
                Column.number("alpha"),
                Column.number("latent"),
                Column.number("seed"),
                Column.text(category));
        Random random = new Random(3);
        for (int trial = 1; trial <= 40; trial++) {
            double exponent = -4 + 6 * (random.nextDouble() - 0.5) / Math.pow(trial, 0.3);
            int latent = 1 + random.nextInt(6);
            double score = trial == 5 ? Double.NaN : 0.002 * Math.exp(Math.abs(exponent + 4) + 3.0 / latent);
            rows.addAll(trial * 2.5, score, Math.pow(10, exponent), latent, 0).add(category + trial % 3);
        }
        return Figure.trials(rows.build(), "seconds", "score", List.of("alpha", "latent", "seed", category));
    }
}
