package org.ldnet.knime.modelfile;

import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.ldnet.knime.node.FileFields;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class ModelWriterParameters<F> implements NodeParameters {
    @Widget(title = "File", description = "Where to write the model; missing folders are made.")
    @FileReaderWidget(fileExtensions = {}) // Only with this does KNIME 5.8 browse the port's system.
    @FileWriterWidget(fileExtension = "ldnet")
    @Persistor(FileFields.FileKey.class)
    F file = FileFields.initially("model.ldnet");

    @Widget(
            title = "Replace an existing file",
            description = "Otherwise the node fails if the file exists, and leaves it as it is.")
    boolean overwrite;

    static Class<ModelWriterParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends ModelWriterParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends ModelWriterParameters<String> {}
}
