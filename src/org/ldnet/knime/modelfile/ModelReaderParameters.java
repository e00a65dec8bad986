package org.ldnet.knime.modelfile;

import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.knime.node.ChosenFiles;

@LoadDefaultsForAbsentFields
final class ModelReaderParameters implements NodeParameters {
    @Widget(title = "File", description = "A model file from the command line or from an LDNet Model Writer.")
    @FileReaderWidget(fileExtensions = "ldnet")
    FileSelection file = ChosenFiles.parse("");
}
