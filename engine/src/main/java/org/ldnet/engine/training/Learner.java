package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.ldnet.loss.Criterion;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.internal.numerics.linalg.Backend;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Trains an LDNet or a baseline. Immutable: each option gives a new learner, and any number of runs may go on at once. */
public final class Learner {
    static final String NOTHING_LEARNED =
            "Training stopped before its first result, so the model has learned nothing new. Allow more time.";

    private final TrainingSettings settings;
    private final TrainingMonitor monitor;
    private final @Nullable Samples validation;
    private final @Nullable Normalization normalization;
    private final @Nullable Model earlier;
    private final @Nullable Path checkpoints;

    public Learner(TrainingSettings settings) {
        this(settings, TrainingMonitor.NONE, null, null, null, null);
    }

    private Learner(
            TrainingSettings settings,
            TrainingMonitor monitor,
            @Nullable Samples validation,
            @Nullable Normalization normalization,
            @Nullable Model earlier,
            @Nullable Path checkpoints) {
        this.settings = settings;
        this.monitor = monitor;
        this.validation = validation;
        this.normalization = normalization;
        this.earlier = earlier;
        this.checkpoints = checkpoints;
    }

    public Learner monitor(TrainingMonitor value) {
        return new Learner(settings, value, validation, normalization, earlier, checkpoints);
    }

    /** Samples, read with the training samples' encoding, on which choices are made and the best model is picked. */
    public Learner validation(Samples value) {
        return new Learner(settings, monitor, value, normalization, earlier, checkpoints);
    }

    /** Scales to use in place of those that the training samples would give. */
    public Learner normalization(Normalization value) {
        return new Learner(settings, monitor, validation, value, earlier, checkpoints);
    }

    /** Starts from a model's weights, with no warm-up, and keeps its form and scales. Read samples with its encoding. */
    public Learner continuing(Model value) {
        return new Learner(settings, monitor, validation, normalization, value, checkpoints);
    }

    /**
     * Keeps an LDNet's best model so far in a file whose name starts with this path, until the run ends by itself. After a
     * stop request or a kill, the same data and settings resume from it. Give each job that may run at once its own path.
     */
    public Learner checkpoint(Path prefix) {
        return new Learner(settings, monitor, validation, normalization, earlier, prefix);
    }

    /** Starts loading the native libraries in the background, for a caller that has tables to read first. */
    public static void prepare() {
        Thread loader = new Thread(Backend::best, "ldnet-natives");
        loader.setDaemon(true);
        loader.start();
    }

    /**
     * Trains until the settings' limits, a stop request, or no more improvement, and gives the best model.
     *
     * @throws BadInputException if the settings do not suit the samples, or training diverges
     */
    public TrainingResult train(Samples samples) {
        Set<String> warnings = new LinkedHashSet<>(samples.warnings());
        Backend.nativeFailure()
                .ifPresent(cause -> warnings.add("The native linear algebra is not in use (" + cause
                        + "), so training runs in plain Java, more slowly."));
        return planner().kind() == ModelKind.LDNET
                ? trainNetworks(samples, warnings)
                : BaselineTraining.train(planner().baselinePlan(samples, warnings), monitor, warnings);
    }

    /** The settings that a method reads. Others are ignored, with a warning. */
    public static List<Setting<?>> settingsOf(ModelKind kind) {
        return kind == ModelKind.LDNET
                ? TrainingSettings.ALL.stream()
                        .filter(setting -> !setting.equals(TrainingSettings.END_TO_END))
                        .toList()
                : List.copyOf(BaselinePlan.used(kind));
    }

    private TrainingResult trainNetworks(Samples samples, Set<String> warnings) {
        if (settings.value(TrainingSettings.END_TO_END)) {
            warnings.add("\"Train end to end\" (end-to-end) is ignored: an LDNet is always trained so.");
        }
        Optional<Checkpoint> checkpoint = Optional.ofNullable(checkpoints)
                .map(prefix -> new Checkpoint(prefix, samples, settings, earlier, warnings));
        Optional<Model> start = checkpoint.flatMap(Checkpoint::read).or(() -> Optional.ofNullable(earlier));
        Normalization scales = planner().scales(samples, start);
        Plan plan = planner().plan(samples, scales, start, warnings);
        Function<List<Member>, Model> model = members -> new Model(samples.encoding(), scales, settings, members);
        try (Run run = new Run(
                settings, monitor, best -> checkpoint.ifPresent(file -> file.writeIfDue(() -> model.apply(best))))) {
            EnsembleTraining ensemble = new EnsembleTraining(plan, run);
            StopReason reason;
            try {
                reason = plan.members() == 1 ? new SingleTraining(plan, run).train() : ensemble.train();
            } catch (Workers.Stopped e) {
                reason = run.interruption();
            }
            Model trained = model.apply(run.best().isEmpty() ? untrained(plan, warnings) : run.best());
            List<Experiences.HeldOut> heldOut = plan.validation().isEmpty()
                    ? ensemble.heldOut()
                    : List.of(new Experiences.HeldOut(trained.networks(), plan.validation()));
            Model best = Experiences.add(trained, plan.samples(), settings.value(INTERVALS) ? heldOut : List.of());
            if (settings.value(INTERVALS) && !best.hasIntervals()) {
                warnings.add("The model has no intervals, since some output was never scored on held-out data. Allow"
                        + " more time, or give more observations or a validation table.");
            }
            if (reason != StopReason.REQUESTED) {
                checkpoint.ifPresent(Checkpoint::delete);
            } else if (!run.best().isEmpty()) {
                checkpoint.ifPresent(file -> file.write(best));
            }
            return new TrainingResult(best, reason, run.summary(), run.curve(), List.copyOf(warnings));
        }
    }

    /**
     * The settings that {@link #train} would try first on these samples, with the form of the model, the kind of penalty
     * and the number of members filled in. It trains nothing, and refuses what training would refuse at its start.
     */
    public TrainingSettings planned(Samples samples) {
        if (planner().kind() != ModelKind.LDNET) {
            return planner().baselinePlan(samples, new LinkedHashSet<>()).chosen.with(MEMBERS, 1);
        }
        Optional<Model> start = Optional.ofNullable(earlier);
        Plan plan = planner().plan(samples, planner().scales(samples, start), start, new LinkedHashSet<>());
        return new Criterion(plan.candidates().get(0)).architecture().settings().with(MEMBERS, plan.members());
    }

    private Planner planner() {
        return new Planner(settings, validation, normalization, earlier);
    }

    private List<Member> untrained(Plan plan, Set<String> warnings) {
        warnings.add(NOTHING_LEARNED);
        Architecture first = plan.candidates().get(0);
        return plan.earlier().isEmpty()
                ? List.of(new Member(first, first.initialWeights(RandomStreams.MEMBER.open(settings.value(SEED), 0))))
                : plan.earlier();
    }
}
