package org.ldnet.knime.baseline;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.engine.data.Roles;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.parameters.MissingParameters;
import org.ldnet.knime.parameters.VerdictParameters;
import org.ldnet.knime.parameters.WindowParameters;

@LoadDefaultsForAbsentFields
final class BaselineParameters implements NodeParameters {
    ColumnParameters columns = new ColumnParameters();

    WindowParameters windows = new WindowParameters();

    MissingParameters values = new MissingParameters();

    BaselineSettings training = new BaselineSettings();

    VerdictParameters verdict = new VerdictParameters();

    Roles roles() {
        return windows.addTo(columns.roles());
    }
}
