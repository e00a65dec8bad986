package org.ldnet.knime.onnx;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.fmu.FmiVersion;
import org.ldnet.engine.fmu.FmuOutputs;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.knime.node.FileFields;
import org.ldnet.knime.parameters.Fields;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class OnnxWriterParameters<F> implements NodeParameters {
    @Widget(
            title = "File",
            description = "Where to write the model; missing folders are made. A name that ends in .fmu gives an FMU,"
                    + " and any other an ONNX file. A flow variable gives it as text: a URL"
                    + " or a path. A relative path starts in the workflow's data area.")
    @Persistor(FileFields.AsText.class)
    @FileReaderWidget(fileExtensions = {}) // Only with this does KNIME 5.8 browse the port's system.
    @FileWriterWidget
    F file = FileFields.initially("model.onnx");

    @Widget(
            title = "Replace an existing file",
            description = "Otherwise the node fails if the file exists, and leaves it as it is.")
    boolean overwrite;

    @Widget(title = FmiVersion.LABEL, description = FmiVersion.HELP)
    @ChoicesProvider(Versions.class)
    String fmi = "2.0";

    @Widget(title = "Quantities", description = FmuOutputs.QUANTITY_HELP + " Separate several with semicolons.")
    @Persist(configKey = FmuOutputs.QUANTITY_KEY)
    @TextInputWidget(placeholder = "such as max(T); mean(T in chip)")
    String quantities = "";

    @Widget(title = "Regions", description = Fields.REGIONS_HELP)
    @Persist(configKey = Regions.KEY)
    @TextInputWidget(placeholder = Fields.REGIONS_EXAMPLE)
    String regions = "";

    @Widget(title = "Mesh (optional)", description = FmuOutputs.MESH_HELP)
    @FileReaderWidget(fileExtensions = {})
    @Advanced
    @Persistor(FileFields.MeshKey.class)
    F mesh = FileFields.initially("");

    FmuOutputs outputs(@Nullable Table points, @Nullable Path meshFile) {
        return new FmuOutputs(points, meshFile, Fields.entries(quantities), Fields.regions(regions));
    }

    static final class Versions implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(new StringChoice("2.0", "2.0"), new StringChoice("3.0", "3.0"));
        }
    }

    static Class<OnnxWriterParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends OnnxWriterParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends OnnxWriterParameters<String> {}
}
