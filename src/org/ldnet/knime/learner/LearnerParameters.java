package org.ldnet.knime.learner;

import java.util.Objects;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.settings.TrainingOptions.Seconds;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.parameters.Sections;
import org.ldnet.knime.parameters.TrainingParameters;
import org.ldnet.knime.parameters.WindowParameters;

@LoadDefaultsForAbsentFields
final class LearnerParameters implements NodeParameters {
    ColumnParameters columns = new ColumnParameters();

    WindowParameters windows = new WindowParameters();

    @Widget(title = Seconds.LABEL, description = Seconds.HELP)
    @Persist(configKey = Seconds.KEY)
    @Layout(Sections.Training.class)
    @TextInputWidget(placeholder = "no limit")
    String seconds = "";

    TrainingParameters training = new TrainingParameters();

    @Widget(
            title = "Resume after a cancel or crash",
            description =
                    "Keeps the best model so far on disk while the node trains. If the node is interrupted and then executed with the same data and settings, it goes on from there and says so. Turn it off where every run must give the very same model.")
    @Layout(Sections.Fitting.class)
    boolean resume = true;

    Roles roles() {
        return windows.addTo(columns.roles());
    }

    TrainingSettings settings() {
        return training.settings().withText(Seconds.KEY, Objects.requireNonNullElse(seconds, ""));
    }
}
