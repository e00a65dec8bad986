package org.ldnet.knime.node;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.webui.node.view.NodeView;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.view.Figure;

/** Keeps a node's parameters, warnings and view, and turns the engine's refusals into KNIME's. */
public abstract class LdnetNodeModel<P extends NodeParameters> extends NodeModel {
    static {
        try {
            PortViews.register();
        } catch (LinkageError expected) {
            // They need internal classes of KNIME. The nodes work without them.
        }
        Natives.choose();
    }

    private static final String NOT_DRAWN =
            "<!DOCTYPE html><html lang=\"en\"><title>LDNet</title><body><p style=\"font-family:sans-serif\">This node has drawn no picture.</p></body></html>";

    private final PortLayout<P> layout;
    private final ParameterStore<P> store;
    private final StoredView view = new StoredView();
    private final Set<String> warnings = new LinkedHashSet<>();
    /** What the user or the saved workflow gave. Each guess starts from it, so guesses follow new connections. */
    private NodeSettings given;
    /** The same with the guesses filled in: what the dialog shows, the workflow saves and the node runs with. */
    private P parameters;

    protected LdnetNodeModel(PortLayout<P> ports) {
        super(ports.inputs(), ports.outputs());
        layout = ports;
        store = ParameterStore.of(ports.definition());
        parameters = store.create();
        given = stored();
    }

    protected final PortLayout<P> layout() {
        return layout;
    }

    /** Whether the node has one of its definition's outputs. */
    protected final boolean hasOutput(int port) {
        return layout.output(port) >= 0;
    }

    /**
     * Checks the parameters against the specs and says what will come out. It may fill in parameters that are unset.
     *
     * @throws BadInputException if the node could not execute
     */
    protected abstract @Nullable PortObjectSpec[] plan(P parameters, Ports specs);

    protected abstract @Nullable PortObject[] run(P parameters, Ports in, ExecutionContext exec);

    /** Adds to the warning that the node shows. */
    protected final void warn(String warning) {
        synchronized (warnings) {
            warnings.add(sentence(warning));
            setWarningMessage(String.join("\n", warnings));
        }
    }

    /** Those of this execution so far. */
    protected final List<String> warnings() {
        synchronized (warnings) {
            return List.copyOf(warnings);
        }
    }

    /** Declares the verdict's flow variables. Nodes downstream can choose one only if it exists before execution. */
    protected final void declareVerdict() {
        pushVerdict("", Verdict.Rmse.UNKNOWN);
    }

    /** Sets the verdict's flow variables, and warns unless it is good. */
    protected final void publishVerdict(Verdict verdict) {
        pushVerdict(verdict.grade().text(), verdict.overall());
        verdict.warning().ifPresent(this::warn);
    }

    private void pushVerdict(String grade, Verdict.Rmse errors) {
        pushFlowVariableString("verdict", grade);
        pushFlowVariableDouble("held-out-rmse", errors.heldOut());
        pushFlowVariableDouble("mean-rmse", errors.mean());
        pushFlowVariableDouble("linear-rmse", errors.linear());
    }

    /** Declares a flow variable for each column. Nodes downstream can choose one only if it exists before execution. */
    protected final void declareValues(Schema values) {
        MemoryTable.Builder unknown = MemoryTable.builder(values);
        for (Column column : values.columns()) {
            if (column.kind() == Column.Kind.TEXT) {
                unknown.add("");
            } else {
                unknown.add(Double.NaN);
            }
        }
        publishValues(unknown.build());
    }

    /** Sets a flow variable from each column of one row. */
    protected final void publishValues(MemoryTable values) {
        for (int c = 0; c < values.schema().size(); c++) {
            Column column = values.schema().column(c);
            if (column.kind() == Column.Kind.TEXT) {
                pushFlowVariableString(column.name(), Objects.requireNonNullElse(values.text(0, c), ""));
            } else {
                pushFlowVariableDouble(column.name(), values.number(0, c));
            }
        }
    }

    /** Puts a page in the node's view. KNIME's reports cannot show it. */
    protected final void show(String page) {
        view.set(page);
    }

    /** Says in the node's view that nothing was drawn, and gives a blank picture for an image port. */
    protected final ImagePortObject showNothing() {
        byte[] png = Images.blank();
        view.set(Reports.offering(NOT_DRAWN, png));
        return Images.of(png);
    }

    /** Puts a figure in the node's view, under the warnings so far, and gives its picture for an image port. */
    protected final ImagePortObject show(Figure figure) {
        Figure warned = figure.warnings(warnings());
        return show(warned.html(), warned);
    }

    /** Puts a page in the node's view. The figure's picture stands for it in reports and at an image port. */
    protected final ImagePortObject show(String page, Figure figure) {
        byte[] png;
        try {
            png = figure.png();
        } catch (IllegalStateException e) {
            // A server without fonts must not lose the node's real results.
            warn("The picture is blank. " + e.getMessage());
            png = Images.blank();
        }
        view.set(Reports.offering(page, png));
        return Images.of(png);
    }

    /** A path for this node's checkpoints; empty, with a warning, if there can be none. */
    protected final Optional<Path> checkpoint() {
        try {
            return Optional.of(Checkpoints.prefix());
        } catch (IOException e) {
            warn("No checkpoint could be kept: " + e);
            return Optional.empty();
        }
    }

    protected NodeView view() {
        return view;
    }

    @Override
    protected final @Nullable PortObjectSpec[] configure(PortObjectSpec[] specs) throws InvalidSettingsException {
        forgetWarnings();
        NodeSettings before = stored();
        parameters = store.load(given);
        try {
            Ports ports = layout.arrived(specs);
            ports.requireOneSource();
            return layout.delivered(plan(parameters, ports), new PortObjectSpec[layout.outputs().length]);
        } catch (BadInputException e) {
            throw new InvalidSettingsException(sentence(e.getMessage()), e);
        } finally {
            if (!stored().equals(before)) {
                Workflows.takeOverSettings();
            }
        }
    }

    private NodeSettings stored() {
        NodeSettings settings = new NodeSettings("model");
        saveSettingsTo(settings);
        return settings;
    }

    @Override
    protected final PortObject[] execute(PortObject[] in, ExecutionContext exec) throws CanceledExecutionException {
        return executeWith(in, exec, (chosen, ports) -> run(chosen, ports, exec));
    }

    /** Executes the node with something in place of {@link #run}. The arrays are at KNIME's own port numbers. */
    protected final PortObject[] executeWith(
            @Nullable PortObject[] in, ExecutionContext exec, BiFunction<P, Ports, @Nullable PortObject[]> work)
            throws CanceledExecutionException {
        forgetWarnings();
        try {
            return layout.delivered(
                    work.apply(parameters, layout.arrived(in)), new PortObject[layout.outputs().length]);
        } catch (RuntimeException e) {
            // KNIME interrupts a cancelled node, which may surface as any failure.
            exec.checkCanceled();
            throw e instanceof BadInputException ? new BadInputException(sentence(e.getMessage()), e) : e;
        }
    }

    /** The engine's messages may start with a table's name, such as "the inputs table", and may name a flag. */
    private String sentence(@Nullable String message) {
        return FlagAdvice.reword(String.valueOf(message), parameters.getClass()).replaceFirst("^the ", "The ");
    }

    private void forgetWarnings() {
        synchronized (warnings) {
            warnings.clear();
        }
    }

    @Override
    protected final void reset() {
        view.set(null);
    }

    @Override
    protected final void saveSettingsTo(NodeSettingsWO settings) {
        store.save(parameters, settings);
    }

    @Override
    protected final void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException {
        store.load(settings);
    }

    @Override
    protected final void loadValidatedSettingsFrom(NodeSettingsRO settings) throws InvalidSettingsException {
        NodeSettings before = stored();
        parameters = store.load(settings);
        // Once a dialog has been applied, KNIME hands our own guesses back before each configure.
        given = stored().equals(before) ? given : stored();
    }

    @Override
    protected void saveInternals(File folder, ExecutionMonitor exec) throws IOException {
        view.save(folder.toPath());
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor exec) throws IOException {
        view.load(folder.toPath());
    }
}
