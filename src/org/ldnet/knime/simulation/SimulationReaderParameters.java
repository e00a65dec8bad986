package org.ldnet.knime.simulation;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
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
import org.ldnet.engine.io.SimulationReader;
import org.ldnet.engine.settings.Setting;
import org.ldnet.knime.node.FileFields;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class SimulationReaderParameters<F> implements NodeParameters {
    /** By how many folders each goes up from the chosen path. */
    private static final List<String> SCOPES = List.of("chosen", "folder", "folder-above");

    @Widget(
            title = "File",
            description =
                    "A result file, or a folder's path typed in. Files from elsewhere are first copied to this computer.")
    @FileReaderWidget(fileExtensions = {})
    @Persistor(FileFields.FileKey.class)
    F file = FileFields.initially("");

    @Widget(
            title = "Read",
            description =
                    "Whether to read the other runs around the chosen file too. Folders inside a folder are read too.")
    @ChoicesProvider(Scopes.class)
    String scope = SCOPES.get(0);

    @Widget(
            title = "Sample column",
            description = "What to call the column of runs. Use the name that your table of inputs has.")
    String sample = "sample";

    @Widget(
            title = "Time column",
            description = "What to call the column of times. Use the name that your table of inputs has.")
    String time = "time";

    @Widget(
            title = "Fields of the Runs port",
            description = "The fields to compress, with commas between them. Fewer take less time and memory.")
    @TextInputWidget(placeholder = "all")
    String fields = "";

    @Widget(title = "Parts", description = SimulationReader.PART_HELP)
    @Persist(configKey = SimulationReader.PART_KEY)
    @TextInputWidget(placeholder = Setting.AUTO)
    @Advanced
    String parts = "";

    @Widget(title = "Most points per time (0 for all)", description = SimulationReader.MAX_POINTS_HELP)
    @Persist(configKey = SimulationReader.MAX_POINTS_KEY)
    int maxPoints;

    @Widget(title = "Every nth time", description = SimulationReader.EVERY_NTH_HELP)
    @Persist(configKey = SimulationReader.EVERY_NTH_KEY)
    int everyNth = 1;

    @Widget(title = "Time per file number", description = SimulationReader.TIME_PER_NUMBER_HELP)
    @Persist(configKey = SimulationReader.TIME_PER_NUMBER_KEY)
    @Advanced
    double timePerNumber = 1;

    @Widget(title = "Prefer cell data", description = SimulationReader.CELL_DATA_HELP)
    @Persist(configKey = SimulationReader.CELL_DATA_KEY)
    @Advanced
    boolean cellData;

    @Widget(
            title = "A sample from each file",
            description = "Takes each file as a run, even where files or folders are numbered like time steps.")
    @Persist(configKey = "file-per-sample")
    @Advanced
    boolean filePerSample;

    SimulationReader reader() {
        return new SimulationReader()
                .columns(Fields.text(sample), Fields.text(time))
                .thinned(maxPoints, everyNth)
                .timePerNumber(timePerNumber)
                .cellData(cellData)
                .parts(names(parts))
                .filePerSample(filePerSample);
    }

    List<String> fields() {
        return names(fields);
    }

    private static List<String> names(@Nullable String text) {
        return Pattern.compile(",")
                .splitAsStream(Fields.text(text))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    int foldersUp() {
        return SCOPES.indexOf(Choices.require("scope", scope, SCOPES));
    }

    static final class Scopes implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(SCOPES.get(0), "Only what is chosen"),
                    new StringChoice(SCOPES.get(1), "Everything in its folder"),
                    new StringChoice(SCOPES.get(2), "Everything in the folder above"));
        }
    }

    static Class<SimulationReaderParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends SimulationReaderParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends SimulationReaderParameters<String> {}
}
