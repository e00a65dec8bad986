package org.ldnet.engine.selection;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.selection.Portfolio.Role;
import org.ldnet.engine.selection.Portfolio.Row;
import org.ldnet.engine.selection.TableSpecs.Shape;

/** The rows of a {@link Portfolio} whose decoder is a table of modes. Fits in closed form come first, and start the networks. */
public final class TablePortfolio {
    /** An error below this share of the mean field's leaves too little for slower candidates to gain. */
    static final double SETTLED = 0.01;

    /** The share of the mean field's error at which only the rounding of the modes is left. */
    private static final double EXACT = 1e-4;

    /** A refining step costs the square of the weights of the dynamics. */
    private static final int MOST_REFINED_WEIGHTS = 2000;

    /** It also carries each weight's effect through every time step. */
    private static final double MOST_REFINED_WORK = 2e6;

    private final TableSpecs specs;
    private final OperatorSearch search;
    private @Nullable Shape linear;
    private @Nullable List<Shape> best;

    TablePortfolio(TableSpecs specs, OperatorSearch search) {
        this.specs = specs;
        this.search = search;
    }

    /** The rows for one race. Each search is made when its row is first asked. */
    public static List<Row> rows(TableSpecs specs, Survey survey) {
        TablePortfolio rows = new TablePortfolio(specs, survey.operatorSearch(specs));
        return List.of(
                new Row(
                        same -> List.of(specs.operators(rows.linear())),
                        0,
                        specs.needsNetworks() ? Role.RIVAL : Role.YARDSTICK),
                new Row(same -> specs.needsNetworks()
                        ? List.of()
                        : rows.shapes().stream().map(specs::operators).toList()),
                new Row(rows::networks),
                new Row(rows::refined),
                new Row(rows::runnersUp));
    }

    /** Whether a race's leader is so good that nothing slower is worth its wait. */
    public static boolean isSettled(Leaderboard board) {
        return isBelow(board, SETTLED);
    }

    private static boolean isBelow(Leaderboard board, double share) {
        return board.leader()
                .filter(leader -> board.leavesAtMost(leader, share))
                .isPresent();
    }

    private Shape linear() {
        if (linear == null) {
            linear = search.linear();
        }
        return linear;
    }

    private List<Shape> shapes() {
        if (best == null) {
            best = search.best();
        }
        return best.isEmpty() ? List.of(linear()) : best;
    }

    /** One at a time, until one leads. */
    private List<Candidate> networks(Survey survey) {
        if (!specs.needsNetworks() && (!specs.allowsNetworks() || isBelow(survey.board(), EXACT))) {
            return List.of();
        }
        List<Candidate> entered =
                survey.board().entries().stream().map(Entry::candidate).toList();
        boolean leads = survey.board()
                .leader()
                .filter(leader -> leader.entry().candidate().spec().hasNetworks())
                .isPresent();
        return shapes().stream()
                .map(shape -> specs.withNetworks(shape, false))
                .filter(candidate -> !leads && !entered.contains(candidate))
                .limit(1)
                .toList();
    }

    /** Where the operators only approximate the dynamics, those of other sizes err in other ways, and a mean gains from them. */
    private List<Candidate> runnersUp(Survey survey) {
        return !specs.allowsNetworks() || isSettled(survey.board())
                ? List.of()
                : search.runnersUp(shapes()).stream()
                        .map(shape -> specs.withNetworks(shape, false))
                        .toList();
    }

    private List<Candidate> refined(Survey survey) {
        if (!specs.allowsNetworks() || survey.domain().steady() || (isSettled(survey.board()) && !survey.isPatient())) {
            return List.of();
        }
        double steps = survey.board().rows().plan().samples().stream()
                .mapToInt(Sample::frames)
                .sum();
        double mostWeights = Math.min(MOST_REFINED_WEIGHTS, MOST_REFINED_WORK / steps);
        Optional<Integer> source = survey.best(spec -> true)
                .map(leader -> leader.entry().candidate().operators())
                .map(recipe -> recipe.source());
        return shapes().stream()
                .filter(shape -> source.equals(Optional.of(shape.recipe().source())))
                .flatMap(shape -> Stream.iterate(
                        shape, own -> 2 * own.modes() >= shape.modes(), own -> own.withModes(3 * own.modes() / 4)))
                .map(shape -> specs.withNetworks(shape, true))
                .filter(candidate -> new Architecture(candidate.spec(), survey.domain()).stateWeights() <= mostWeights)
                .limit(1)
                .toList();
    }
}
