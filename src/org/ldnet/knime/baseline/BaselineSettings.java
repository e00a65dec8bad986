package org.ldnet.knime.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingOptions.Alpha;
import org.ldnet.engine.settings.TrainingOptions.AlphaDynamics;
import org.ldnet.engine.settings.TrainingOptions.AlphaReconstruction;
import org.ldnet.engine.settings.TrainingOptions.Cycles;
import org.ldnet.engine.settings.TrainingOptions.DirectInputs;
import org.ldnet.engine.settings.TrainingOptions.Dt;
import org.ldnet.engine.settings.TrainingOptions.DtRef;
import org.ldnet.engine.settings.TrainingOptions.Dynamics;
import org.ldnet.engine.settings.TrainingOptions.EndToEnd;
import org.ldnet.engine.settings.TrainingOptions.Equilibrium;
import org.ldnet.engine.settings.TrainingOptions.FindCycles;
import org.ldnet.engine.settings.TrainingOptions.FindLags;
import org.ldnet.engine.settings.TrainingOptions.FindModes;
import org.ldnet.engine.settings.TrainingOptions.FindStart;
import org.ldnet.engine.settings.TrainingOptions.FindSteps;
import org.ldnet.engine.settings.TrainingOptions.Fourier;
import org.ldnet.engine.settings.TrainingOptions.InitialState;
import org.ldnet.engine.settings.TrainingOptions.Intervals;
import org.ldnet.engine.settings.TrainingOptions.Iterations;
import org.ldnet.engine.settings.TrainingOptions.Latent;
import org.ldnet.engine.settings.TrainingOptions.Lift;
import org.ldnet.engine.settings.TrainingOptions.Mask;
import org.ldnet.engine.settings.TrainingOptions.Members;
import org.ldnet.engine.settings.TrainingOptions.MethodChoice;
import org.ldnet.engine.settings.TrainingOptions.ModeShapes;
import org.ldnet.engine.settings.TrainingOptions.Modes;
import org.ldnet.engine.settings.TrainingOptions.Points;
import org.ldnet.engine.settings.TrainingOptions.Reconstruction;
import org.ldnet.engine.settings.TrainingOptions.Rest;
import org.ldnet.engine.settings.TrainingOptions.Robust;
import org.ldnet.engine.settings.TrainingOptions.Scaling;
import org.ldnet.engine.settings.TrainingOptions.Seconds;
import org.ldnet.engine.settings.TrainingOptions.Seed;
import org.ldnet.engine.settings.TrainingOptions.SharedRange;
import org.ldnet.engine.settings.TrainingOptions.Threads;
import org.ldnet.engine.settings.TrainingOptions.TimeInput;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.Sections;

/** The training settings that some baseline uses, worded for the baselines. */
@LoadDefaultsForAbsentFields
final class BaselineSettings implements NodeParameters {
    static final ModelKind DEFAULT = ModelKind.POD;

    private static final String LINEAR = "For linear only. ";

    @Widget(
            title = MethodChoice.LABEL,
            description =
                    "linear is a linear state-space model, for any data. The rest need a fixed set of points."
                            + " pod fits a linear-quadratic model to the field's main modes, in seconds. ae-ode and ae-lstm"
                            + " compress the field with an auto-encoder, and learn its code's dynamics with a neural ODE or an LSTM.")
    @Persist(configKey = MethodChoice.KEY)
    @Layout(Sections.Training.class)
    @ChoicesProvider(Methods.class)
    String method = TrainingSettings.METHOD.format(DEFAULT);

    @Widget(title = EndToEnd.LABEL, description = EndToEnd.HELP)
    @Persist(configKey = EndToEnd.KEY)
    @Layout(Sections.Training.class)
    boolean endToEnd = EndToEnd.DEFAULT;

    @Widget(title = Seconds.LABEL, description = "The time for each method. An auto-encoder uses all of it.")
    @Persistor(Numbers.Seconds.class)
    @Layout(Sections.Training.class)
    @OptionalWidget(defaultProvider = Numbers.Seconds.class)
    Optional<Double> seconds = Optional.empty();

    @Widget(
            title = Iterations.LABEL,
            description =
                    "The most steps of linear, or the length of each stage of an auto-encoder's training. With no limit on time or iterations a stage has 100.")
    @Persistor(Numbers.Iterations.class)
    @Layout(Sections.Training.class)
    @OptionalWidget(defaultProvider = Numbers.Iterations.class)
    Optional<Integer> iterations = Optional.empty();

    @Widget(title = Seed.LABEL, description = Seed.HELP)
    @Persist(configKey = Seed.KEY)
    @Layout(Sections.Training.class)
    long seed = Seed.DEFAULT;

    @Widget(title = Intervals.LABEL, description = LINEAR + Intervals.HELP)
    @Persist(configKey = Intervals.KEY)
    @Layout(Sections.Training.class)
    boolean intervals = Intervals.DEFAULT;

    @Widget(
            title = Latent.LABEL,
            description =
                    "The number of states or modes, or the size of the code. By default linear and POD choose it on held-out samples, and a code has 8.")
    @Persistor(Numbers.Latent.class)
    @Layout(Sections.Network.class)
    @OptionalWidget(defaultProvider = Numbers.Latent.class)
    Optional<Integer> latent = Optional.empty();

    @Widget(
            title = Dynamics.LABEL,
            description =
                    "Neurons in each hidden layer of the neural ODE, by default 32,32; or the units of the LSTM, by default 32.")
    @Persist(configKey = Dynamics.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String dynamics = "";

    @Widget(
            title = Reconstruction.LABEL,
            description = "Neurons in each hidden layer of the decoder, which the encoder mirrors. By default 64.")
    @Persist(configKey = Reconstruction.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String reconstruction = "";

    @Widget(title = ModeShapes.LABEL, description = LINEAR + ModeShapes.HELP)
    @Persist(configKey = ModeShapes.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String modeShapes = "";

    @Widget(title = Modes.LABEL, description = LINEAR + Modes.HELP)
    @Persist(configKey = Modes.KEY)
    @Layout(Sections.Network.class)
    @ChoicesProvider(Choices.Switch.class)
    String modes = Setting.AUTO;

    @Widget(title = Fourier.LABEL, description = LINEAR + Fourier.HELP)
    @Persist(configKey = Fourier.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = "0")
    String fourierFeatures = "";

    @Widget(title = DirectInputs.LABEL, description = LINEAR + DirectInputs.HELP)
    @Persist(configKey = DirectInputs.KEY)
    @Layout(Sections.Network.class)
    @ChoicesProvider(Choices.Switch.class)
    String directInputs = Setting.AUTO;

    @Widget(title = TimeInput.LABEL, description = LINEAR + TimeInput.HELP)
    @Persist(configKey = TimeInput.KEY)
    @Layout(Sections.Network.class)
    boolean timeInput = TimeInput.DEFAULT;

    @Widget(title = Cycles.LABEL, description = LINEAR + Cycles.HELP)
    @Persist(configKey = Cycles.KEY)
    @Layout(Sections.Network.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String cycles = "";

    @Widget(title = InitialState.LABEL, description = LINEAR + InitialState.HELP)
    @Persist(configKey = InitialState.KEY)
    @Layout(Sections.Network.class)
    boolean initialState = InitialState.DEFAULT;

    @Widget(title = FindSteps.LABEL, description = LINEAR + FindSteps.HELP)
    @Persist(configKey = FindSteps.KEY)
    @Layout(Sections.Network.class)
    boolean findSteps = FindSteps.DEFAULT;

    @Widget(title = FindStart.LABEL, description = LINEAR + FindStart.HELP)
    @Persist(configKey = FindStart.KEY)
    @Layout(Sections.Network.class)
    boolean findStart = FindStart.DEFAULT;

    @Widget(title = FindCycles.LABEL, description = LINEAR + FindCycles.HELP)
    @Persist(configKey = FindCycles.KEY)
    @Layout(Sections.Network.class)
    boolean findCycles = FindCycles.DEFAULT;

    @Widget(title = FindModes.LABEL, description = LINEAR + FindModes.HELP)
    @Persist(configKey = FindModes.KEY)
    @Layout(Sections.Network.class)
    boolean findModes = FindModes.DEFAULT;

    @Widget(title = FindLags.LABEL, description = LINEAR + FindLags.HELP)
    @Persist(configKey = FindLags.KEY)
    @Layout(Sections.Network.class)
    boolean findLags = FindLags.DEFAULT;

    @Widget(title = Dt.LABEL, description = Dt.HELP)
    @Persistor(Numbers.Dt.class)
    @Layout(Sections.Time.class)
    @OptionalWidget(defaultProvider = Numbers.Dt.class)
    Optional<Double> dt = Optional.empty();

    @Widget(
            title = DtRef.LABEL,
            description =
                    "For the neural ODE: about how long the field takes to change markedly. By default a tenth of the longest sample, or less for a single record.")
    @Persistor(Numbers.DtRef.class)
    @Layout(Sections.Time.class)
    @OptionalWidget(defaultProvider = Numbers.DtRef.class)
    Optional<Double> dtRef = Optional.empty();

    @Widget(title = Threads.LABEL, description = Threads.HELP)
    @Persistor(Numbers.Threads.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Threads.class)
    Optional<Integer> threads = Optional.empty();

    @Widget(
            title = Alpha.LABEL,
            description =
                    "The penalty on large weights. By default linear and POD choose it on held-out samples, and an auto-encoder has 1e-4 and keeps its best weights on held-out samples.")
    @Persist(configKey = Alpha.KEY)
    @Layout(Sections.Fitting.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alpha = "";

    @Widget(title = AlphaDynamics.LABEL, description = AlphaDynamics.HELP)
    @Persist(configKey = AlphaDynamics.KEY)
    @Layout(Sections.Fitting.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alphaDynamics = "";

    @Widget(
            title = AlphaReconstruction.LABEL,
            description = "Replaces the regularisation for the encoder and the decoder alone.")
    @Persist(configKey = AlphaReconstruction.KEY)
    @Layout(Sections.Fitting.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String alphaReconstruction = "";

    @Widget(title = Scaling.LABEL, description = Scaling.HELP)
    @Persist(configKey = Scaling.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Scalings.class)
    String normalization = TrainingSettings.NORMALIZATION.format(Scaling.DEFAULT);

    @Widget(
            title = Members.LABEL,
            description = LINEAR + "How many models are averaged. By default 1, or 10 for intervals.")
    @Persistor(Numbers.Members.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Members.class)
    Optional<Integer> members = Optional.empty();

    @Widget(title = Points.LABEL, description = LINEAR + Points.HELP)
    @Persistor(Numbers.Points.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Points.class)
    Optional<Integer> points = Optional.empty();

    @Widget(title = SharedRange.LABEL, description = LINEAR + SharedRange.HELP)
    @Persist(configKey = SharedRange.KEY)
    @Layout(Sections.Fitting.class)
    @ChoicesProvider(Choices.Switch.class)
    String sharedRange = Setting.AUTO;

    @Widget(title = Robust.LABEL, description = LINEAR + Robust.HELP)
    @Persistor(Numbers.Robust.class)
    @Layout(Sections.Fitting.class)
    @OptionalWidget(defaultProvider = Numbers.Robust.class)
    Optional<Double> robust = Optional.empty();

    @Widget(title = Equilibrium.LABEL, description = Equilibrium.HELP)
    @Persist(configKey = Equilibrium.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = "none")
    String equilibrium = "";

    @Widget(title = Rest.LABEL, description = LINEAR + Rest.HELP)
    @Persist(configKey = Rest.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String rest = "";

    @Widget(title = Mask.LABEL, description = LINEAR + Mask.HELP)
    @Persist(configKey = Mask.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = "none")
    String mask = "";

    @Widget(title = Lift.LABEL, description = LINEAR + Lift.HELP)
    @Persist(configKey = Lift.KEY)
    @Layout(Sections.Physics.class)
    @TextInputWidget(placeholder = "0")
    String lift = "";

    /** The settings that differ from their defaults. */
    TrainingSettings changed() {
        Choices.require(MethodChoice.KEY, method, names());
        return TrainingSettings.fromMap(Fields.changed(this, new BaselineSettings()));
    }

    private static List<String> names() {
        return Arrays.stream(ModelKind.values())
                .filter(kind -> kind != ModelKind.LDNET)
                .map(TrainingSettings.METHOD::format)
                .toList();
    }

    static final class Methods implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.plain(names());
        }
    }
}
