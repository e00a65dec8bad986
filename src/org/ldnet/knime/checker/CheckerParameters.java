package org.ldnet.knime.checker;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.knime.parameters.ColumnParameters;

@LoadDefaultsForAbsentFields
final class CheckerParameters implements NodeParameters {
    ColumnParameters columns = new ColumnParameters();
}
