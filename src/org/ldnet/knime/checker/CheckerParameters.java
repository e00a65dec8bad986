package org.ldnet.knime.checker;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.ldnet.engine.data.FailOnFindings;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.parameters.MissingParameters;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class CheckerParameters implements NodeParameters {
    ColumnParameters columns = new ColumnParameters();

    MissingParameters values = new MissingParameters();

    @Widget(title = FailOnFindings.LABEL, description = FailOnFindings.HELP)
    @Persist(configKey = FailOnFindings.KEY)
    @Layout(Sections.Columns.class)
    boolean failOnFindings;
}
