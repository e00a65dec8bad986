package org.ldnet.knime.port;

import java.io.IOException;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.settings.TrainingSettings;

/** A normalisation at a port. */
public final class NormalizationPortObject implements PortObject {
    private static final String ENTRY = "normalization.json";

    private final Normalization normalization;
    private final NormalizationSpec spec;

    public NormalizationPortObject(Normalization normalization, NormalizationSpec spec) {
        this.normalization = normalization;
        this.spec = spec;
    }

    public Normalization normalization() {
        return normalization;
    }

    @Override
    public NormalizationSpec getSpec() {
        return spec;
    }

    @Override
    public String getSummary() {
        return "Normalisation (" + TrainingSettings.NORMALIZATION.format(normalization.method()) + ") of "
                + String.join(", ", normalization.scales().keySet());
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObject.PortObjectSerializer<NormalizationPortObject> {
        @Override
        public void savePortObject(NormalizationPortObject object, PortObjectZipOutputStream out, ExecutionMonitor exec)
                throws IOException {
            Entries.write(out, ENTRY, object.normalization.toText());
        }

        @Override
        public NormalizationPortObject loadPortObject(
                PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor exec) throws IOException {
            return new NormalizationPortObject(
                    Entries.readText(in, ENTRY, Normalization::fromText), (NormalizationSpec) spec);
        }
    }
}
