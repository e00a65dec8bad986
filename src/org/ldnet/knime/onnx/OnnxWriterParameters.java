package org.ldnet.knime.onnx;

import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.persistence.Persistor;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.parameters.Fields;

@LoadDefaultsForAbsentFields
final class OnnxWriterParameters implements NodeParameters {
    private static final String KEY = "file";
    private static final String DEFAULT = "model.onnx";

    @Widget(
            title = "File",
            description = "Where to write the model; missing folders are made. A flow variable gives it as text: a URL"
                    + " or a path. A relative path starts in the workflow's data area.")
    @Persistor(AsText.class)
    @FileWriterWidget(fileExtension = "onnx")
    FileSelection file = ChosenFiles.parse(DEFAULT);

    @Widget(
            title = "Replace an existing file",
            description = "Otherwise the node fails if the file exists, and leaves it as it is.")
    boolean overwrite;

    /** Release 1.0 stored the file as text, and its workflows may set it from a text variable. */
    static final class AsText implements NodeParametersPersistor<FileSelection> {
        @Override
        public FileSelection load(NodeSettingsRO settings) {
            return ChosenFiles.parse(Fields.text(settings.getString(KEY, DEFAULT)));
        }

        @Override
        public void save(FileSelection file, NodeSettingsWO settings) {
            settings.addString(KEY, ChosenFiles.name(file));
        }

        @Override
        public String[][] getConfigPaths() {
            return new String[][] {{KEY}};
        }
    }
}
