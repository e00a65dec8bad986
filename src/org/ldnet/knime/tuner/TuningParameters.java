package org.ldnet.knime.tuner;

import java.util.Optional;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.tuning.TuningOptions.AlphaDynamicsRange;
import org.ldnet.engine.tuning.TuningOptions.AlphaReconstructionRange;
import org.ldnet.engine.tuning.TuningOptions.DirectInputsRange;
import org.ldnet.engine.tuning.TuningOptions.DtRefRange;
import org.ldnet.engine.tuning.TuningOptions.DynamicsLayersRange;
import org.ldnet.engine.tuning.TuningOptions.DynamicsNeuronsRange;
import org.ldnet.engine.tuning.TuningOptions.FoldCount;
import org.ldnet.engine.tuning.TuningOptions.HalvingFactor;
import org.ldnet.engine.tuning.TuningOptions.JournalFile;
import org.ldnet.engine.tuning.TuningOptions.LatentRange;
import org.ldnet.engine.tuning.TuningOptions.ReconstructionLayersRange;
import org.ldnet.engine.tuning.TuningOptions.ReconstructionNeuronsRange;
import org.ldnet.engine.tuning.TuningOptions.RungIterations;
import org.ldnet.engine.tuning.TuningOptions.Rungs;
import org.ldnet.engine.tuning.TuningOptions.Seconds;
import org.ldnet.engine.tuning.TuningOptions.SparkHome;
import org.ldnet.engine.tuning.TuningOptions.SparkJar;
import org.ldnet.engine.tuning.TuningOptions.SparkMaster;
import org.ldnet.engine.tuning.TuningOptions.SparkSlots;
import org.ldnet.engine.tuning.TuningOptions.Trials;
import org.ldnet.engine.tuning.TuningSettings;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.Sections;

/** The engine's tuning settings. */
@LoadDefaultsForAbsentFields
final class TuningParameters implements NodeParameters {
    @Widget(title = Seconds.LABEL, description = Seconds.HELP)
    @Persistor(Numbers.SearchSeconds.class)
    @Layout(Sections.Search.class)
    @OptionalWidget(defaultProvider = Numbers.SearchSeconds.class)
    Optional<Double> seconds = Optional.empty();

    @Widget(title = Trials.LABEL, description = Trials.HELP)
    @Persistor(Numbers.Trials.class)
    @Layout(Sections.Search.class)
    @OptionalWidget(defaultProvider = Numbers.Trials.class)
    Optional<Integer> trials = Optional.empty();

    @Widget(title = FoldCount.LABEL, description = FoldCount.HELP)
    @Persistor(Numbers.Folds.class)
    @Layout(Sections.Search.class)
    @OptionalWidget(defaultProvider = Numbers.Folds.class)
    Optional<Integer> folds = Optional.empty();

    @Widget(title = LatentRange.LABEL, description = LatentRange.HELP)
    @Persist(configKey = LatentRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String latentRange = "";

    @Widget(title = DynamicsLayersRange.LABEL, description = DynamicsLayersRange.HELP)
    @Persist(configKey = DynamicsLayersRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String dynamicsLayersRange = "";

    @Widget(title = DynamicsNeuronsRange.LABEL, description = DynamicsNeuronsRange.HELP)
    @Persist(configKey = DynamicsNeuronsRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String dynamicsNeuronsRange = "";

    @Widget(title = ReconstructionLayersRange.LABEL, description = ReconstructionLayersRange.HELP)
    @Persist(configKey = ReconstructionLayersRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String reconstructionLayersRange = "";

    @Widget(title = ReconstructionNeuronsRange.LABEL, description = ReconstructionNeuronsRange.HELP)
    @Persist(configKey = ReconstructionNeuronsRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String reconstructionNeuronsRange = "";

    @Widget(title = DtRefRange.LABEL, description = DtRefRange.HELP)
    @Persist(configKey = DtRefRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String dtRefRange = "";

    @Widget(title = AlphaDynamicsRange.LABEL, description = AlphaDynamicsRange.HELP)
    @Persist(configKey = AlphaDynamicsRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alphaDynamicsRange = "";

    @Widget(title = AlphaReconstructionRange.LABEL, description = AlphaReconstructionRange.HELP)
    @Persist(configKey = AlphaReconstructionRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alphaReconstructionRange = "";

    @Widget(title = DirectInputsRange.LABEL, description = DirectInputsRange.HELP)
    @Persist(configKey = DirectInputsRange.KEY)
    @Layout(Sections.Ranges.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String directInputsRange = "";

    @Widget(title = Rungs.LABEL, description = Rungs.HELP)
    @Persist(configKey = Rungs.KEY)
    @Layout(Sections.Halving.class)
    int rungs = Rungs.DEFAULT;

    @Widget(title = RungIterations.LABEL, description = RungIterations.HELP)
    @Persistor(Numbers.RungIterations.class)
    @Layout(Sections.Halving.class)
    @OptionalWidget(defaultProvider = Numbers.RungIterations.class)
    Optional<Integer> rungIterations = Optional.empty();

    @Widget(title = HalvingFactor.LABEL, description = HalvingFactor.HELP)
    @Persist(configKey = HalvingFactor.KEY)
    @Layout(Sections.Halving.class)
    int halvingFactor = HalvingFactor.DEFAULT;

    @Widget(title = JournalFile.LABEL, description = JournalFile.HELP)
    @Persist(configKey = JournalFile.KEY)
    @Layout(Sections.Cluster.class)
    @TextInputWidget(placeholder = "none")
    String journal = "";

    @Widget(title = SparkMaster.LABEL, description = SparkMaster.HELP)
    @Persist(configKey = SparkMaster.KEY)
    @Layout(Sections.Cluster.class)
    @TextInputWidget(placeholder = "this computer")
    String spark = "";

    @Widget(title = SparkHome.LABEL, description = SparkHome.HELP)
    @Persist(configKey = SparkHome.KEY)
    @Layout(Sections.Cluster.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String sparkHome = "";

    @Widget(title = SparkJar.LABEL, description = SparkJar.HELP)
    @Persist(configKey = SparkJar.KEY)
    @Layout(Sections.Cluster.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String sparkJar = "";

    @Widget(title = SparkSlots.LABEL, description = SparkSlots.HELP)
    @Persistor(Numbers.SparkSlots.class)
    @Layout(Sections.Cluster.class)
    @OptionalWidget(defaultProvider = Numbers.SparkSlots.class)
    Optional<Integer> sparkSlots = Optional.empty();

    TuningSettings settings() {
        if (Stream.of(journal, sparkHome, sparkJar)
                .map(path -> Fields.text(path).strip())
                .anyMatch(path -> !path.isEmpty() && !path.equalsIgnoreCase(Setting.AUTO))) {
            ChosenFiles.checkLocalAccess("Leave the journal file, the Spark folder and the Spark jar empty.");
        }
        return TuningSettings.fromMap(Fields.changed(this, new TuningParameters()));
    }
}
