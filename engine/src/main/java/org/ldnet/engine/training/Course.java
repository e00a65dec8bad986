package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.selection.Fit;
import org.ldnet.engine.selection.LogOutputs;
import org.ldnet.engine.selection.Portfolio;
import org.ldnet.engine.selection.ScoredRows;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.selection.TableSpecs;
import org.ldnet.engine.selection.ValidationPlan;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.baseline.BaselineFamily;

/**
 * What all the entries of a job's race share: the samples, their scales and the folds. Making one refuses what does not
 * fit, before any training. The same job gives the same course on any machine.
 */
public final class Course {
    private static final int MOST_FOLDS = 4;

    /** From this many runs on, one fold holds out enough of them. */
    private static final double PLENTIFUL_RUNS = 72;

    /** Data with so many time steps in all, or a model with so many weights, has work for only half the folds. */
    private static final double MANY_STEPS = 12_000;

    private static final double MANY_WEIGHTS = 900;

    private final TrainingJob job;
    private final Normalization scales;
    private final Domain domain;
    private final Specs specs;
    private final Optional<TableSpecs> tableSpecs;
    private final List<Member> earlier = new ArrayList<>();
    private final Candidate first;
    private final boolean needsStandIn;
    private final ValidationPlan plan;

    /** @param folds the user's number; empty to let the data decide */
    public Course(TrainingJob given, OptionalInt folds) {
        job = Compressing.of(narrowed(given));
        TrainingSettings settings = job.settings();
        Optional<Model> start = Optional.ofNullable(job.earlier());
        Optional<TrainingSettings> baseline =
                BaselineFamily.of(settings.value(METHOD)).map(family -> family.plan(job));
        scales = job.scales();
        boolean fromObservations = start.map(Model::startsFromObservations).orElse(settings.value(INITIAL_STATE));
        UnaryOperator<Samples> clock = fromObservations ? Samples::fromFirstObservations : UnaryOperator.identity();
        Samples samples = clock.apply(job.observedSamples());
        List<Sample> validation = clock.apply(job.observedValidation()).list();
        Domain spanned = start.map(
                        model -> model.domain().withFloors(output -> false).widened(samples))
                .orElseGet(() -> LogOutputs.choose(
                        Domain.of(samples, scales),
                        settings,
                        samples.forScales().list()));
        domain = job.found().contains(INITIAL_STATE)
                ? spanned.withUsualStart(FirstFrame.usual(samples.list(), spanned))
                : spanned.withUsualStart(settings.value(INITIAL_STATE) ? null : spanned.usualStart());
        specs = new Specs(fromObservations ? settings.with(INITIAL_STATE, true) : settings, samples.list(), domain);
        start.ifPresent(model -> model.networks().forEach(member -> earlier.add(continued(member))));
        tableSpecs = samples.snapshots()
                .filter(snapshots -> start.isEmpty()
                        && TableSpecs.isAllowed(settings, samples.encoding().roles()))
                .filter(snapshots -> TableSpecs.isRequired(settings) || TableSpecs.suits(samples.list(), domain))
                .map(snapshots -> new TableSpecs(settings, samples.list(), domain));
        first = baseline.map(form -> new Candidate(ModelKind.label(settings), new ModelSpec(form.except(Specs.LIMITS))))
                .or(() -> tableSpecs.filter(table -> needsTable()).map(TableSpecs::first))
                .orElseGet(() -> earlier.isEmpty()
                        ? new Candidate(Portfolio.NETWORKS, specs.first())
                        : new Candidate(
                                "The continued model",
                                withOpenAlpha(earlier.get(0).architecture().spec())));
        boolean seen = validation.isEmpty()
                && start.flatMap(Model::history)
                        .filter(past -> samples.list().stream().anyMatch(past::overlaps))
                        .isPresent();
        needsStandIn = seen || baseline.isPresent() || settings.value(OPTIMIZER) == Optimizer.PAPER;
        if (baseline.isEmpty()) {
            checkNetworks(samples.list(), validation);
        }
        IntUnaryOperator count = runs -> folds.orElseGet(() -> folds(runs, samples.list()));
        MemoryCheck.checkRows(
                samples.list(),
                validation.isEmpty() && ValidationPlan.isFewRecords(samples.list()) ? count.applyAsInt(1) : 0);
        plan = ValidationPlan.of(
                baseline.isPresent() ? samples : thinned(samples),
                validation,
                fromObservations,
                count,
                settings.value(SEED));
    }

    /** Without the settings that the method does not read. POD is a direct fit, so it takes only the scales of a model to continue. */
    private static TrainingJob narrowed(TrainingJob job) {
        TrainingSettings settings = job.settings();
        ModelKind method = settings.value(METHOD);
        boolean table = TableSpecs.isRequired(settings)
                && TableSpecs.isAllowed(settings, job.samples().encoding().roles());
        if (!table && method != ModelKind.LINEAR) {
            return job;
        }
        List<Setting<?>> read = table ? TableSpecs.settings(method) : Specs.LINEAR;
        job.warnOfIgnored(read);
        return method == ModelKind.POD && job.earlier() != null
                ? new TrainingJob(
                        settings.only(read), job.samples(), job.validation(), job.scales(), null, job.warnings())
                : job.with(settings.only(read));
    }

    private void checkNetworks(List<Sample> samples, List<Sample> validation) {
        boolean fresh = job.earlier() == null;
        if (job.settings().value(INTERVALS)
                && validation.isEmpty()
                && (!fresh || members().orElse(2) == 1)) {
            throw new BadInputException(
                    "Prediction intervals (intervals) need data that the networks have not seen. Give"
                            + " a validation table, or " + (fresh ? "two or more members." : "train a new model."));
        }
        Architecture form = new Architecture(first.spec(), domain);
        validation.forEach(sample -> form.requireRoom(sample.horizon(), 1));
        if (needsTable()) {
            return;
        }
        // The criterion refuses terms of the loss that do not suit the outputs.
        Criterion criterion = new Criterion(form);
        MemoryCheck.check(criterion.architecture(), members().orElse(MOST_FOLDS), samples, threads());
        if (job.settings().value(END_TO_END)) {
            job.warnings().add("\"Train end to end\" (end-to-end) is ignored: an LDNet is always trained so.");
        }
        if (fresh) {
            job.warnings().addAll(specs.warnings());
        }
    }

    private Samples thinned(Samples all) {
        long seed = job.settings().value(SEED);
        return job.settings()
                .get(POINTS)
                .map(most -> all.with(IntStream.range(0, all.list().size())
                        .mapToObj(i -> Subsets.points(all.list().get(i), most, RandomStreams.POINTS.open(seed, i)))
                        .toList()))
                .orElse(all);
    }

    /** The size of the data decides how many folds are fitted, and no rule of the race. */
    private int folds(int runs, List<Sample> samples) {
        if (job.settings().value(INTERVALS)) {
            // Intervals are calibrated on the spread of the members that share a fold.
            return Math.max(1, Math.min(MOST_FOLDS, members().orElse(Integer.MAX_VALUE) / 2));
        }
        if (needsStandIn && earlier.isEmpty()) {
            return 1;
        }

        double steps = samples.stream().mapToDouble(Sample::horizon).sum()
                / first.spec().settings().get(DT).orElse(1.0);
        // Where modes hold the field, they will probably win, and their folds cost little.
        boolean large = !needsTable()
                && tableSpecs
                        .flatMap(table -> job.samples().snapshots())
                        .filter(Snapshots::isFaithful)
                        .isEmpty();
        ModelSpec largest = large && specs.allowsLinearPath() && earlier.isEmpty()
                ? specs.withLinearPath(Specs.USUAL_STATES)
                : first.spec();
        boolean costly =
                steps / MANY_STEPS + (large ? Math.pow(Architecture.weights(largest, domain) / MANY_WEIGHTS, 2) : 0)
                        > 1;
        int affordable =
                Math.min(costly ? MOST_FOLDS / 2 : MOST_FOLDS, members().orElse(MOST_FOLDS));
        return Math.min(affordable, (int) Math.ceil(PLENTIFUL_RUNS / runs));
    }

    /** A member under this job's settings, with its own form and, unless the user gives one, its own α. */
    private Member continued(Member member) {
        ModelSpec old = member.architecture().spec();
        TrainingSettings given = job.settings();
        given.changed().stream()
                .filter(setting -> ModelSpec.FORM.contains(setting)
                        && !given.get(setting).equals(old.settings().get(setting)))
                .forEach(setting -> job.warnings()
                        .add("\"" + setting.label() + "\" (" + setting
                                + ") is ignored: the continued model has its own."));
        TrainingSettings merged = specs.first()
                .settings()
                .except(ModelSpec.FORM)
                .overriddenBy(old.settings().only(ModelSpec.FORM))
                .with(
                        ALPHA,
                        (given.fixesAlpha() ? given : old.settings()).get(ALPHA).orElse(0.0));
        return new Member(new Architecture(old.with(merged), domain), member.weights());
    }

    private ModelSpec withOpenAlpha(ModelSpec spec) {
        return job.settings().get(ALPHA).isPresent()
                ? spec
                : spec.with(spec.settings().without(ALPHA));
    }

    public TrainingJob job() {
        return job;
    }

    public Specs specs() {
        return specs;
    }

    /** Empty unless a table of modes may be the decoder. */
    public Optional<TableSpecs> tableSpecs() {
        return tableSpecs;
    }

    /** Whether nothing else may be. */
    boolean needsTable() {
        return tableSpecs.isPresent() && TableSpecs.isRequired(job.settings());
    }

    /** The fields of the samples that the folds hold out, if they are on a mesh. */
    Optional<Snapshots> heldOutSnapshots() {
        return (plan.kind() == ValidationPlan.Kind.TABLE ? job.validation() : job.samples()).snapshots();
    }

    /** Reads and writes the models of this course's race. */
    public Gson gson() {
        return RaceJson.gson(domain.modes());
    }

    public ValidationPlan plan() {
        return plan;
    }

    public Domain domain() {
        return domain;
    }

    public Normalization scales() {
        return scales;
    }

    /** What is tried first: the continued model's form, a baseline, or the portfolio's first row. */
    public Candidate first() {
        return first;
    }

    /** The members of the model to continue. */
    List<Fit> earlier() {
        return earlier.stream()
                .map(member -> new Fit(model(member), PathFit.Position.START, Double.NaN))
                .toList();
    }

    /**
     * Whether the model is trained on all samples from its start, so that the race only checks its form. That holds for the
     * paper's recipe, for a baseline on fixed points, and for a model that is continued on data that it has seen.
     */
    public boolean needsStandIn() {
        return needsStandIn;
    }

    /** How many the model must have; empty if the race decides. */
    public Optional<Integer> members() {
        TrainingSettings settings = job.settings();
        if (settings.value(METHOD).hasAutoEncoder()) {
            return Optional.of(1);
        }
        boolean single = settings.fixesAlpha() && !settings.value(INTERVALS);
        return settings.get(MEMBERS)
                .or(() -> Optional.ofNullable(job.earlier()).map(Model::members))
                .or(() -> single ? Optional.of(1) : Optional.empty());
    }

    public int threads() {
        return job.settings().get(THREADS).orElse(Runtime.getRuntime().availableProcessors());
    }

    public ScoredRows scoredRows() {
        return new ScoredRows(
                plan, job.samples().encoding(), domain, first.spec().settings());
    }

    Model model(Member member) {
        return new Model(job.samples().encoding(), scales, job.settings(), List.of(member));
    }

    /** A trained model with the user's own settings and the usual start, of which a job on another machine knows nothing. */
    Model completed(Model trained) {
        if (job.found().isEmpty()) {
            return trained;
        }
        Model model = new Model(trained.encoding(), scales, job.settings().except(job.found()), trained.networks());
        double[] usual = domain.usualStart();
        return usual == null ? model : model.withUsualStart(usual);
    }
}
