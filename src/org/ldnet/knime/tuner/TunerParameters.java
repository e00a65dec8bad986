package org.ldnet.knime.tuner;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.parameters.MissingParameters;
import org.ldnet.knime.parameters.Sections;
import org.ldnet.knime.parameters.TrainingParameters;
import org.ldnet.knime.parameters.VerdictParameters;
import org.ldnet.knime.parameters.WindowParameters;

@LoadDefaultsForAbsentFields
final class TunerParameters implements NodeParameters {
    ColumnParameters columns = new ColumnParameters();

    WindowParameters windows = new WindowParameters();

    MissingParameters values = new MissingParameters();

    MethodParameters model = new MethodParameters();

    TuningParameters tuning = new TuningParameters();

    TrainingParameters training = new TrainingParameters();

    VerdictParameters verdict = new VerdictParameters();

    @Widget(
            title = "Resume after a cancel or crash",
            description =
                    "With no journal file, keeps a journal of its own while the node runs. If the node is interrupted and then executed with the same data and settings, it does not repeat the finished trials.")
    @Layout(Sections.Cluster.class)
    boolean resume = true;

    TrainingSettings settings() {
        return training.settings().overriddenBy(model.settings());
    }

    Roles roles() {
        return windows.addTo(columns.roles());
    }
}
