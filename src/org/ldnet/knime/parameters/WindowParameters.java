package org.ldnet.knime.parameters;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Windows;

/** How one long record is cut into samples. */
@LoadDefaultsForAbsentFields
public final class WindowParameters implements NodeParameters {
    @Widget(title = Windows.WINDOW_LABEL, description = Windows.WINDOW_HELP)
    @Persist(configKey = Windows.WINDOW_KEY)
    @Layout(Sections.Records.class)
    @TextInputWidget(placeholder = "none")
    String window = "";

    @Widget(title = Windows.WARM_UP_LABEL, description = Windows.WARM_UP_HELP)
    @Persist(configKey = Windows.WARM_UP_KEY)
    @Layout(Sections.Records.class)
    @TextInputWidget(placeholder = "none")
    String warmUp = "";

    public Roles addTo(Roles roles) {
        return roles.toBuilder().windows(Windows.parse(window, warmUp)).build();
    }
}
