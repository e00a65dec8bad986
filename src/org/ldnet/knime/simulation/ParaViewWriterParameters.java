package org.ldnet.knime.simulation;

import java.util.Optional;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.MeshPrediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.Setting;
import org.ldnet.knime.node.FileFields;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.OptionalNumber;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class ParaViewWriterParameters<F> implements NodeParameters {
    private static final Setting<Double> LEVEL =
            Setting.ofPositive(Extras.LEVEL_KEY, Extras.LEVEL_LABEL, Extras.LEVEL_HELP);

    @Widget(
            title = "Mesh (optional)",
            description =
                    MeshPrediction.MESH_HELP
                            + " Without one, the mesh of the runs is written, or else the points of the observations or of the model.")
    @FileReaderWidget(fileExtensions = {})
    @Persistor(FileFields.MeshKey.class)
    F mesh = FileFields.initially("");

    @Widget(title = "File to write", description = "The .pvd file to write; missing folders are made.")
    @FileReaderWidget(fileExtensions = {}) // Only with this does KNIME 5.8 browse the port's system.
    @FileWriterWidget(fileExtension = "pvd")
    @Persistor(FileFields.FileKey.class)
    F file = FileFields.initially("prediction.pvd");

    @Widget(
            title = "Replace an earlier prediction",
            description = "Otherwise the node fails if the file exists. Other files are never replaced.")
    boolean overwrite;

    @Widget(title = Extras.LEVEL_LABEL, description = Extras.LEVEL_HELP)
    @Persistor(Level.class)
    @OptionalWidget(defaultProvider = Level.class)
    Optional<Double> level = Optional.empty();

    @Widget(title = Predictor.GRADIENTS_LABEL, description = Predictor.GRADIENTS_HELP)
    @Persist(configKey = Predictor.GRADIENTS_KEY)
    @Advanced
    boolean gradients;

    @Widget(title = Grid.STEP_LABEL, description = "Without observations. " + Grid.STEP_HELP)
    @Persist(configKey = Grid.STEP_KEY)
    @Advanced
    @TextInputWidget(placeholder = Setting.AUTO)
    String step = "";

    @Widget(title = Grid.DURATION_LABEL, description = "Without observations. " + Grid.DURATION_HELP)
    @Persist(configKey = Grid.DURATION_KEY)
    @Advanced
    @TextInputWidget(placeholder = Setting.AUTO)
    String duration = "";

    DateParameters dates = new DateParameters();

    Extras extras() {
        return new Extras(gradients, LEVEL.parse(Fields.text(level)).orElse(null), false);
    }

    static final class Level extends OptionalNumber<Double> {
        Level() {
            super(LEVEL, Double::valueOf, 0.9);
        }
    }

    static Class<ParaViewWriterParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends ParaViewWriterParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends ParaViewWriterParameters<String> {}
}
