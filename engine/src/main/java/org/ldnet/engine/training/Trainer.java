package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.fitting.direct.DirectFit;
import org.ldnet.engine.fitting.direct.FixedDynamics;
import org.ldnet.engine.fitting.direct.FixedFit;
import org.ldnet.engine.fitting.direct.LagBank;
import org.ldnet.engine.fitting.modes.TableFit;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Fit;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.selection.Predictions;
import org.ldnet.engine.selection.ScoredRows;
import org.ldnet.engine.selection.ValidationPlan;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.baseline.BaselineFamily;

/** Does a race's jobs, here or on a Spark executor. Threads may share it. */
public final class Trainer implements AutoCloseable {
    private record Key(int entry, int member) {}

    private final Course course;
    private final ScoredRows rows;
    private final LinearStarts starts;

    /** The paths between their stages, which keeps what their optimisers have learned. */
    private final Map<Key, PathFit> paths = new ConcurrentHashMap<>();

    private final Map<Key, DirectFit> directFits = new ConcurrentHashMap<>();

    public Trainer(Course course, ScoredRows rows, LinearStarts starts) {
        this.course = course;
        this.rows = rows;
        this.starts = starts;
    }

    /** A job that the workers stop gives the weights of its last whole step. */
    public JobResult run(Job job, Workers workers) {
        long start = System.nanoTime();
        try {
            JobResult result = workers.isStopped()
                    ? JobResult.STOPPED
                    : job.candidate().spec().method().hasAutoEncoder()
                            ? baseline(job, workers)
                            : job.candidate().isDirect() ? direct(job, workers) : path(job, workers);
            Fit fit = result.fit();
            Predictions predictions = null;
            if (fit != null && job.fold() != Job.ALL_SAMPLES) {
                predictions = rows.predict(fit.model(), job.fold()).orElse(null);
                if (predictions == null) {
                    return diverged(job);
                }
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            return new JobResult(fit, predictions, result.objective(), result.warmingUp(), seconds, result.failure());
        } catch (Workers.Stopped e) {
            return JobResult.STOPPED;
        } catch (BadInputException e) {
            return JobResult.failed(String.valueOf(e.getMessage()));
        }
    }

    private JobResult path(Job job, Workers workers) {
        PathFit path = open(job, workers);
        JobResult result = JobResult.STOPPED;
        try {
            boolean bounded = true;
            while (bounded && path.position().stages() < job.stages()) {
                bounded = path.advance(job.allowance());
            }
            result = bounded ? result(path) : diverged(job);
        } catch (Workers.Stopped e) {
            result = path.hasMoved() ? path.workers().unstopped(() -> result(path)) : result;
        } finally {
            if (result.fit() == null) {
                path.close();
            } else {
                paths.put(new Key(job.entry(), job.member()), path);
            }
        }
        return result;
    }

    private JobResult result(PathFit path) {
        Fit fit = new Fit(course.model(path.member()), path.position(), path.trainingError());
        return new JobResult(fit, null, path.objective(), path.isWarmingUp(), 0, null);
    }

    private PathFit open(Job job, Workers workers) {
        PathFit known = paths.remove(new Key(job.entry(), job.member()));
        Fit from = job.from();
        if (known != null && from != null && known.position().equals(from.position())) {
            return known;
        }
        if (known != null) {
            known.close();
        }
        return from == null
                ? PathFit.start(job.candidate(), course.domain(), training(job), job.draw(), starts, workers)
                : PathFit.resume(
                        job.candidate(),
                        from.model().networks().get(0),
                        from.position(),
                        training(job),
                        job.draw(),
                        workers);
    }

    private List<Sample> training(Job job) {
        ValidationPlan plan = course.plan();
        return job.fold() == Job.ALL_SAMPLES
                ? plan.samples()
                : plan.folds().get(job.fold()).training();
    }

    private DirectFit directFit(Candidate candidate, List<Sample> training) {
        Architecture form = new Architecture(candidate.spec(), course.domain());
        if (candidate.operators() != null) {
            return new TableFit(
                    starts.coefficients(
                            training, course.job().samples().snapshots().orElseThrow(), course.domain()),
                    form,
                    candidate.operators());
        }
        if (candidate.hasLags()) {
            boolean integrals = candidate.fixed() == FixedDynamics.LAGS_AND_INTEGRALS;
            return FixedFit.of(
                    form, new LagBank(form, course.plan().samples(), integrals, form.hasNetworks()), training);
        }
        return FixedFit.of(
                form,
                starts.arx(form, training)
                        .orElseThrow(() -> new BadInputException("The samples have too few unbroken stretches.")),
                training);
    }

    /** Other samples give other dynamics, so a member that goes on to all samples starts again and catches up. */
    private JobResult direct(Job job, Workers workers) {
        ModelSpec spec = job.candidate().spec();
        DirectFit fit = job.fold() == Job.ALL_SAMPLES
                ? directFit(job.candidate(), training(job))
                : directFits.computeIfAbsent(
                        new Key(job.entry(), job.member()), key -> directFit(job.candidate(), training(job)));
        Fit from = job.from();
        boolean again = from != null && job.fold() == Job.ALL_SAMPLES;
        Member member = from == null || again ? null : from.model().networks().get(0);
        int stages = again ? job.stages() - 1 : job.stages();
        double error = Double.NaN;
        for (int stage = member == null ? 0 : stages - 1; stage < stages; stage++) {
            RandomGenerator random = RandomStreams.MEMBER.open(spec.settings().value(SEED) + stage, job.draw());
            DirectFit.Result result =
                    fit.advance(member, stage, random, workers).orElse(null);
            if (result == null) {
                return JobResult.failed(
                        "The inferred operators grow without bound. Give more regularisation (alpha-dynamics), or leave it to be chosen.");
            }
            member = result.member();
            error = result.nrmse();
        }
        if (member == null || (again && workers.isStopped())) {
            return JobResult.STOPPED;
        }
        PathFit.Position position = new PathFit.Position(job.stages(), job.stages() * DirectFit.STEPS_PER_STAGE);
        return new JobResult(new Fit(course.model(member), position, error), null, error, false, 0, null);
    }

    /** A baseline has no stages: it trains for all the steps that the job allows. */
    private JobResult baseline(Job job, Workers workers) {
        Fit from = job.from();
        int steps = job.allowance().steps();
        double seconds = job.allowance().seconds();
        TrainingSettings limited = job.candidate()
                .spec()
                .settings()
                .with(
                        ITERATIONS,
                        Math.max(1, steps - (from == null ? 0 : from.position().steps())))
                .with(
                        THREADS,
                        Math.max(1, workers.threads() / course.plan().folds().size()));
        Samples samples = course.job().samples();
        TrainingJob own = new TrainingJob(
                Double.isFinite(seconds) && seconds > 0 ? limited.with(SECONDS, seconds) : limited,
                samples.with(training(job)),
                samples.with(List.of()),
                course.scales(),
                from == null ? null : from.model(),
                new HashSet<>());
        Trained trained = BaselineFamily.of(limited.value(METHOD)).orElseThrow().train(own, new TrainingMonitor() {
            @Override
            public boolean stopRequested() {
                return workers.isStopped();
            }
        });
        double error = trained.summary().trainingError();
        return Double.isNaN(error)
                ? JobResult.STOPPED
                : new JobResult(
                        new Fit(trained.model(), new PathFit.Position(job.stages(), steps), error),
                        null,
                        error,
                        false,
                        0,
                        null);
    }

    private JobResult diverged(Job job) {
        TrainingSettings settings = job.candidate().spec().settings();
        if (settings.get(DT_REF).isEmpty()) {
            return JobResult.failed("Training diverged. Give more regularisation (alpha), or leave it to be chosen.");
        }
        return JobResult.failed("Training diverged: the prediction of "
                + course.domain().outputs().stream().map(Domain.Column::name).toList()
                + " grows without bound with a time step (dt) of " + settings.value(DT)
                + " and a time scale (dt-ref) of " + settings.value(DT_REF)
                + ". Make the time scale several times the step, or leave both to be chosen.");
    }

    /** Frees what an entry's paths hold. */
    public void release(int entry) {
        directFits.keySet().removeIf(key -> key.entry() == entry);
        paths.keySet().stream()
                .filter(key -> key.entry() == entry)
                .toList()
                .forEach(key -> Optional.ofNullable(paths.remove(key)).ifPresent(PathFit::close));
    }

    @Override
    public void close() {
        paths.values().forEach(PathFit::close);
        paths.clear();
    }
}
