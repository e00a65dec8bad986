package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.WorkflowTableBackendSettings;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.auth.SimpleTokenAuthenticator;

/** A workflow in KNIME's own WorkflowManager. */
final class Flow implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("ldnet.root"));
    static final Path OUT = Path.of(System.getProperty("ldnet.out"));
    static final Path TEMP = Path.of(System.getProperty("java.io.tmpdir"));

    static final String EXAMPLE_DATA = "org.ldnet.knime.exampledata.ExampleDataNodeFactory";
    static final String CHECKER = "org.ldnet.knime.checker.CheckerNodeFactory";
    static final String NORMALIZER = "org.ldnet.knime.normalizer.NormalizerNodeFactory";
    static final String LEARNER = "org.ldnet.knime.learner.LearnerNodeFactory";
    static final String PREDICTOR = "org.ldnet.knime.predictor.PredictorNodeFactory";
    static final String METRICS = "org.ldnet.knime.metrics.ErrorMetricsNodeFactory";
    static final String SPLITTER = "org.ldnet.knime.splitter.SplitterNodeFactory";
    static final String WIDE_TO_LONG = "org.ldnet.knime.wide.WideToLongNodeFactory";
    static final String LONG_TO_WIDE = "org.ldnet.knime.wide.LongToWideNodeFactory";
    static final String LEADERBOARD = "org.ldnet.knime.leaderboard.LeaderboardNodeFactory";
    static final String TUNER = "org.ldnet.knime.tuner.TunerNodeFactory";

    static final String BASELINE = "org.ldnet.knime.baseline.BaselineNodeFactory";
    static final String ONNX_WRITER = "org.ldnet.knime.onnx.OnnxWriterNodeFactory";
    static final String LDNET_WRITER = "org.ldnet.knime.modelfile.ModelWriterNodeFactory";
    static final String SIMULATION_READER = "org.ldnet.knime.simulation.SimulationReaderNodeFactory";
    static final String EXPLORER = "org.ldnet.knime.explorer.ExplorerNodeFactory";
    static final String PARAVIEW_WRITER = "org.ldnet.knime.simulation.ParaViewWriterNodeFactory";
    static final String LDNET_READER = "org.ldnet.knime.modelfile.ModelReaderNodeFactory";
    static final String DATA_AREA = "knime.workflow.data";

    static final String KNIME_NORMALIZER = "org.knime.base.node.preproc.normalize3.Normalizer3NodeFactory";
    static final String CONCATENATE = "org.knime.base.node.preproc.append.row.AppendedRowsNodeFactory";
    static final String BACKTEST = "org.ldnet.knime.analysis.BacktestNodeFactory";
    static final String CALIBRATOR = "org.ldnet.knime.analysis.CalibratorNodeFactory";
    static final String OPTIMIZER = "org.ldnet.knime.analysis.OptimizerNodeFactory";
    static final String SENSITIVITY = "org.ldnet.knime.analysis.SensitivityNodeFactory";
    static final String PLANNER = "org.ldnet.knime.analysis.RunPlannerNodeFactory";
    static final String PLACER = "org.ldnet.knime.analysis.SensorPlacerNodeFactory";
    static final String MONITOR = "org.ldnet.knime.analysis.MonitorNodeFactory";
    static final String ROW_FILTER = "org.knime.base.node.preproc.filter.row3.RowFilterNodeFactory";
    static final String IF_ROWS = "org.knime.base.node.switches.emptytableswitch.EmptyTableSwitchNodeFactory";
    static final String ROW_TO_VARIABLES =
            "org.knime.base.node.flowvariable.tablerowtovariable3.TableToVariable3NodeFactory";
    static final String MODEL_WRITER = "org.knime.base.node.io.filehandling.model.writer.ModelWriterNodeFactory";
    static final String MODEL_READER = "org.knime.base.node.io.filehandling.model.reader.ModelReaderNodeFactory";
    static final String CSV_READER = "org.knime.base.node.io.filehandling.csv.reader.CSVTableReaderNodeFactory";
    static final String CSV_WRITER = "org.knime.base.node.io.filehandling.csv.writer.CSVWriter2NodeFactory";

    static final Set<String> FORMERLY_FIXED = Set.of(
            "Validation", "Test", "Normalisation", "Hyperparameters", "Model to continue", "Start state", "Readings");

    final WorkflowManager manager;
    final Path folder;

    private Flow(WorkflowManager manager, Path folder) {
        if (Boolean.getBoolean("ldnet.columnar")) {
            checkColumnar(manager);
        }
        this.manager = manager;
        this.folder = folder;
    }

    /** A KNIME without that backend only logs an error, and takes its default one. */
    private static void checkColumnar(WorkflowManager manager) {
        NodeContext.pushContext(manager);
        try {
            Class<?> backend = WorkflowTableBackendSettings.getTableBackendForCurrentContext()
                    .getClass();
            assertThat(backend.getSimpleName()).isEqualTo("ColumnarTableBackend");
        } finally {
            NodeContext.removeLastContext();
        }
    }

    static Flow create() throws IOException {
        return create(Files.createTempDirectory("flow"));
    }

    static Flow create(Path folder) throws IOException {
        return create(folder, context(folder));
    }

    /** A job on a server. The address is only stored; nothing connects to it. */
    static Flow onServer() throws IOException {
        Path folder = Files.createTempDirectory("job");
        return create(
                folder,
                WorkflowContextV2.builder()
                        .withServerJobExecutor(job -> job.withUserId("user")
                                .withLocalWorkflowPath(folder)
                                .withJobId(UUID.randomUUID()))
                        .withServerLocation(server -> server.withRepositoryAddress(URI.create("http://127.0.0.1/"))
                                .withWorkflowPath("/job")
                                .withAuthenticator(new SimpleTokenAuthenticator("none"))
                                .withDefaultMountId("Server"))
                        .build());
    }

    static Flow create(Path folder, WorkflowContextV2 context) throws IOException {
        Files.createDirectories(folder);
        return new Flow(
                WorkflowManager.ROOT.createAndAddProject(
                        folder.getFileName().toString(), new WorkflowCreationHelper(context)),
                folder);
    }

    /** Fails if KNIME has anything to say about the saved workflow. */
    static Flow load(Path folder) throws Exception {
        WorkflowLoadResult result = WorkflowManager.loadProject(
                folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
        assertThat(result.getType())
                .as(result.getFilteredError("", LoadResultEntryType.Ok))
                .isEqualTo(LoadResultEntryType.Ok);
        return new Flow(result.getWorkflowManager(), folder);
    }

    private static WorkflowContextV2 context(Path folder) {
        return WorkflowContextV2.forTemporaryWorkflow(folder, null);
    }

    /** Adds a node as KNIME's node repository does, through the extension point. */
    Step addNew(String factory) throws Exception {
        return new Step((NativeNodeContainer) manager.getNodeContainer(manager.createAndAddNode(factory(factory))));
    }

    /** Adds a node with the named dynamic ports, as the + on the node does, and with all that used to be fixed. */
    Step add(String factory, String... dynamic) throws Exception {
        if (!(factory(factory) instanceof ConfigurableNodeFactory<?> found)) {
            return addNew(factory);
        }
        ModifiableNodeCreationConfiguration ports = found.createNodeCreationConfig();
        ports.getPortConfig()
                .ifPresent(config -> config.getExtendablePorts().forEach((name, group) -> {
                    if ((List.of(dynamic).contains(name) || FORMERLY_FIXED.contains(name)) && group.canAddPort()) {
                        group.addPort(group.getSupportedPortTypes()[0]);
                    }
                }));
        return new Step(
                (NativeNodeContainer) manager.getNodeContainer(manager.addNodeAndApplyContext(found, ports, -1)));
    }

    Step addWithRuns(String factory) throws Exception {
        return add(factory, "Runs");
    }

    /** Removes the dynamic inputs that nothing is connected to, as the - on the node does. */
    Step withoutUnusedPorts(Step step) {
        NodeID id = step.node().getID();
        step.node()
                .getNode()
                .getCopyOfCreationConfig()
                .ifPresent(ports -> ports.getPortConfig().ifPresent(config -> {
                    Map<String, int[]> places = config.getInputPortLocation();
                    List<String> unused = config.getExtendablePorts().keySet().stream()
                            .filter(name -> places.containsKey(name)
                                    && manager.getIncomingConnectionFor(id, places.get(name)[0] + 1) == null)
                            .toList();
                    unused.forEach(name -> config.getExtendablePorts().get(name).removeLastPort());
                    if (!unused.isEmpty()) {
                        manager.replaceNode(id, ports);
                    }
                }));
        return new Step((NativeNodeContainer) manager.getNodeContainer(id));
    }

    private static NodeFactory<?> factory(String name) throws Exception {
        return NodeFactoryProvider.getInstance()
                .getNodeFactory(name)
                .orElseThrow(() -> new AssertionError(name + " is not registered"));
    }

    Step source(Rows rows) throws Exception {
        return source(UUID.randomUUID().toString(), rows);
    }

    Step source(String name, Rows rows) throws Exception {
        SourceFactory.TABLES.put(name, rows);
        return add(SourceFactory.class.getName()).set("name", name);
    }

    /** KNIME's own CSV Reader on a file, executed. Until then, or until its dialog is opened, it does not tell its columns. */
    Step csv(Path file) throws Exception {
        return add(CSV_READER).file("LOCAL", "", file.toString()).attempt();
    }

    Step csv(String header, int rows, IntFunction<String> row) throws Exception {
        return csv(Files.write(
                Files.createTempFile("table", ".csv"),
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList()));
    }

    /** A Learner that takes about a second. It is connected first, so that it has guessed its roles. */
    Step quickLearner(Step table) throws Exception {
        return quick(add(LEARNER).in(0, table, 0));
    }

    static Step quick(Step learner) throws Exception {
        return learner.set("training/latent", "2")
                .set("training/alpha", "1e-8")
                .set("training/iterations", "25")
                .set("training/threads", "1");
    }

    Step predictor(Step model, Step query) throws Exception {
        return add(PREDICTOR).in(0, model, 0).in(1, query, 0);
    }

    /** Saves the workflow and loads a copy of it. */
    Flow reopen() throws Exception {
        save();
        Path copy = Files.createTempDirectory("copy");
        org.knime.core.util.FileUtil.copyDir(folder.toFile(), copy.toFile());
        return load(copy);
    }

    /** A folder of measured data; the test is skipped without it. */
    static Path measured(String name) {
        Path folder = ROOT.resolveSibling("shared").resolve("data").resolve(name);
        assumeTrue(Files.isDirectory(folder), () -> "The measured data is not at " + folder);
        return folder;
    }

    List<Step> steps() {
        return manager.getNodeContainers().stream()
                .filter(NativeNodeContainer.class::isInstance)
                .map(node -> new Step((NativeNodeContainer) node))
                .toList();
    }

    /** The last node that a factory has made. */
    Step find(String factory) {
        return steps().stream()
                .filter(step -> step.factory().equals(factory))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    void executeAll() {
        manager.executeAllAndWaitUntilDone();
        assertThat(manager.getNodeContainerState().isExecuted())
                .as(this::messages)
                .isTrue();
    }

    private String messages() {
        return steps().stream().map(Step::toString).collect(Collectors.joining("\n"));
    }

    void save() throws Exception {
        manager.save(folder.toFile(), new ExecutionMonitor(), true);
    }

    @Override
    public void close() {
        WorkflowManager.ROOT.removeProject(manager.getID());
    }
}
