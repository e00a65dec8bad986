package org.ldnet.knime.inknime;

import static org.ldnet.knime.inknime.Examples.note;
import static org.ldnet.knime.inknime.Examples.place;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/** Makes the example workflow that watches a heated rod, and replaces its model when the rod has changed. */
final class RetrainExample {
    static final String NAME = "Monitor_and_retrain";

    /** The model has learnt the hours before this one. */
    static final int START = 300;

    /** In the example's readings, the rod is cooled less from this hour on. */
    static final int FOULED = 400;

    static final int END = 700;
    static final double COOLING = 0.1;
    static final IntToDoubleFunction FOULING = hour -> hour < FOULED ? COOLING : 0.7 * COOLING;

    private static final double[] SENSORS = {0, 0.5, 1};

    private RetrainExample() {}

    /** Hourly readings of a rod of three parts, which is heated at one end and cooled all along. */
    static List<String> readings(int from, int to, IntToDoubleFunction cooling) {
        List<String> lines = new ArrayList<>(List.of("time,x,power,temperature"));
        Random random = new Random(1);
        double[] rise = new double[SENSORS.length];
        for (int hour = 0; hour < to; hour++) {
            for (int s = 0; s < SENSORS.length; s++) {
                double read = 20 + rise[s] + 0.1 * random.nextGaussian();
                if (hour >= from) {
                    lines.add(String.format(Locale.ROOT, "%d,%.1f,%.2f,%.2f", hour, SENSORS[s], power(hour), read));
                }
            }
            for (int tenth = 0; tenth < 10; tenth++) {
                double[] before = rise.clone();
                for (int s = 0; s < SENSORS.length; s++) {
                    double flux = before[Math.max(s - 1, 0)] - 2 * before[s] + before[Math.min(s + 1, 2)];
                    double heat = s == 0 ? 0.2 * power(hour + (tenth + 0.5) / 10) : 0;
                    rise[s] += 0.1 * (heat + 0.3 * flux - cooling.applyAsDouble(hour) * before[s]);
                }
            }
        }
        return lines;
    }

    private static double power(double hour) {
        return 35 + 12 * Math.sin(hour / 3.82) + 8 * Math.sin(hour / 11) + 4 * Math.sin(hour / 1.7);
    }

    static void write() throws Exception {
        try (Flow flow = Examples.create(NAME);
                Flow first = Flow.create()) {
            Path data = Files.createDirectories(flow.folder.resolve("data"));
            Step history = first.csv(Files.write(first.folder.resolve("history.csv"), readings(0, START, FOULING)));
            first.add(Flow.LDNET_WRITER)
                    .in(0, learner(first).in(0, history, 0), 0)
                    .file("LOCAL", "", data.resolve("model.ldnet").toString())
                    .execute();
            Files.write(data.resolve("readings.csv"), readings(0, END, FOULING));
            Files.writeString(data.resolve("state.csv"), "time,Carried entry,Carried value\n");
            build(flow);
            Examples.export(flow);
        }
    }

    static Step learner(Flow flow) throws Exception {
        return flow.addNew(Flow.LEARNER)
                .set("columns/time", "time")
                .setList("columns/space", "x")
                .setList("columns/inputs", "power")
                .setList("columns/outputs", "temperature")
                .set("training/iterations", "30");
    }

    private static void build(Flow flow) throws Exception {
        note(
                flow,
                "Run this each night, after adding to data/readings.csv. New events go to data/events.csv. Once an open system event has enough readings, a model is trained on all but their latest fifth. It replaces data/model.ldnet only if it beats the old model on that fifth.");
        Step model = place(
                flow.add(Flow.LDNET_READER).file("RELATIVE", Flow.DATA_AREA, "model.ldnet"), 0, 0, "The model in use");
        Step readings = place(reader(flow, "readings.csv"), 0, 1, "The record so far");
        Step monitor = place(
                flow.add(Flow.MONITOR)
                        .in(0, model, 0)
                        .in(1, readings, 0)
                        .in(3, place(reader(flow, "state.csv"), 0, 2, "Last night's state"), 0),
                1,
                0.5,
                "Watch");
        Step events = place(
                writer(flow, "events.csv", "append")
                        .set("settings/skip_column_header_on_append", true)
                        .in(0, monitor, 0),
                2,
                0,
                "Add the new events");
        Step state =
                place(writer(flow, "state.csv", "overwrite").in(0, monitor, 2).after(events), 3, 0, "Then the state");

        Step system =
                place(filter(flow, "Kind", "EQ", "system").in(0, monitor, 1).after(state), 2, 1, "Open system events");
        Step began = ifRows(flow, system, 3, 1, "Go on only\nif there is one");
        Step since = place(
                splitter(flow).in(0, readings, 0).in(-1, began, 0).bind("test-from", "From"),
                5,
                1,
                "The readings\nsince then");
        Step beyond = place(filter(flow, null, "GT", 600L).in(0, since, 1), 6, 1, "More than 600");
        Step enough = ifRows(flow, beyond, 7, 1, "Go on only if there\nare enough to learn from");

        Step split =
                place(splitter(flow).in(0, since, 1).in(-1, enough, 0), 1, 3.5, "Keep the latest\nfifth for testing");
        Step learner = place(learner(flow).in(0, split, 0).in(1, readings, 0), 2, 3, "Retrain");
        Step before = score(flow, model, split, readings, 4, "old");
        Step after = score(flow, learner, split, readings, 3, "new");
        Step better = place(
                filter(flow, "RMSE", "LT", 0.0)
                        .in(0, after, 0)
                        .after(before)
                        .bind("predicates/0/predicateValues/values/0/value", "old-rmse"),
                5,
                3,
                "Less error than\nthe old model");
        Step won = ifRows(flow, better, 6, 3, "Go on only\nif it has");

        Step restart = place(
                flow.addNew(Flow.MONITOR).in(0, learner, 0).in(1, readings, 0).in(-1, won, 0),
                6,
                4,
                "A state for\nthe new model");
        Step replace = place(
                flow.add(Flow.LDNET_WRITER)
                        .in(0, learner, 0)
                        .set("overwrite", true)
                        .after(restart),
                7,
                4,
                "Replace the model");
        place(writer(flow, "state.csv", "overwrite").in(0, restart, 2).after(replace), 8, 4, "And its state");
    }

    /** Two nodes, whose port of flow variables has a table's first row, or else skips all that follows. */
    private static Step ifRows(Flow flow, Step table, int column, int row, String label) throws Exception {
        Step gate = place(flow.add(Flow.IF_ROWS).in(0, table, 0), column, row, label);
        return place(flow.add(Flow.ROW_TO_VARIABLES).in(0, gate, 0), column + 1, row, "");
    }

    private static Step score(Flow flow, Step model, Step split, Step readings, int row, String which)
            throws Exception {
        Step predictor = place(
                flow.addNew(Flow.PREDICTOR).in(0, model, 0).in(1, split, 1).in(2, readings, 0),
                3,
                row,
                "The latest fifth,\nby the " + which + " model");
        return place(
                flow.add(Flow.METRICS).in(0, predictor, 0).in(1, model, 0).set("prefix", which + "-"),
                4,
                row,
                which + "-rmse");
    }

    private static Step splitter(Flow flow) throws Exception {
        return flow.add(Flow.SPLITTER).set("by", "time").set("time", "time");
    }

    /** The columns' types may change from night to night, as those of a file with only a header do. */
    private static Step reader(Flow flow, String file) throws Exception {
        return flow.add(Flow.CSV_READER)
                .file("RELATIVE", Flow.DATA_AREA, file)
                .set("advanced_settings/save_table_spec_config_Internals", false);
    }

    private static Step writer(Flow flow, String file, String ifItExists) throws Exception {
        return flow.add(Flow.CSV_WRITER)
                .file("RELATIVE", Flow.DATA_AREA, file)
                .set("settings/file_chooser_settings/if_path_exists", ifItExists);
    }

    /** KNIME's Row Filter with one criterion, on a column or, for null, on the row's number. */
    private static Step filter(Flow flow, String column, String operator, Object value) throws Exception {
        Step filter = flow.add(Flow.ROW_FILTER);
        NodeSettings settings = filter.node().getNodeSettings();
        NodeSettingsWO criterion =
                settings.getNodeSettings("model").getNodeSettings("predicates").addNodeSettings("0");
        NodeSettingsWO chosen = criterion.addNodeSettings("columnV2");
        chosen.addString("regularChoice", column);
        chosen.addString("specialChoice_Internals", column == null ? "ROW_NUMBER" : null);
        criterion.addString("operator", operator);
        NodeSettingsWO values = criterion.addNodeSettings("predicateValues");
        values.addString("inputKind", "SINGLE");
        NodeSettingsWO first = values.addNodeSettings("values").addNodeSettings("0");
        if (value instanceof String text) {
            first.addDataType("typeIdentifier", StringCell.TYPE);
            first.addNodeSettings("stringCaseMatching").addString("caseMatching", "CASESENSITIVE");
            first.addString("value", text);
        } else if (value instanceof Long count) {
            first.addDataType("typeIdentifier", LongCell.TYPE);
            first.addLong("value", count);
        } else {
            first.addDataType("typeIdentifier", DoubleCell.TYPE);
            first.addDouble("value", (Double) value);
        }
        flow.manager.loadNodeSettings(filter.node().getID(), settings);
        return filter;
    }
}
