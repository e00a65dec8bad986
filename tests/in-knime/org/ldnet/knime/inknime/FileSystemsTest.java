package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.onnx.OnnxExport;

/** Readers and writers on a connected file system, and in the workflow's space. */
class FileSystemsTest extends FlowTest {
    private static final String PORT = "File system";
    private static final Path SOLVERS = Flow.ROOT.resolve("engine/src/test/resources/org/ldnet/engine/io/simulation");
    private static final Path RESULT = SOLVERS.resolve("calculix/text.frd");

    private final MemoryFiles remote = new MemoryFiles();
    private Step connector;

    @BeforeEach
    void connect() {
        connector = ConnectorFactory.add(flow, remote);
    }

    private Step connected(String factory) throws Exception {
        Step step = flow.add(factory, PORT);
        return step.in(step.node().getNrInPorts() - 2, connector, 0);
    }

    private Step reader(String path) throws Exception {
        return connected(Flow.SIMULATION_READER).file("CONNECTED", "local", path);
    }

    private Map<String, String> snapshot() {
        return remote.files.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, file -> Base64.getEncoder().encodeToString(file.getValue())));
    }

    /** A model of two runs, which are on the remote system. */
    private Step paraViewWriter() throws Exception {
        remote.put("/runs/a.frd", Files.readAllBytes(RESULT));
        remote.put("/runs/b.frd", Files.readAllBytes(RESULT));
        Step runs = reader("/runs").attempt();
        Step inputs = flow.source(Rows.of("sample,power", 2, r -> new Object[] {r == 0 ? "a" : "b", 1.0 + r}));
        Step learner = Flow.quick(flow.add(Flow.LEARNER).in(0, runs, 0).in(1, inputs, 0))
                .set("columns/sample", "sample")
                .set("columns/time", "time")
                .setList("columns/space", "x", "y", "z")
                .setList("columns/inputs", "power")
                .setList("columns/outputs", "T");
        return connected(Flow.PARAVIEW_WRITER)
                .in(0, learner, 0)
                .in(2, inputs, 0)
                .set("mesh/path/path", "/runs/a.frd")
                .set("grid-step", "0.25")
                .set("grid-duration", "0.5");
    }

    @Test
    void modelsPassThroughAConnection() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        Step reader = connected(Flow.LDNET_READER).file("CONNECTED", "local", "model.ldnet");
        assertThat(reader.node().getNodeContainerState().isConfigured()).isTrue();

        Step writer = connected(Flow.LDNET_WRITER).in(0, learner, 0).execute();
        connected(Flow.ONNX_WRITER)
                .in(0, learner, 0)
                .set("file", "/new/folder/rod.onnx")
                .execute();

        assertThat(remote.files).containsOnlyKeys("/home/model.ldnet", "/new/folder/rod.onnx");
        assertThat(remote.files.get("/new/folder/rod.onnx")).isEqualTo(OnnxExport.toBytes(learner.model()));
        assertThat(flow.folder.resolve("data/model.ldnet")).doesNotExist();
        reader.file("CONNECTED", "local", "/home/model.ldnet").execute();
        assertThat(ModelFile.toBytes(reader.model())).isEqualTo(ModelFile.toBytes(learner.model()));

        assertThat(writer.file("CONNECTED", "local", "model.ldnet").attempt().message())
                .contains("exists");
        assertThat(writer.set("overwrite", true)
                        .file("CONNECTED", "local", "/new")
                        .attempt()
                        .message())
                .contains("is a folder");
        assertThat(flow.add(Flow.LDNET_READER)
                        .file("CONNECTED", "local", "model.ldnet")
                        .refusal())
                .contains("Add the File system port");
    }

    @Test
    void plannedRunsGoToAFolderOnTheConnection() throws Exception {
        Step planner = connected(Flow.PLANNER)
                .set("vary", "power=10..60")
                .set("runs", 3)
                .set("duration", "20")
                .file("CONNECTED", "local", "/plan")
                .execute();
        assertThat(remote.files.keySet()).hasSize(3).allMatch(name -> name.matches("/plan/run\\d+\\.csv"));

        Map<String, String> before = snapshot();
        assertThat(planner.set("runs", 4).attempt().message()).contains("new or empty folder");
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void theChoosersBrowseTheConnection() throws Exception {
        connector.execute();
        for (String factory : List.of(Flow.LDNET_READER, Flow.LDNET_WRITER)) {
            Step step = connected(factory);
            Dialog dialog = new Dialog(step);
            assertThat(dialog.form.get("ui_schema").findValue("portIndex").asInt())
                    .isEqualTo(step.node().getNrInPorts() - 2);
        }
    }

    @Test
    void aBrokenWriteLeavesTheEarlierFile() throws Exception {
        remote.put("/home/model.ldnet", "earlier".getBytes(UTF_8));
        Step writer = connected(Flow.LDNET_WRITER)
                .in(0, flow.quickLearner(flow.source(Rows.rod())), 0)
                .set("overwrite", true);

        assertThat(breakEachWrite(writer)).isEqualTo(3);
        assertThat(remote.files.get("/home/model.ldnet")).hasSizeGreaterThan(100);
    }

    @Test
    void aSeriesIsWrittenWholeOrNotAtAll() throws Exception {
        Step writer = paraViewWriter().execute();
        assertThat(remote.files.keySet().stream().filter(name -> name.startsWith("/home/")))
                .hasSize(1 + 2 + 2 * 3);
        assertThat(reader("prediction.pvd").attempt().numbers(0, "time")).hasSize(2 * 3 * 8);

        writer.set("overwrite", true).set("grid-step", "0.5");
        assertThat(breakEachWrite(writer)).isEqualTo(7 + 9 + 7);
        assertThat(reader("prediction.pvd").attempt().numbers(0, "time")).hasSize(2 * 2 * 8);

        remote.put("/home/prediction_files/notes.txt", "mine".getBytes(UTF_8));
        assertThat(writer.set("grid-step", "0.25").attempt().message()).contains("notes.txt is not an earlier");
    }

    /** Breaks the first write, then only the second, and so on until the node succeeds. Returns how many it broke. */
    private int breakEachWrite(Step writer) throws Exception {
        Map<String, String> before = snapshot();
        Set<String> folders = Set.copyOf(remote.folders);
        for (int broken = 0; ; broken++) {
            AtomicInteger left = new AtomicInteger(broken);
            remote.breaks = name -> left.getAndDecrement() == 0;
            if (writer.attempt().node().getNodeContainerState().isExecuted()) {
                remote.breaks = name -> false;
                assertThat(remote.folders).isEqualTo(folders);
                return broken;
            }
            assertThat(writer.message()).contains("could not be written (the connection broke)");
            assertThat(snapshot()).as("after write %d broke", broken).isEqualTo(before);
            assertThat(remote.folders).isEqualTo(folders);
        }
    }

    @Test
    void aListBringsWhatItNamesAndNothingElse() throws Exception {
        for (String name : List.of("ghosts.pvtu", "ghosts_0.vtu", "ghosts_1.vtu")) {
            remote.put("/case/steps/" + name, Files.readAllBytes(SOLVERS.resolve("vtk-special/" + name)));
        }
        remote.put("/case/huge.bin", new byte[1]);
        String list = "<VTKFile type='Collection'><Collection><DataSet timestep='2' file='%s'/></Collection></VTKFile>";
        remote.put("/case/run.pvd", list.formatted("steps/ghosts.pvtu").getBytes(UTF_8));
        remote.put("/case/lost.pvd", list.formatted("steps/lost.vtu").getBytes(UTF_8));
        remote.put("/case/steps/up.pvd", list.formatted("../huge.bin").getBytes(UTF_8));

        Step read = reader("/case/run.pvd").attempt();

        Step local = flow.add(Flow.SIMULATION_READER)
                .file("LOCAL", "", SOLVERS.resolve("vtk-special/ghosts.pvtu").toString())
                .attempt();
        assertThat(read.numbers(0, "x")).isNotEmpty().containsExactly(local.numbers(0, "x"), within(0.0));
        assertThat(read.texts(0, "sample")).containsOnly("run");
        assertThat(reader("/case/lost.pvd").attempt().message())
                .contains(" /case/lost.pvd lists 'steps/lost.vtu', which is not there");
        assertThat(reader("/case/steps/up.pvd").attempt().message()).contains("outside its folder");
        assertThat(reader("/case/none.pvd").attempt().message()).contains("/case/none.pvd does not exist");
        assertThat(remote.read).doesNotContain("/case/huge.bin");
        try (Stream<Path> temporary = Files.walk(Flow.TEMP)) {
            assertThat(temporary).noneMatch(path -> path.endsWith("ghosts_0.vtu"));
        }
    }

    @Test
    void runsAreNamedAfterTheirRemoteFolders() throws Exception {
        remote.put("/study/cold/job.frd", Files.readAllBytes(RESULT));
        remote.put("/study/hot/job.frd", Files.readAllBytes(RESULT));

        Step reader = reader("/study/hot/job.frd").set("scope", "folder-above").attempt();

        assertThat(reader.texts(0, "sample")).containsOnly("cold", "hot");
    }

    @Test
    void theWorkflowsSpaceIsReadAndWritten() throws Exception {
        Path space = Files.createTempDirectory("space");
        Files.copy(RESULT, Files.createDirectory(space.resolve("runs")).resolve("a.frd"));
        Path folder = space.resolve("project/flow");
        try (Flow own = Flow.create(
                folder,
                WorkflowContextV2.builder()
                        .withAnalyticsPlatformExecutor(desktop -> desktop.withUserId("user")
                                .withLocalWorkflowPath(folder)
                                .withMountpoint("LOCAL", space))
                        .withLocalLocation()
                        .build())) {
            own.save();
            for (List<String> place : List.of(
                    List.of("knime.workflow", "../../runs"),
                    List.of("knime.mountpoint", "runs"),
                    List.of("knime.mountpoint", "/runs/a.frd"))) {
                Step reader = own.add(Flow.SIMULATION_READER).file("RELATIVE", place.get(0), place.get(1));
                assertThat(reader.attempt().node().getNodeContainerState().isExecuted())
                        .as("%s: %s", place, reader)
                        .isTrue();
                assertThat(reader.numbers(0, "T")).hasSize(16);
            }
            Step learner = own.quickLearner(own.source(Rows.rod()));
            Files.writeString(space.resolve("rod.onnx"), "earlier");
            Step writer = own.add(Flow.ONNX_WRITER).in(0, learner, 0).set("overwrite", true);
            Dialog dialog = new Dialog(writer);
            ObjectNode chosen = (ObjectNode) dialog.values().at("/file/path");
            chosen.put("fsCategory", "RELATIVE").put("path", "rod.onnx");
            chosen.putObject("context").put("fsSpecifier", "knime.mountpoint");
            dialog.apply();
            writer.execute();

            assertThat(space.resolve("rod.onnx")).hasBinaryContent(OnnxExport.toBytes(learner.model()));
            assertThat(space.toFile().list()).containsOnly("project", "runs", "rod.onnx");
        }
    }

    @Test
    void onAServerOnlyTheConnectionIsOpen() throws Exception {
        remote.put("/runs/a.frd", Files.readAllBytes(RESULT));
        try (Flow job = Flow.onServer()) {
            Step reader = job.add(Flow.SIMULATION_READER, PORT).in(0, ConnectorFactory.add(job, remote), 0);
            assertThat(reader.file("LOCAL", "", "/runs/a.frd").attempt().numbers(0, "T"))
                    .hasSize(16);
            assertThat(reader.file("LOCAL", "", RESULT.toString()).attempt().message())
                    .contains("does not exist");
            for (String scheme : List.of("file", "FILE")) {
                assertThat(reader.file("CUSTOM_URL", "1000", scheme + "://" + RESULT)
                                .refusal())
                        .contains("local file system is not allowed");
            }
        }
    }
}
