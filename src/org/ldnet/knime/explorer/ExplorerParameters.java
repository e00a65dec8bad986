package org.ldnet.knime.explorer;

import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.engine.view.Explorer;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.parameters.DateParameters;

@LoadDefaultsForAbsentFields
final class ExplorerParameters implements NodeParameters {
    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    String units = "";

    @Widget(title = "Mesh", description = Explorer.MESH_HELP + " Without one, the observations' points are drawn.")
    @FileReaderWidget(fileExtensions = {})
    FileSelection mesh = ChosenFiles.parse("");

    @Widget(title = "Save as a web page", description = "Where to write the view as one HTML file. Empty for nowhere.")
    @FileWriterWidget(fileExtension = "html")
    FileSelection file = ChosenFiles.parse("");

    @Widget(title = "Replace an existing file", description = "Otherwise the node fails if the file exists.")
    boolean overwrite;

    DateParameters dates = new DateParameters();
}
