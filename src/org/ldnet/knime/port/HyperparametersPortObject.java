package org.ldnet.knime.port;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.settings.TrainingSettings;

/** Training settings at a port. */
public final class HyperparametersPortObject implements PortObject {
    /** The name carries the format version. */
    private static final String ENTRY = "hyperparameters-1.properties";

    private final TrainingSettings settings;

    public HyperparametersPortObject(TrainingSettings settings) {
        this.settings = settings;
    }

    public TrainingSettings settings() {
        return settings;
    }

    @Override
    public HyperparametersSpec getSpec() {
        return new HyperparametersSpec();
    }

    @Override
    public String getSummary() {
        String listing = settings.toMap().entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining("; "));
        return "Hyperparameters: " + (listing.isEmpty() ? "the defaults" : listing);
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObject.PortObjectSerializer<HyperparametersPortObject> {
        @Override
        public void savePortObject(
                HyperparametersPortObject object, PortObjectZipOutputStream out, ExecutionMonitor exec)
                throws IOException {
            Properties properties = new Properties();
            object.settings.toMap().forEach(properties::setProperty);
            StringWriter text = new StringWriter();
            properties.store(text, null);
            Entries.write(out, ENTRY, text.toString());
        }

        @Override
        public HyperparametersPortObject loadPortObject(
                PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor exec) throws IOException {
            Properties properties = new Properties();
            properties.load(Entries.readText(in, ENTRY, StringReader::new));
            Map<String, String> texts = properties.stringPropertyNames().stream()
                    .collect(Collectors.toMap(key -> key, properties::getProperty));
            try {
                return new HyperparametersPortObject(TrainingSettings.fromMap(texts));
            } catch (BadInputException e) {
                throw new IOException(e.getMessage(), e);
            }
        }
    }
}
