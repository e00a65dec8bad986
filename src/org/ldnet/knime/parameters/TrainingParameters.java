package org.ldnet.knime.parameters;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingOptions.Alpha;
import org.ldnet.engine.settings.TrainingOptions.AlphaDynamics;
import org.ldnet.engine.settings.TrainingOptions.AlphaReconstruction;
import org.ldnet.engine.settings.TrainingOptions.AverageInputs;
import org.ldnet.engine.settings.TrainingOptions.Cubic;
import org.ldnet.engine.settings.TrainingOptions.Curl;
import org.ldnet.engine.settings.TrainingOptions.Cycles;
import org.ldnet.engine.settings.TrainingOptions.DirectInputs;
import org.ldnet.engine.settings.TrainingOptions.Direction;
import org.ldnet.engine.settings.TrainingOptions.DirectionEpsilon;
import org.ldnet.engine.settings.TrainingOptions.Divergence;
import org.ldnet.engine.settings.TrainingOptions.Dt;
import org.ldnet.engine.settings.TrainingOptions.DtRef;
import org.ldnet.engine.settings.TrainingOptions.Dynamics;
import org.ldnet.engine.settings.TrainingOptions.Equilibrium;
import org.ldnet.engine.settings.TrainingOptions.FindCodes;
import org.ldnet.engine.settings.TrainingOptions.FindCycles;
import org.ldnet.engine.settings.TrainingOptions.FindFloor;
import org.ldnet.engine.settings.TrainingOptions.FindLags;
import org.ldnet.engine.settings.TrainingOptions.FindModes;
import org.ldnet.engine.settings.TrainingOptions.FindStart;
import org.ldnet.engine.settings.TrainingOptions.FindSteps;
import org.ldnet.engine.settings.TrainingOptions.Fourier;
import org.ldnet.engine.settings.TrainingOptions.Graded;
import org.ldnet.engine.settings.TrainingOptions.InitialState;
import org.ldnet.engine.settings.TrainingOptions.IntegratorChoice;
import org.ldnet.engine.settings.TrainingOptions.Intervals;
import org.ldnet.engine.settings.TrainingOptions.Iterations;
import org.ldnet.engine.settings.TrainingOptions.Latent;
import org.ldnet.engine.settings.TrainingOptions.Leak;
import org.ldnet.engine.settings.TrainingOptions.Lift;
import org.ldnet.engine.settings.TrainingOptions.LinearPath;
import org.ldnet.engine.settings.TrainingOptions.LogScale;
import org.ldnet.engine.settings.TrainingOptions.Mask;
import org.ldnet.engine.settings.TrainingOptions.Members;
import org.ldnet.engine.settings.TrainingOptions.ModeShapes;
import org.ldnet.engine.settings.TrainingOptions.Modes;
import org.ldnet.engine.settings.TrainingOptions.OptimizerChoice;
import org.ldnet.engine.settings.TrainingOptions.Points;
import org.ldnet.engine.settings.TrainingOptions.Reconstruction;
import org.ldnet.engine.settings.TrainingOptions.Rest;
import org.ldnet.engine.settings.TrainingOptions.Robust;
import org.ldnet.engine.settings.TrainingOptions.Scaling;
import org.ldnet.engine.settings.TrainingOptions.Seed;
import org.ldnet.engine.settings.TrainingOptions.SharedRange;
import org.ldnet.engine.settings.TrainingOptions.Spread;
import org.ldnet.engine.settings.TrainingOptions.Threads;
import org.ldnet.engine.settings.TrainingOptions.TimeInput;
import org.ldnet.engine.settings.TrainingSettings;

/** The engine's training settings but for the time limit and the method, of which each node has its own. The regularisations are text, since KNIME's number widget turns a typed 1e-7 into -7. */
@LoadDefaultsForAbsentFields
public final class TrainingParameters implements NodeParameters {
    @Widget(title = Iterations.LABEL, description = Iterations.HELP)
    @Persistor(Numbers.Iterations.class)
    @Layout(Sections.Training.class)
    @OptionalWidget(defaultProvider = Numbers.Iterations.class)
    Optional<Integer> iterations = Optional.empty();

    @Widget(title = Seed.LABEL, description = Seed.HELP)
    @Persist(configKey = Seed.KEY)
    @Layout(Sections.Training.class)
    long seed = Seed.DEFAULT;

    @Widget(title = Intervals.LABEL, description = Intervals.HELP)
    @Persist(configKey = Intervals.KEY)
    @Layout(Sections.Training.class)
    boolean intervals = Intervals.DEFAULT;

    @Widget(title = Latent.LABEL, description = Latent.HELP)
    @Persistor(Numbers.Latent.class)
    @Layout(Sections.Network.class)
    @OptionalWidget(defaultProvider = Numbers.Latent.class)
    Optional<Integer> latent = Optional.empty();

    @Widget(title = Dynamics.LABEL, description = Dynamics.HELP)
    @Persist(configKey = Dynamics.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String dynamics = "";

    @Widget(title = Reconstruction.LABEL, description = Reconstruction.HELP)
    @Persist(configKey = Reconstruction.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String reconstruction = "";

    @Widget(title = Modes.LABEL, description = Modes.HELP)
    @Persist(configKey = Modes.KEY)
    @Layout(Sections.Network.class)
    @ChoicesProvider(Choices.Switch.class)
    String modes = Setting.AUTO;

    @Widget(title = LinearPath.LABEL, description = LinearPath.HELP)
    @Persist(configKey = LinearPath.KEY)
    @Layout(Sections.Network.class)
    @ChoicesProvider(Choices.Switch.class)
    String linearPath = Setting.AUTO;

    @Widget(title = ModeShapes.LABEL, description = ModeShapes.HELP)
    @Persist(configKey = ModeShapes.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String modeShapes = "";

    @Widget(title = Fourier.LABEL, description = Fourier.HELP)
    @Persist(configKey = Fourier.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String fourierFeatures = "";

    @Widget(title = Leak.LABEL, description = Leak.HELP)
    @Persist(configKey = Leak.KEY)
    @Layout(Sections.Network.class)
    @ChoicesProvider(Choices.Switch.class)
    String leak = Setting.AUTO;

    @Widget(title = DirectInputs.LABEL, description = DirectInputs.HELP)
    @Persist(configKey = DirectInputs.KEY)
    @Layout(Sections.Network.class)
    @ChoicesProvider(Choices.Switch.class)
    String directInputs = Setting.AUTO;

    @Widget(title = TimeInput.LABEL, description = TimeInput.HELP)
    @Persist(configKey = TimeInput.KEY)
    @Layout(Sections.Network.class)
    boolean timeInput = TimeInput.DEFAULT;

    @Widget(title = Cycles.LABEL, description = Cycles.HELP)
    @Persist(configKey = Cycles.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String cycles = "";

    @Widget(title = InitialState.LABEL, description = InitialState.HELP)
    @Persist(configKey = InitialState.KEY)
    @Layout(Sections.Network.class)
    boolean initialState = InitialState.DEFAULT;

    @Widget(title = FindSteps.LABEL, description = FindSteps.HELP)
    @Persist(configKey = FindSteps.KEY)
    @Layout(Sections.Network.class)
    boolean findSteps = FindSteps.DEFAULT;

    @Widget(title = FindCodes.LABEL, description = FindCodes.HELP)
    @Persist(configKey = FindCodes.KEY)
    @Layout(Sections.Network.class)
    boolean findCodes = FindCodes.DEFAULT;

    @Widget(title = FindFloor.LABEL, description = FindFloor.HELP)
    @Persist(configKey = FindFloor.KEY)
    @Layout(Sections.Network.class)
    boolean findFloor = FindFloor.DEFAULT;

    @Widget(title = FindStart.LABEL, description = FindStart.HELP)
    @Persist(configKey = FindStart.KEY)
    @Layout(Sections.Network.class)
    boolean findStart = FindStart.DEFAULT;

    @Widget(title = FindCycles.LABEL, description = FindCycles.HELP)
    @Persist(configKey = FindCycles.KEY)
    @Layout(Sections.Network.class)
    boolean findCycles = FindCycles.DEFAULT;

    @Widget(title = FindModes.LABEL, description = FindModes.HELP)
    @Persist(configKey = FindModes.KEY)
    @Layout(Sections.Network.class)
    boolean findModes = FindModes.DEFAULT;

    @Widget(title = FindLags.LABEL, description = FindLags.HELP)
    @Persist(configKey = FindLags.KEY)
    @Layout(Sections.Network.class)
    boolean findLags = FindLags.DEFAULT;

    @Widget(title = Cubic.LABEL, description = Cubic.HELP)
    @Persist(configKey = Cubic.KEY)
    @Layout(Sections.Network.class)
    boolean cubicOutput = Cubic.DEFAULT;

    @Widget(title = Dt.LABEL, description = Dt.HELP)
    @Persistor(Numbers.Dt.class)
    @Layout(Sections.Time.class)
    @OptionalWidget(defaultProvider = Numbers.Dt.class)
    Optional<Double> dt = Optional.empty();

    @Widget(title = DtRef.LABEL, description = DtRef.HELP)
    @Persistor(Numbers.DtRef.class)
    @Layout(Sections.Time.class)
    @OptionalWidget(defaultProvider = Numbers.DtRef.class)
    Optional<Double> dtRef = Optional.empty();

    @Widget(title = Spread.LABEL, description = Spread.HELP)
    @Persistor(Numbers.DtRefSpread.class)
    @Layout(Sections.Time.class)
    @OptionalWidget(defaultProvider = Numbers.DtRefSpread.class)
    Optional<Double> dtRefSpread = Optional.empty();

    @Widget(title = IntegratorChoice.LABEL, description = IntegratorChoice.HELP)
    @Persist(configKey = IntegratorChoice.KEY)
    @Layout(Sections.Time.class)
    @ChoicesProvider(Choices.Integrators.class)
    String integrator = TrainingSettings.INTEGRATOR.format(IntegratorChoice.DEFAULT);

    @Widget(title = AverageInputs.LABEL, description = AverageInputs.HELP)
    @Persist(configKey = AverageInputs.KEY)
    @Layout(Sections.Time.class)
    @ChoicesProvider(Choices.Switch.class)
    String averageInputs = Setting.AUTO;

    @Widget(title = Threads.LABEL, description = Threads.HELP)
    @Persistor(Numbers.Threads.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Threads.class)
    Optional<Integer> threads = Optional.empty();

    @Widget(title = Alpha.LABEL, description = Alpha.HELP)
    @Persist(configKey = Alpha.KEY)
    @Layout(Sections.Fitting.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alpha = "";

    @Widget(title = AlphaDynamics.LABEL, description = AlphaDynamics.HELP)
    @Persist(configKey = AlphaDynamics.KEY)
    @Layout(Sections.Fitting.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alphaDynamics = "";

    @Widget(title = AlphaReconstruction.LABEL, description = AlphaReconstruction.HELP)
    @Persist(configKey = AlphaReconstruction.KEY)
    @Layout(Sections.Fitting.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alphaReconstruction = "";

    @Widget(title = Graded.LABEL, description = Graded.HELP)
    @Persist(configKey = Graded.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Switch.class)
    String gradedPenalty = Setting.AUTO;

    @Widget(title = Members.LABEL, description = Members.HELP)
    @Persistor(Numbers.Members.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Members.class)
    Optional<Integer> members = Optional.empty();

    @Widget(title = OptimizerChoice.LABEL, description = OptimizerChoice.HELP)
    @Persist(configKey = OptimizerChoice.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Optimizers.class)
    String optimizer = TrainingSettings.OPTIMIZER.format(OptimizerChoice.DEFAULT);

    @Widget(title = Scaling.LABEL, description = Scaling.HELP)
    @Persist(configKey = Scaling.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Scalings.class)
    String normalization = TrainingSettings.NORMALIZATION.format(Scaling.DEFAULT);

    @Widget(title = Points.LABEL, description = Points.HELP)
    @Persistor(Numbers.Points.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Points.class)
    Optional<Integer> points = Optional.empty();

    @Widget(title = SharedRange.LABEL, description = SharedRange.HELP)
    @Persist(configKey = SharedRange.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Switch.class)
    String sharedRange = Setting.AUTO;

    @Widget(title = LogScale.LABEL, description = LogScale.HELP)
    @Persist(configKey = LogScale.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Switch.class)
    String logScale = Setting.AUTO;

    @Widget(title = Robust.LABEL, description = Robust.HELP)
    @Persistor(Numbers.Robust.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Robust.class)
    Optional<Double> robust = Optional.empty();

    @Widget(title = Equilibrium.LABEL, description = Equilibrium.HELP)
    @Persist(configKey = Equilibrium.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = "none")
    String equilibrium = "";

    @Widget(title = Rest.LABEL, description = Rest.HELP)
    @Persist(configKey = Rest.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String rest = "";

    @Widget(title = Mask.LABEL, description = Mask.HELP)
    @Persist(configKey = Mask.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = "none")
    String mask = "";

    @Widget(title = Lift.LABEL, description = Lift.HELP)
    @Persist(configKey = Lift.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = "0")
    String lift = "";

    @Widget(title = Divergence.LABEL, description = Divergence.HELP)
    @Persist(configKey = Divergence.KEY)
    @Layout(Sections.Physics.class)
    double divergenceWeight = Divergence.DEFAULT;

    @Widget(title = Curl.LABEL, description = Curl.HELP)
    @Persist(configKey = Curl.KEY)
    @Layout(Sections.Physics.class)
    double curlWeight = Curl.DEFAULT;

    @Widget(title = Direction.LABEL, description = Direction.HELP)
    @Persist(configKey = Direction.KEY)
    @Layout(Sections.Physics.class)
    double directionWeight = Direction.DEFAULT;

    @Widget(title = DirectionEpsilon.LABEL, description = DirectionEpsilon.HELP)
    @Persist(configKey = DirectionEpsilon.KEY)
    @Layout(Sections.Physics.class)
    double directionEpsilon = DirectionEpsilon.DEFAULT;

    /** The settings that differ from their defaults. */
    public TrainingSettings settings() {
        return TrainingSettings.fromMap(Fields.changed(this, new TrainingParameters()));
    }
}
