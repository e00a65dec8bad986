package org.ldnet.knime.port;

import java.io.IOException;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.io.MeshRunsFile;

/** Compressed runs with their mesh at a port. */
public final class RunsPortObject implements PortObject {
    private static final String ENTRY = "runs.bin";

    private final MeshRuns runs;

    public RunsPortObject(MeshRuns runs) {
        this.runs = runs;
    }

    public MeshRuns runs() {
        return runs;
    }

    @Override
    public RunsSpec getSpec() {
        return new RunsSpec(runs.keys(), runs.axes(), runs.fields());
    }

    @Override
    public String getSummary() {
        return runs.summary();
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObject.PortObjectSerializer<RunsPortObject> {
        @Override
        public void savePortObject(RunsPortObject object, PortObjectZipOutputStream out, ExecutionMonitor exec)
                throws IOException {
            Entries.write(out, ENTRY, entry -> MeshRunsFile.write(object.runs, entry));
        }

        @Override
        public RunsPortObject loadPortObject(PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor exec)
                throws IOException {
            return new RunsPortObject(Entries.read(in, ENTRY, entry -> MeshRunsFile.read(entry, "the runs")));
        }
    }
}
