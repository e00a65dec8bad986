package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.FIND_LAGS;
import static org.ldnet.engine.settings.TrainingSettings.FIND_MODES;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.direct.FixedDynamics;
import org.ldnet.engine.fitting.direct.LagBank;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.Portfolio.Row;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** The rows of a {@link Portfolio} whose dynamics stay fixed. They serve outputs without coordinates. */
public final class FixedPortfolio {

    private static final int MOST_STEPS = 250_000;
    private static final int NEURONS = 16;
    /** A network is not worth a try on dynamics with this multiple of the leader's score. */
    private static final double FAR_BEHIND = 1.5;

    private FixedPortfolio() {}

    /** None if the user's settings describe another model, or another way to fit it. */
    public static List<Row> rows(Specs specs, Domain domain) {
        TrainingSettings given = specs.given();
        boolean open = !domain.steady()
                && domain.axes().isEmpty()
                && !domain.inputs().isEmpty()
                && Specs.againstLinearModel(given).isEmpty()
                && specs.allowsLinearPath()
                && Stream.of(ALPHA, ROBUST, REST, EQUILIBRIUM, MASK, LIFT).noneMatch(given.changed()::contains);
        return open
                ? List.of(
                        new Row(survey -> lags(survey, false)),
                        new Row(FixedPortfolio::manyModes),
                        new Row(FixedPortfolio::fewerModes),
                        new Row(FixedPortfolio::networks))
                : List.of();
    }

    private static List<Candidate> manyModes(Survey survey) {
        TrainingSettings given = survey.specs().given();
        if (!given.value(FIND_MODES) || survey.specs().linear(1).settings().value(INITIAL_STATE)) {
            return List.of();
        }
        return survey.arxOrder(candidate(survey, FixedDynamics.ARX, 1, false).spec()).stream()
                .filter(order -> order > 0)
                .map(order -> given.get(LATENT).orElse(Math.min(LagBank.MOST_STATES, order)))
                .map(states -> candidate(survey, FixedDynamics.ARX, states, false))
                .toList();
    }

    /** Half as many states, for as long as that does as well. */
    private static List<Candidate> fewerModes(Survey survey) {
        return survey.board().entries().stream()
                .filter(entry -> entry.candidate().fixed() == FixedDynamics.ARX
                        && survey.specs().given().get(LATENT).isEmpty())
                .flatMap(entry -> entry.best().stream())
                .filter(stage -> survey.isWithin(stage, Policy.USUAL.level()))
                .map(stage -> stage.entry().candidate().spec().states() / 2)
                .filter(states -> states > 0)
                .map(states -> candidate(survey, FixedDynamics.ARX, states, false))
                .distinct()
                .toList();
    }

    private static List<Candidate> lags(Survey survey, boolean networks) {
        if (!survey.specs().given().value(FIND_LAGS)
                || survey.specs().given().get(LATENT).isPresent()) {
            return List.of();
        }
        return Stream.of(FixedDynamics.LAGS, FixedDynamics.LAGS_AND_INTEGRALS)
                .flatMap(dynamics -> withLags(survey, dynamics, networks).stream())
                .toList();
    }

    /** On the lags, or on the modes where the lags cannot follow those. */
    private static List<Candidate> networks(Survey survey) {
        if (survey.specs().given().value(METHOD) != ModelKind.LDNET || TablePortfolio.isSettled(survey.board())) {
            return List.of();
        }
        Leaderboard board = survey.board();
        List<Stage> linear = board.entries().stream()
                .filter(entry -> !entry.candidate().spec().hasNetworks())
                .flatMap(entry -> entry.best().stream())
                .sorted(Comparator.comparingDouble(stage -> board.score(stage.errors())))
                .toList();
        List<Candidate> near = linear.stream()
                .filter(stage -> board.score(stage.errors())
                        <= FAR_BEHIND * board.score(linear.get(0).errors()))
                .map(stage -> stage.entry().candidate())
                .toList();
        return near.stream().anyMatch(Candidate::hasLags)
                ? lags(survey, true)
                : near.stream()
                        .limit(1)
                        .map(modes -> candidate(
                                survey, FixedDynamics.ARX, modes.spec().states(), true))
                        .toList();
    }

    private static Optional<Candidate> withLags(Survey survey, FixedDynamics dynamics, boolean networks) {
        LagBank bank = new LagBank(
                new Architecture(survey.specs().linear(1), survey.domain()),
                survey.board().rows().plan().samples(),
                dynamics == FixedDynamics.LAGS_AND_INTEGRALS,
                networks);
        if (bank.states() > LagBank.MOST_STATES || bank.varyingInputs() == 0) {
            return Optional.empty();
        }
        Candidate candidate = candidate(survey, dynamics, bank.states(), networks);
        return Optional.of(
                networks
                        ? candidate.with(candidate.spec().settings().with(DYNAMICS, List.of(2 * bank.varyingInputs())))
                        : candidate);
    }

    /** Quick modes look like noise, over which the usual step would stride. */
    private static double arxStep(Survey survey, double usual) {
        Specs specs = survey.specs();
        boolean strides = specs.given().get(DT).isEmpty() && survey.domain().horizon() / specs.spacing() <= MOST_STEPS;
        return strides ? Math.min(usual, specs.spacing()) : usual;
    }

    private static Candidate candidate(Survey survey, FixedDynamics dynamics, int states, boolean networks) {
        TrainingSettings linear = survey.specs().linear(states).settings().without(REST);
        if (dynamics == FixedDynamics.ARX) {
            linear = linear.with(DT, arxStep(survey, linear.value(DT)));
        }
        String name =
                switch (dynamics) {
                    case ARX -> "Linear model of many modes";
                    case LAGS -> "Fixed lags";
                    case LAGS_AND_INTEGRALS -> "Fixed lags and running totals";
                };
        return networks
                ? new Candidate(
                        name + ", read by a network",
                        new ModelSpec(linear.with(METHOD, ModelKind.LDNET)
                                .with(LINEAR_PATH, true)
                                .with(DYNAMICS, List.of(1))
                                .with(RECONSTRUCTION, List.of(NEURONS))),
                        dynamics)
                : new Candidate(name, new ModelSpec(linear), dynamics);
    }
}
