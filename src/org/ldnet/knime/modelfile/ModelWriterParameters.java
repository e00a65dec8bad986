package org.ldnet.knime.modelfile;

import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.knime.node.ChosenFiles;

@LoadDefaultsForAbsentFields
final class ModelWriterParameters implements NodeParameters {
    @Widget(title = "File", description = "Where to write the model; missing folders are made.")
    @FileWriterWidget(fileExtension = "ldnet")
    FileSelection file = ChosenFiles.parse("model.ldnet");

    @Widget(
            title = "Replace an existing file",
            description = "Otherwise the node fails if the file exists, and leaves it as it is.")
    boolean overwrite;
}
