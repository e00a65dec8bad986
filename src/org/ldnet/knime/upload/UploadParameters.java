package org.ldnet.knime.upload;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;

@LoadDefaultsForAbsentFields
final class UploadParameters implements NodeParameters {
    static final String UPLOAD_KEY = "upload";

    @Widget(title = "Title", description = "The heading of the form.")
    String title = "Learn a model from your data";

    /** The file and the roles, as chosen in the view. */
    @Persist(configKey = UPLOAD_KEY)
    String upload = "";
}
