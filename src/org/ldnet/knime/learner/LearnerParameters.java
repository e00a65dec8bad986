package org.ldnet.knime.learner;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.settings.TrainingOptions.Seconds;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.MissingParameters;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.Sections;
import org.ldnet.knime.parameters.TrainingParameters;
import org.ldnet.knime.parameters.VerdictParameters;
import org.ldnet.knime.parameters.WindowParameters;

@LoadDefaultsForAbsentFields
final class LearnerParameters implements NodeParameters {
    ColumnParameters columns = new ColumnParameters();

    WindowParameters windows = new WindowParameters();

    MissingParameters values = new MissingParameters();

    @Widget(title = Seconds.LABEL, description = Seconds.HELP)
    @Persistor(Numbers.Seconds.class)
    @Layout(Sections.Training.class)
    @OptionalWidget(defaultProvider = Numbers.Seconds.class)
    Optional<Double> seconds = Optional.empty();

    TrainingParameters training = new TrainingParameters();

    VerdictParameters verdict = new VerdictParameters();

    @Widget(
            title = "Resume after a cancel or crash",
            description =
                    "Keeps the best model so far on disk while the node trains. If the node is interrupted and then executed with the same data and settings, it goes on from there and says so. Turn it off where every run must give the very same model.")
    @Layout(Sections.Fitting.class)
    boolean resume = true;

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(Sections.Records.class)
    String units = "";

    Roles roles() {
        return windows.addTo(columns.roles());
    }

    TrainingSettings settings() {
        return training.settings().withText(Seconds.KEY, Fields.text(seconds));
    }
}
