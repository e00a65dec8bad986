package org.ldnet.knime.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.node.ProgressBar;
import org.ldnet.knime.port.RunsPortObject;
import org.ldnet.knime.table.TableWriter;

final class SimulationReaderNodeModel extends LdnetNodeModel<SimulationReaderParameters<?>> {
    SimulationReaderNodeModel(PortLayout<SimulationReaderParameters<?>> ports) {
        super(ports);
    }

    /** The columns are known only once every file has been opened, which is too slow for this step. */
    @Override
    protected @Nullable PortObjectSpec[] plan(SimulationReaderParameters<?> parameters, Ports specs) {
        parameters.reader();
        parameters.foldersUp();
        ChosenFile.of(parameters.file, specs).check();
        return new PortObjectSpec[2];
    }

    @Override
    protected PortObject[] run(SimulationReaderParameters<?> parameters, Ports in, ExecutionContext exec) {
        exec.setMessage("Looking through the files");
        return ChosenFile.of(parameters.file, in)
                .onDisk(
                        parameters.foldersUp(),
                        exec,
                        (path, restore) -> read(parameters, path, warning -> warn(restore.apply(warning)), exec));
    }

    private PortObject[] read(
            SimulationReaderParameters<?> parameters, Path path, Consumer<String> warnings, ExecutionContext exec) {
        if (hasOutput(1)) {
            MeshRuns runs = parameters
                    .reader()
                    .compress(List.of(path), parameters.fields(), warnings, ProgressBar.reading(exec));
            return new PortObject[] {TableWriter.write(runs.peaks(), exec), new RunsPortObject(runs)};
        }
        return new PortObject[] {TableWriter.write(parameters.reader().read(List.of(path), warnings), exec)};
    }
}
