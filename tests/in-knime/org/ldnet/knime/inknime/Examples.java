package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.NodeAnnotationData;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.util.FileUtil;

/** Makes the workflows in examples/, with KNIME's own writer. */
final class Examples {
    static final Path FOLDER = Flow.ROOT.resolve("examples");
    static final String TRAIN = "Train_and_evaluate";
    static final String SCORE = "Score_new_inputs";
    static final String TUNE = "Tune_hyperparameters";
    static final String COMPARE = "Compare_methods";
    static final String DATES = "Start_from_a_CSV_file";

    /** The oldest KNIME that the plug-in runs in. KNIME refuses a workflow from a later one in batch mode. */
    static final String OLDEST_KNIME = "5.8.0";

    static final String FEATURE = "org.ldnet.knime.feature.group";

    private Examples() {}

    static void writeAll() throws Exception {
        Files.createDirectories(FOLDER);
        try (Flow flow = create(DATES)) {
            dates(flow);
            export(flow);
        }
        Path model;
        try (Flow flow = create(TRAIN)) {
            train(flow);
            export(flow);
            flow.executeAll();
            model = flow.folder.resolve("data/model.ldnet");
        }
        try (Flow flow = create(SCORE)) {
            score(flow, model);
            export(flow);
        }
        try (Flow flow = create(TUNE)) {
            tune(flow);
            export(flow);
        }
        try (Flow flow = create(MeshExample.NAME)) {
            MeshExample.build(flow);
            export(flow);
        }
        try (Flow flow = create(COMPARE)) {
            compare(flow);
            export(flow);
        }
    }

    static Flow create(String name) throws IOException {
        return Flow.create(Files.createTempDirectory("example").resolve(name));
    }

    private static void dates(Flow flow) throws Exception {
        note(
                flow,
                "Learns a lake's temperature at each depth from the air's, and tests on the last fifth of the record. The file is simulated. For your own, choose it in the CSV Reader, then check the columns in the other nodes.");
        Files.write(Files.createDirectories(flow.folder.resolve("data")).resolve("lake.csv"), lake());
        Step reader = place(
                flow.add(Flow.CSV_READER)
                        .file("RELATIVE", Flow.DATA_AREA, "lake.csv")
                        .attempt(),
                0,
                0.5,
                "Dates as text");
        Step split = place(flow.add(Flow.SPLITTER).in(0, reader, 0).execute(), 1, 0.5, "Keep the end\nfor testing");
        Step learner = place(flow.add(Flow.LEARNER).in(0, split, 0).set("training/iterations", "60"), 2, 0, "60 steps");
        // The whole record gives the inputs, so that the test period starts from the state that the lake was in.
        Step predictor = place(
                flow.add(Flow.PREDICTOR).in(0, learner, 0).in(1, split, 1).in(2, reader, 0),
                3,
                0.5,
                "The test period, with\nall inputs before it");
        place(flow.add(Flow.METRICS).in(0, predictor, 0).in(1, learner, 0), 4, 0.5, "Test error");
        flow.manager.resetAndConfigureAll();
    }

    /** Two years in which the air's heat diffuses down through five layers of water. */
    private static List<String> lake() {
        List<String> lines = new ArrayList<>(List.of("date,depth,air_temp,water_temp"));
        Random random = new Random(1);
        double[] water = {10, 10, 10, 10, 10};
        double weather = 0;
        for (int day = 0; day < 730; day++) {
            weather = 0.8 * weather + 2 * random.nextGaussian();
            double air = 10 + 9 * Math.sin(2 * Math.PI * day / 365) + weather;
            for (int layer = 0; layer < water.length; layer++) {
                double above = layer == 0 ? air : water[layer - 1];
                water[layer] += 0.3 * (above - 2 * water[layer] + water[Math.min(layer + 1, water.length - 1)]);
                lines.add(String.format(
                        Locale.ROOT,
                        "%s,%d,%.1f,%.2f",
                        LocalDate.of(2022, 4, 15).plusDays(day),
                        2 * layer + 1,
                        air,
                        water[layer] + 0.1 * random.nextGaussian()));
            }
        }
        return lines;
    }

    private static void train(Flow flow) throws Exception {
        note(
                flow,
                "Trains an LDNet on simulated runs and tests it on runs that it has not seen. Execute all, then open the views of the Learner, the Predictor and Error Metrics. For your own data, replace the first node.");
        Step data = place(flow.add(Flow.EXAMPLE_DATA).set("samples", 50), 0, 1, "50 runs of a\ndiffusion problem");
        Step split = place(flow.add(Flow.SPLITTER).in(0, data, 0).confirm(), 1, 0, "Keep 10 runs\nfor testing");
        Step normalizer =
                place(flow.add(Flow.NORMALIZER).in(0, split, 0).in(1, data, 1).confirm(), 2, 0, "Optional");
        Step learner = place(
                flow.add(Flow.LEARNER)
                        .in(0, normalizer, 0)
                        .in(1, normalizer, 1)
                        .in(3, normalizer, 2)
                        .set("training/iterations", "60"),
                3,
                0,
                "60 steps");
        Step predictor = place(
                flow.add(Flow.PREDICTOR).in(0, learner, 0).in(1, split, 1).in(2, data, 1), 4, 1, "The unseen runs");
        place(
                flow.add(Flow.METRICS).in(0, predictor, 0).in(1, learner, 0).set("by", "sample"),
                5,
                1,
                "Overall and by run");
        place(flow.add(Flow.LDNET_WRITER).in(0, learner, 0).set("overwrite", true), 5, 0, "data/model.ldnet");
    }

    private static void score(Flow flow, Path model) throws Exception {
        note(
                flow,
                "Predicts the field for the signals in data/new-inputs.csv with a saved model, and writes data/predictions.csv. It needs no display and overwrites its result, so it can run on a schedule.");
        Path data = Files.createDirectories(flow.folder.resolve("data"));
        Files.copy(model, data.resolve("model.ldnet"));
        List<String> lines = new ArrayList<>(List.of("sample,time,amplitude,phase"));
        for (int step = 0; step <= 50; step++) {
            lines.add(String.format(
                    Locale.ROOT,
                    "today,%.1f,%.4f,%.4f",
                    step / 10.0,
                    0.4 + 0.1 * Math.sin(step / 8.0),
                    Math.cos(step / 12.0)));
        }
        Files.write(data.resolve("new-inputs.csv"), lines);
        Step reader = place(
                flow.add(Flow.LDNET_READER).file("RELATIVE", Flow.DATA_AREA, "model.ldnet"), 0, 0, "The trained model");
        Step inputs = place(
                flow.add(Flow.CSV_READER).file("RELATIVE", Flow.DATA_AREA, "new-inputs.csv"),
                0,
                1,
                "New input signals");
        Step predictor = place(
                flow.add(Flow.PREDICTOR)
                        .in(0, reader, 0)
                        .in(2, inputs, 0)
                        .set("grid-points", "21")
                        .set("grid-step", "0.1"),
                2,
                0.5,
                "On a grid");
        place(
                flow.add(Flow.CSV_WRITER)
                        .in(0, predictor, 0)
                        .file("RELATIVE", Flow.DATA_AREA, "predictions.csv")
                        .set("settings/file_chooser_settings/if_path_exists", "overwrite"),
                4,
                0.5,
                "data/predictions.csv");
    }

    private static void tune(Flow flow) throws Exception {
        note(
                flow,
                "Searches for better settings in twelve trials and tests the winner on runs that the search has not seen. The Learner then trains with the winner's settings on all the runs.");
        Step data = place(
                flow.add(Flow.EXAMPLE_DATA).set("samples", 50).set("points", 20),
                0,
                1,
                "50 runs of a\ndiffusion problem");
        Step split = place(flow.add(Flow.SPLITTER).in(0, data, 0).confirm(), 1, 0, "Keep 10 runs\nfor testing");
        Step tuner = place(
                flow.add(Flow.TUNER)
                        .in(0, split, 0)
                        .in(1, data, 1)
                        .set("tuning/trials", "12")
                        .set("tuning/folds", "2")
                        .set("tuning/rungs", 2)
                        .set("training/iterations", "40"),
                2,
                0,
                "12 trials");
        Step predictor =
                place(flow.add(Flow.PREDICTOR).in(0, tuner, 0).in(1, split, 1).in(2, data, 1), 4, 0, "The unseen runs");
        place(flow.add(Flow.METRICS).in(0, predictor, 0).in(1, tuner, 0).confirm(), 5, 0, "Test error");
        place(
                flow.add(Flow.LEARNER)
                        .in(0, data, 0)
                        .in(1, data, 1)
                        .in(4, tuner, 1)
                        .set("training/iterations", "30"),
                4,
                1,
                "All runs, with the\nwinner's settings");
    }

    private static void compare(Flow flow) throws Exception {
        note(
                flow,
                "Is an LDNet worth it on this data? With a test table, the Baseline Learner trains every method for the same number of steps and scores it. Its third port has the table, and its view the plot.");
        Step data = place(flow.add(Flow.EXAMPLE_DATA).set("samples", 50), 0, 1, "50 runs of a\ndiffusion problem");
        Step split = place(flow.add(Flow.SPLITTER).in(0, data, 0).confirm(), 1, 0, "Keep 10 runs\nfor testing");
        Step baseline = place(
                flow.add(Flow.BASELINE)
                        .in(0, split, 0)
                        .in(1, data, 1)
                        .in(5, split, 1)
                        .set("training/iterations", "30"),
                2,
                0,
                "Every method,\n30 steps each");
        Step predictor = place(
                flow.add(Flow.PREDICTOR).in(0, baseline, 0).in(1, split, 1).in(2, data, 1),
                4,
                1,
                "POD on the\nunseen runs");
        place(flow.add(Flow.METRICS).in(0, predictor, 0).in(1, baseline, 0).confirm(), 5, 1, "Where POD errs");
    }

    static Step place(Step step, int column, double row, String label) {
        step.node()
                .setUIInformation(NodeUIInformation.builder()
                        .setNodeLocation(80 + 180 * column, (int) (180 + 180 * row), -1, -1)
                        .build());
        NodeAnnotationData annotation = NodeAnnotationData.createFromObsoleteCustomName(label);
        step.node().getNodeAnnotation().copyFrom(annotation, true);
        return step;
    }

    static void note(Flow flow, String text) {
        AnnotationData note = new AnnotationData();
        note.setText(text);
        note.setDimension(40, 20, 1020, 70);
        note.setBorderSize(2);
        flow.manager.addWorkflowAnnotation(note, -1);
    }

    static void export(Flow flow) throws Exception {
        flow.steps().forEach(flow::withoutUnusedPorts);
        flow.save();
        Path file = FOLDER.resolve(flow.folder.getFileName() + ".knwf");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> files = Files.walk(flow.folder)) {
            for (Path path : files.filter(Files::isRegularFile)
                    .filter(path -> !flow.folder.relativize(path).toString().startsWith("."))
                    .sorted()
                    .toList()) {
                zip.putNextEntry(new ZipEntry(
                        flow.folder.getParent().relativize(path).toString().replace('\\', '/')));
                zip.write(
                        path.toString().matches(".*(workflow.knime|settings.xml)")
                                ? stamped(Files.readString(path)).getBytes(UTF_8)
                                : Files.readAllBytes(path));
            }
        }
    }

    /** Names the oldest KNIME, and our feature, which a KNIME without the installer's records does not know. */
    private static String stamped(String xml) {
        String text = entry(xml, "created_by", OLDEST_KNIME);
        return xml.contains("value=\"org.ldnet.knime\"")
                ? entry(
                        entry(
                                entry(text, "node-feature-symbolic-name", FEATURE),
                                "node-feature-name",
                                "LDNet for KNIME"),
                        "node-feature-vendor",
                        "LDNet")
                : text;
    }

    private static String entry(String xml, String key, String value) {
        return xml.replaceFirst("(<entry key=\"" + key + "\" type=\"xstring\")[^>]*>", "$1 value=\"" + value + "\"/>");
    }

    /** Unpacks an example and returns its folder. */
    static Path unpack(String name) throws IOException {
        return unpack(FOLDER, name);
    }

    static Path unpack(Path from, String name) throws IOException {
        Path folder = Files.createTempDirectory("example");
        FileUtil.unzip(from.resolve(name + ".knwf").toFile(), folder.toFile());
        return folder.resolve(name);
    }
}
