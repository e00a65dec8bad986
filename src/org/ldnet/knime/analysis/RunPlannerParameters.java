package org.ldnet.knime.analysis;

import org.jspecify.annotations.Nullable;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.analysis.RunPlanner;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.FileFields;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;

/** @param <F> the type of the fields that name files; see {@link FileFields} */
abstract class RunPlannerParameters<F> implements NodeParameters {
    @Widget(title = "Number of runs", description = RunPlanner.RUNS_HELP)
    @Persist(configKey = RunPlanner.RUNS_KEY)
    @Layout(FormSections.Runs.class)
    int runs = RunPlanner.DEFAULT_RUNS;

    @Widget(title = "Duration", description = RunPlanner.DURATION_HELP)
    @Persist(configKey = RunPlanner.DURATION_KEY)
    @Layout(FormSections.Runs.class)
    @TextInputWidget(placeholder = "as in training; steady without a model")
    String duration = "";

    @Widget(title = "Time step", description = RunPlanner.STEP_HELP)
    @Persist(configKey = RunPlanner.STEP_KEY)
    @Layout(FormSections.Runs.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String step = "";

    @Widget(title = "Start", description = RunPlanner.START_HELP)
    @Persist(configKey = RunPlanner.START_KEY)
    @Layout(FormSections.Runs.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    @Advanced
    String start = "";

    @Widget(
            title = "Inputs",
            description = "The signals and parameters of the runs. A model's other inputs vary as in training.")
    @Persistor(PlannedInput.Stored.class)
    @Layout(FormSections.Varied.class)
    @ArrayWidget(
            addButtonText = "Add input",
            elementTitle = "Input",
            elementDefaultValueProvider = PlannedInput.Next.class)
    @ValueReference(PlannedInput.Rows.class)
    PlannedInput[] vary = {};

    @Widget(
            title = "Folder for a file per run (optional)",
            description = "A new or empty folder for CSV files that a solver reads. Empty for no files.")
    @Layout(FormSections.Options.class)
    @FileReaderWidget(fileExtensions = {})
    @FileWriterWidget
    @Persistor(FileFields.FileKey.class)
    F folder = FileFields.initially("");

    @Widget(title = "Random seed", description = RunPlanner.SEED_HELP)
    @Persist(configKey = RunPlanner.SEED_KEY)
    @Layout(FormSections.Options.class)
    @Advanced
    long seed = RunPlanner.DEFAULT_SEED;

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(FormSections.Options.class)
    String units = "";

    DateParameters dates = new DateParameters();

    RunPlanner planner() {
        return new RunPlanner(
                PlannedInput.varied(vary).map(InputEntry::text).toList(),
                runs,
                unlessAuto(duration),
                unlessAuto(step),
                unlessAuto(start),
                PlannedInput.rates(vary).toList(),
                PlannedInput.held(vary).toList(),
                PlannedInput.fixed(vary).toList(),
                seed);
    }

    private static @Nullable String unlessAuto(@Nullable String text) {
        return Fields.text(text).isBlank() || Setting.AUTO.equalsIgnoreCase(text) ? null : text;
    }

    static Class<RunPlannerParameters<?>> type() {
        return FileFields.choose(WithChooser.class, WithText.class);
    }

    @LoadDefaultsForAbsentFields
    static final class WithChooser extends RunPlannerParameters<FileSelection> {}

    @LoadDefaultsForAbsentFields
    static final class WithText extends RunPlannerParameters<String> {}
}
