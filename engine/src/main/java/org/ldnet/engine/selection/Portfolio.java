package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.direct.FixedDynamics;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The table of what a race tries, in order. A row says which candidates apply to the data, never which wins. Each is asked
 * once those above it have reached the rung, and again for as long as it names a new candidate.
 */
public final class Portfolio {
    public static final String NETWORKS = "Networks";
    public static final String LINEAR_PATH = "Linear path and networks";

    /** The steps up to the first rung. By then α has fallen far enough to show what a model can do. */
    public static final int FIRST_RUNG = 20;

    /** A field's linear path has at least this many states, since its nonlinear part needs some that a linear model cannot use. */
    private static final int FIELD_STATES = 4;

    /** Larger models are tried only when the user asks for them. */
    private static final int MOST_WEIGHTS = 2500;

    /** States are doubled up to this many, or to half as many more than the linear model has. */
    private static final int MOST_STATES = 8;

    /** Linear dynamics that leave more than this share of the field may be the wrong ones to build on. */
    private static final double POOR_LINEAR_FIT = 0.15;

    /** A linear model that leaves only this share of the mean field's error leaves networks nothing that is worth a wait. */
    private static final double LINEAR_REMAINDER = 1e-3;

    /** A held-out error of this many times the training error shows that runs are lacking. */
    private static final double SCARCE = 2.5;

    /** A variation of a candidate is not worth a try if that has this multiple of the leader's score. */
    private static final double FAR_BEHIND = 2;

    /** Small networks have poor local minima, and cost little. A race with fewer members than this gives them further starts. */
    private static final int STARTS = 4;

    private static final int SMALL_WEIGHTS = 800;

    /** What a row's candidates are in the race for. */
    public enum Role {
        CANDIDATE,
        /** A candidate that the verdict needs, so it is tried even when time is short. */
        YARDSTICK,
        /** A yardstick that the user's settings keep from becoming the model. */
        RIVAL
    }

    /** A row is asked for candidates at each rung up to {@code lastRung}, which counts from 0. */
    public record Row(Function<Survey, List<Candidate>> candidates, int lastRung, Role role) {
        public Row(Function<Survey, List<Candidate>> candidates) {
            this(candidates, 0, Role.CANDIDATE);
        }
    }

    public static final Row LINEAR_RIVAL = new Row(Portfolio::linear, 0, Role.RIVAL);

    private Portfolio() {}

    /** The rows for an LDNet, narrowed by the user's settings. */
    public static List<Row> rows(TrainingSettings given) {
        return List.of(
                nonlinear(survey -> leaky(survey).limit(1).toList(), 0),
                Specs.againstLinearModel(given).isEmpty()
                        ? new Row(Portfolio::linear, 0, Role.YARDSTICK)
                        : LINEAR_RIVAL,
                nonlinear(CodedInputs::linear, 0),
                nonlinear(CodedInputs::withNetworks, 0),
                nonlinear(Portfolio::fourierFeatures, 0),
                nonlinear(Portfolio::linearPath, 1),
                nonlinear(Portfolio::multipleShooting, 0),
                nonlinear(Portfolio::otherTimeScales, 0),
                nonlinear(Portfolio::moreStates, 1),
                nonlinear(Portfolio::largerNetworks, 1),
                nonlinear(Portfolio::moreStarts, 0));
    }

    /** A row that is left out once the system has proved to be linear, unless the user has given time or steps to use. */
    private static Row nonlinear(Function<Survey, List<Candidate>> candidates, int lastRung) {
        return new Row(
                survey -> isLinear(survey.board()) && !survey.isPatient() ? List.of() : candidates.apply(survey),
                lastRung,
                Role.CANDIDATE);
    }

    private static boolean isLinear(Leaderboard board) {
        return Stream.of(board.direct(true), board.direct(false))
                .flatMap(view -> view.linear().stream())
                .anyMatch(linear -> !linear.entry().isRival() && board.leavesAtMost(linear, LINEAR_REMAINDER));
    }

    private static Stream<Candidate> leaky(Survey survey) {
        Specs specs = survey.specs();
        return specs.needsLinearPath()
                ? Stream.empty()
                : specs.leakyNetworks(Specs.USUAL_STATES).stream().map(spec -> new Candidate(NETWORKS, spec));
    }

    private static List<Candidate> linear(Survey survey) {
        LinearOrder order = survey.linearOrder();
        return List.of(new Candidate("Linear model", survey.specs().linear(order.states()), order.recipe()));
    }

    private static List<Candidate> fourierFeatures(Survey survey) {
        return leaky(survey)
                .limit(1)
                .filter(plain -> !survey.octaves().isEmpty())
                .map(plain -> plain.with(plain.spec().settings().with(FOURIER_FEATURES, survey.octaves())))
                .toList();
    }

    /** Its stages cost several times those of networks alone. It has little to add where these beat the linear model, and noise or too few runs hold them back. */
    private static List<Candidate> linearPath(Survey survey) {
        if (!survey.specs().allowsLinearPath() || lacksModes(survey)) {
            return List.of();
        }
        LinearOrder order = survey.linearOrder();
        boolean needless = !survey.isCheap()
                && !order.isOscillatory()
                && survey.best(spec -> !spec.hasLinearPath())
                        .filter(networks -> survey.board()
                                .linear()
                                .filter(linear -> linear.errors().nrmse()
                                        <= networks.errors().nrmse())
                                .isEmpty())
                        .filter(networks -> !survey.specs().isSmooth()
                                || networks.errors().nrmse() > SCARCE * networks.trainingError())
                        .isPresent();
        return needless ? List.of() : withLinearPath(survey, order.states(), order.recipe());
    }

    /** Networks cannot make up for the many modes that a linear path of a size to be trained must leave out. */
    private static boolean lacksModes(Survey survey) {
        Leaderboard board = survey.board();
        return !survey.isPatient()
                && !survey.specs().needsLinearPath()
                && board.direct(true)
                        .best(entry -> entry.candidate().fixed() == FixedDynamics.ARX
                                && entry.candidate().spec().isLinear())
                        .filter(many -> many.model().latentStates() > Collections.max(LinearOrder.LADDER))
                        .flatMap(many -> board.linear()
                                .filter(few -> board.score(few.errors()) > FAR_BEHIND * board.score(many.errors())))
                        .isPresent();
    }

    /** Nothing else learns a limit cycle. Other data must be smooth, since noise spoils the states from which the pieces start. */
    private static List<Candidate> multipleShooting(Survey survey) {
        return survey.best(spec -> spec.hasLinearPath() && spec.hasNetworks())
                .filter(path -> (survey.isCheap() || survey.linearOrder().error() > POOR_LINEAR_FIT)
                        && survey.linearOrder().estimatedOrder() > 0)
                .filter(path ->
                        survey.linearOrder().isOscillatory() || (survey.specs().isSmooth() && mayGrow(survey, path)))
                .map(path -> withLinearPath(
                        survey, survey.linearOrder().estimatedOrder(), LinearStart.Recipe.MULTIPLE_SHOOTING))
                .orElse(List.of());
    }

    private static List<Candidate> withLinearPath(Survey survey, int states, LinearStart.Recipe recipe) {
        Specs specs = survey.specs();
        if (specs.given().value(METHOD) == ModelKind.LINEAR) {
            return List.of();
        }
        int least = survey.domain().axes().isEmpty() ? 2 : FIELD_STATES;
        String name = LINEAR_PATH + (recipe == LinearStart.Recipe.MULTIPLE_SHOOTING ? ", by multiple shooting" : "");
        return IntStream.iterate(Math.max(least, states), fewer -> fewer >= least, fewer -> fewer - 1)
                .mapToObj(count -> new Candidate(name, specs.withLinearPath(count), recipe))
                .map(candidate -> withBestFeatures(survey, candidate))
                .filter(candidate -> specs.needsLinearPath() || isAffordable(survey, candidate))
                .limit(1)
                .toList();
    }

    private static List<Candidate> otherTimeScales(Survey survey) {
        boolean promising = survey.best(spec -> !spec.hasLinearPath())
                .filter(networks -> survey.isWithin(networks, FAR_BEHIND))
                .isPresent();
        return leaky(survey)
                .skip(1)
                .filter(other -> promising)
                .map(other -> withBestFeatures(survey, other))
                .toList();
    }

    /** A leader that fits held-out data about as well as its own may be held back by its form. */
    private static boolean mayGrow(Survey survey, Stage stage) {
        return survey.isWithin(stage, Policy.USUAL.level()) && stage.errors().nrmse() < SCARCE * stage.trainingError();
    }

    /** Doubles the smallest that is level with the leader, so a doubling that gained little is not repeated. */
    private static List<Candidate> moreStates(Survey survey) {
        return survey.best(spec -> spec.hasNetworks() && spec.terms().isEmpty())
                .filter(leader -> leader.entry().candidate().spec().hasLinearPath() && mayGrow(survey, leader))
                .map(leader -> leader.entry().candidate())
                .map(leader -> survey.board().entries().stream()
                        .filter(entry -> entry.candidate().name().equals(leader.name()))
                        .filter(entry -> entry.best()
                                .filter(stage -> mayGrow(survey, stage))
                                .isPresent())
                        .map(Entry::candidate)
                        .min(Comparator.comparingInt(level -> level.spec().states()))
                        .orElse(leader))
                .map(leader -> {
                    int states = Math.min(
                            2 * leader.spec().states(),
                            Math.max(MOST_STATES, 3 * survey.linearOrder().states() / 2));
                    return states > leader.spec().states() + 1
                            ? withLinearPath(survey, states, leader.recipe())
                            : List.<Candidate>of();
                })
                .orElse(List.of());
    }

    /** The paper's form has a chance where small networks still lead and gain after the first rung, on data with little noise. */
    private static List<Candidate> largerNetworks(Survey survey) {
        return survey
                .board()
                .leader()
                .filter(leader -> !leader.entry().candidate().spec().hasLinearPath() && !Survey.overfits(leader))
                .filter(leader -> leader.position().steps() > 3 * FIRST_RUNG / 2
                        && (survey.domain().steady() || survey.specs().isSmooth()))
                .map(leader -> timeScale(leader.entry().candidate().spec()))
                .flatMap(scale -> survey.specs().plainNetworks(Specs.USUAL_STATES).stream()
                        .min(Comparator.comparingDouble(spec -> Math.abs(timeScale(spec) - scale))))
                .map(spec -> withBestFeatures(survey, new Candidate(NETWORKS, spec)))
                .filter(candidate -> isAffordable(survey, candidate))
                .stream()
                .toList();
    }

    private static double timeScale(ModelSpec spec) {
        return spec.settings().get(DT_REF).orElse(0.0);
    }

    private static List<Candidate> moreStarts(Survey survey) {
        int folds = survey.board().folds();
        long others = survey.board().entries().stream()
                .filter(entry -> entry.candidate().spec().hasNetworks())
                .count();
        return survey.board()
                .leader()
                .filter(leader -> others * folds < STARTS && leader.model().weights() <= SMALL_WEIGHTS)
                .map(leader -> leader.entry().candidate())
                .filter(leader -> !leader.spec().hasLinearPath())
                .map(leader -> Collections.nCopies(STARTS / folds, leader))
                .orElse(List.of());
    }

    /** With Fourier features, if the best networks on their own have them. */
    private static Candidate withBestFeatures(Survey survey, Candidate candidate) {
        return survey.best(spec -> !spec.hasLinearPath())
                .flatMap(best -> best.entry().candidate().spec().settings().get(FOURIER_FEATURES))
                .map(octaves -> candidate.with(candidate.spec().settings().with(FOURIER_FEATURES, octaves)))
                .orElse(candidate);
    }

    static boolean isAffordable(Survey survey, Candidate candidate) {
        return Architecture.weights(candidate.spec(), survey.domain()) <= MOST_WEIGHTS;
    }
}
