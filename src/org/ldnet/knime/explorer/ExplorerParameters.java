package org.ldnet.knime.explorer;

import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.ldnet.engine.view.Explorer;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.FileFields;
import org.ldnet.knime.node.InteractiveNodeModel;
import org.ldnet.knime.parameters.DateParameters;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class ExplorerParameters<F> implements NodeParameters {
    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    String units = "";

    @Widget(title = "Mesh", description = Explorer.MESH_HELP + " Without one, the observations' points are drawn.")
    @FileReaderWidget(fileExtensions = {})
    @Persistor(FileFields.MeshKey.class)
    F mesh = FileFields.initially("");

    @Widget(title = "Save as a web page", description = "Where to write the view as one HTML file. Empty for nowhere.")
    @FileReaderWidget(fileExtensions = {})
    @FileWriterWidget(fileExtension = "html")
    @Persistor(FileFields.FileKey.class)
    F file = FileFields.initially("");

    @Widget(title = "Replace an existing file", description = "Otherwise the node fails if the file exists.")
    boolean overwrite;

    DateParameters dates = new DateParameters();

    /** The table of inputs that the view has applied, as text. */
    @Persist(configKey = InteractiveNodeModel.APPLIED)
    String scenario = "";

    static Class<ExplorerParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends ExplorerParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends ExplorerParameters<String> {}
}
