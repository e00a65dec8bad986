package org.ldnet.knime.upload;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.ldnet.knime.node.InteractiveNodeModel;

@LoadDefaultsForAbsentFields
final class UploadParameters implements NodeParameters {
    @Widget(title = "Title", description = "The heading of the form.")
    String title = "Learn a model from your data";

    /** The file and the roles, as chosen in the view. */
    @Persist(configKey = InteractiveNodeModel.APPLIED)
    String upload = "";
}
