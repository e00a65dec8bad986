package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.webui.node.NodePortWrapper;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;
import org.ldnet.engine.model.Model;
import org.ldnet.knime.port.ModelPortObject;

/** A node of a {@link Flow}. Ports count from 0, without KNIME's flow variable port. */
record Step(NativeNodeContainer node) {

    WorkflowManager manager() {
        return node.getParent();
    }

    String factory() {
        return node.getNode().getFactory().getFactoryId();
    }

    /** Connects an input port. */
    Step in(int port, Step from, int fromPort) {
        manager().addConnection(from.node.getID(), fromPort + 1, node.getID(), port + 1);
        return this;
    }

    /** Connects the flow variable ports. The node then waits for the other, and is skipped if that is. */
    Step after(Step other) {
        return in(-1, other, -1);
    }

    /** Changes a setting that exists, given by a path such as "training/latent". */
    Step set(String path, Object value) throws InvalidSettingsException {
        NodeSettings settings = node.getNodeSettings();
        NodeSettings group = group(settings, "model/" + path);
        String key = path.substring(path.lastIndexOf('/') + 1);
        assertThat(group.keySet()).contains(key);
        if (value instanceof String text) {
            group.addString(key, text);
        } else if (value instanceof String[] texts) {
            group.addStringArray(key, texts);
        } else if (value instanceof Integer number) {
            group.addInt(key, number);
        } else if (value instanceof Long number) {
            group.addLong(key, number);
        } else if (value instanceof Double number) {
            group.addDouble(key, number);
        } else {
            group.addBoolean(key, (Boolean) value);
        }
        manager().loadNodeSettings(node.getID(), settings);
        return this;
    }

    /** Keeps the settings as they are, as OK in the dialog does. */
    Step confirm() throws InvalidSettingsException {
        manager().loadNodeSettings(node.getID(), node.getNodeSettings());
        return this;
    }

    Step setList(String path, String... texts) throws InvalidSettingsException {
        return set(path, texts);
    }

    /** Lets a flow variable control a setting. */
    Step bind(String path, String variable) throws InvalidSettingsException {
        NodeSettings settings = node.getNodeSettings();
        NodeSettings leaf = group(settings, "variables/tree/" + path + "/");
        leaf.addString("used_variable", variable);
        leaf.addString("exposed_variable", null);
        leaf.addBoolean("used_variable_flawed", false);
        settings.getNodeSettings("variables").addString("version", "V_2019_09_13");
        manager().loadNodeSettings(node.getID(), settings);
        return this;
    }

    /** The group that holds the last part of a path. */
    private static NodeSettings group(NodeSettings settings, String path) throws InvalidSettingsException {
        String[] parts = path.split("/", -1);
        NodeSettings group = settings;
        for (String part : Arrays.copyOf(parts, parts.length - 1)) {
            group = group.containsKey(part) ? group.getNodeSettings(part) : (NodeSettings) group.addNodeSettings(part);
        }
        return group;
    }

    /** Executes up to here and waits, whatever comes of it. */
    Step attempt() throws InterruptedException {
        manager().executeUpToHere(node.getID());
        manager().waitWhileInExecution(0, TimeUnit.SECONDS);
        return this;
    }

    /** Executes up to here, and checks that each port delivers what was promised at configure time. */
    Step execute() throws InterruptedException {
        List<PortObjectSpec> promised = IntStream.range(0, node.getNrOutPorts() - 1)
                .mapToObj(this::spec)
                .toList();
        attempt();
        assertThat(node.getNodeContainerState().isExecuted())
                .as(() -> manager().printNodeSummary(manager().getID(), 0) + this)
                .isTrue();
        for (int port = 0; port < promised.size(); port++) {
            assertThat(promised.get(port))
                    .as("the spec of port %s of %s", port, this)
                    .isNotNull();
            if (promised.get(port) instanceof DataTableSpec spec) {
                assertThat(table(port).getSpec().equalStructure(spec))
                        .as("%s is %s", table(port).getSpec(), spec)
                        .isTrue();
            }
        }
        return this;
    }

    /** Starts the node, cancels it once its progress text passes a test, and returns that text. */
    String cancelOnce(Predicate<String> ready) throws InterruptedException {
        manager().executeUpToHere(node.getID());
        String text = "";
        while (!ready.test(text)) {
            assertThat(node.getNodeContainerState().isExecutionInProgress())
                    .as(this + " after: " + text)
                    .isTrue();
            Thread.sleep(20);
            text = String.valueOf(node.getProgressMonitor().getMessage());
        }
        long start = System.nanoTime();
        manager().cancelExecution(node);
        assertThat(manager().waitWhileInExecution(1, TimeUnit.MINUTES)).isTrue();
        System.out.println(node.getName() + " stopped " + (System.nanoTime() - start) / 1_000_000
                + " ms after the cancel at: " + text);
        assertThat(node.getNodeContainerState().isConfigured()).as(toString()).isTrue();
        return text;
    }

    /** Sets the location in a reader's or writer's file chooser. */
    Step file(String system, String specifier, String path) throws InvalidSettingsException {
        NodeSettings settings = node.getNodeSettings();
        NodeSettings chooser = chooser(settings.getNodeSettings("model"));
        if (chooser.containsKey("file_system_chooser__Internals")) {
            chooser.getNodeSettings("file_system_chooser__Internals").addString("convenience_fs_category", system);
        }
        NodeSettings location = (NodeSettings) chooser.addNodeSettings("path");
        location.addBoolean("location_present", true);
        location.addString("file_system_type", system);
        if (!specifier.isEmpty()) {
            location.addString("file_system_specifier", specifier);
        }
        location.addString("path", path);
        manager().loadNodeSettings(node.getID(), settings);
        return this;
    }

    private static NodeSettings chooser(NodeSettings group) throws InvalidSettingsException {
        if (group.containsKey("path")
                && group.getEntry("path") instanceof NodeSettings path
                && path.containsKey("location_present")) {
            return group;
        }
        for (String key : group.keySet()) {
            NodeSettings found = group.getEntry(key) instanceof NodeSettings inner ? chooser(inner) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    Model model() {
        return ((ModelPortObject) out(0)).model();
    }

    /** The message with which the node refuses to be configured. */
    String refusal() {
        assertThat(node.getNodeContainerState().isIdle()).as(toString()).isTrue();
        return message();
    }

    String message() {
        return node.getNodeMessage().getMessage();
    }

    PortObjectSpec spec(int port) {
        return node.getOutPort(port + 1).getPortObjectSpec();
    }

    PortObject out(int port) {
        return node.getOutPort(port + 1).getPortObject();
    }

    BufferedDataTable table(int port) {
        return (BufferedDataTable) out(port);
    }

    List<String> names(int port) {
        return List.of(((DataTableSpec) spec(port)).getColumnNames());
    }

    List<DataCell> cells(int port, String column) {
        assertThat(names(port)).contains(column);
        int index = names(port).indexOf(column);
        List<DataCell> cells = new ArrayList<>();
        table(port).forEach(row -> cells.add(row.getCell(index)));
        return cells;
    }

    List<String> texts(int port, String column) {
        return cells(port, column).stream().map(DataCell::toString).toList();
    }

    /** A column of numbers, with NaN for a missing cell. */
    double[] numbers(int port, String column) {
        return cells(port, column).stream()
                .mapToDouble(cell -> cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue())
                .toArray();
    }

    List<String> keys(int port) {
        List<String> keys = new ArrayList<>();
        table(port).forEach(row -> keys.add(row.getKey().getString()));
        return keys;
    }

    /** The page that KNIME's view manager serves for the node. */
    String page() throws IOException {
        try (InputStream in = NodeViewManager.getInstance()
                .getPageResourceManager()
                .getPage(NodeWrapper.of(node))
                .getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** The page that KNIME shows for a port, in the node's present state. */
    String portPage(int port) throws IOException {
        PortViewManager.PortViews views =
                PortViewManager.getPortViews(node.getOutPort(port + 1).getPortType());
        int view = (out(port) == null ? views.configuredIndices() : views.executedIndices()).get(0);
        try (InputStream in = PortViewManager.getInstance()
                .getPageResourceManager()
                .getPage(NodePortWrapper.of(node, port + 1, view))
                .getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    Map<String, FlowVariable> variables() {
        return node.getOutPort(0).getFlowObjectStack().getAllAvailableFlowVariables();
    }

    double variable(String name) {
        return variables().get(name).getDoubleValue();
    }

    /** A setting that is text. */
    String stored(String key) throws InvalidSettingsException {
        return node.getNodeSettings().getNodeSettings("model").getString(key);
    }

    @Override
    public String toString() {
        return node.getNameWithID() + " " + node.getNodeContainerState() + " " + message();
    }
}
