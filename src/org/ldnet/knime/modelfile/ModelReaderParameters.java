package org.ldnet.knime.modelfile;

import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.ldnet.knime.node.FileFields;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class ModelReaderParameters<F> implements NodeParameters {
    @Widget(title = "File", description = "A model file from the command line or from an LDNet Model Writer.")
    @FileReaderWidget(fileExtensions = "ldnet")
    @Persistor(FileFields.FileKey.class)
    F file = FileFields.initially("");

    static Class<ModelReaderParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends ModelReaderParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends ModelReaderParameters<String> {}
}
