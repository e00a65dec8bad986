package org.ldnet.knime.port;

import java.io.IOException;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.ModelForm;

/** A trained model at a port. It is stored as the model file that the command line uses. */
public final class ModelPortObject implements PortObject {
    private static final String ENTRY = "model.ldnet";

    private final Model model;

    public ModelPortObject(Model model) {
        this.model = model;
    }

    public Model model() {
        return model;
    }

    @Override
    public ModelSpec getSpec() {
        return new ModelSpec(model.encoding(), model.needsObservations()).withIntervals(model.hasIntervals());
    }

    @Override
    public String getSummary() {
        return "%s for %s; %s"
                .formatted(
                        ModelForm.method(model),
                        String.join(", ", model.encoding().roles().outputs()),
                        ModelForm.summary(model));
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObject.PortObjectSerializer<ModelPortObject> {
        @Override
        public void savePortObject(ModelPortObject object, PortObjectZipOutputStream out, ExecutionMonitor exec)
                throws IOException {
            Entries.write(out, ENTRY, entry -> ModelFile.write(object.model, entry));
        }

        @Override
        public ModelPortObject loadPortObject(PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor exec)
                throws IOException {
            return new ModelPortObject(Entries.read(in, ENTRY, entry -> ModelFile.read(entry, "the stored model")));
        }
    }
}
