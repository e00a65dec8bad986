package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Picks the model from a leaderboard: the simplest stage that none clearly beats, or a greedy mean that is clearly better. */
public final class Selector {
    private final Leaderboard board;
    private final int mostMembers;

    /** @param mostMembers a mean takes no further stage once it has this many */
    public Selector(Leaderboard board, int mostMembers) {
        this.board = board;
        this.mostMembers = mostMembers;
    }

    /** Empty if no entry that may become the model has a stage. */
    public Optional<Selection> select() {
        List<Stage> stages = Stores.admitted(
                board,
                board.entries().stream()
                        .filter(entry -> !entry.isRival())
                        .flatMap(entry -> entry.kept().stream())
                        .sorted(Comparator.comparingDouble(stage -> board.score(stage.errors())))
                        .toList());
        if (stages.isEmpty()) {
            return Optional.empty();
        }
        Stage simplest = stages.stream()
                .filter(stage -> !board.isClearlyBetter(stages.get(0).errors(), stage.errors()))
                .min(Comparator.comparing((Stage stage) ->
                                stage.entry().candidate().spec().hasNetworks())
                        .thenComparingInt(stage -> stage.model().weights()))
                .orElseThrow();
        Selection mean = stages.stream()
                .collect(Collectors.groupingBy(Selector::kind, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::greedyMean)
                .min(Comparator.comparingDouble(this::score))
                .orElseThrow();
        return Optional.of(
                board.isClearlyBetter(mean.errors(), simplest.errors())
                        ? mean
                        : new Selection(List.of(simplest), simplest.errors()));
    }

    /** What the members of one model must share. */
    private static List<?> kind(Stage stage) {
        return List.of(stage.model().timeStep(), stage.model().modes().isPresent());
    }

    /** Adds the best of some stages until a mean of networks has so many entries, as long as no entry clearly beats it. */
    Selection join(Selection winner, List<Stage> stages, int entries) {
        Selection mean = winner;
        for (Stage stage : stages.stream()
                .sorted(Comparator.comparingDouble(each -> board.score(each.errors())))
                .toList()) {
            boolean fits = !stage.entry().isRival()
                    && stage.entry().candidate().spec().hasNetworks()
                    && mean.share(stage.entry()) == 0
                    && kind(stage).equals(kind(winner.leader()));
            if (fits && !winner.networks().isEmpty() && mean.networks().size() < entries) {
                Selection larger = mean.with(List.of(stage), board.rows());
                boolean beaten =
                        board.isClearlyBetter(board.leader().orElseThrow().errors(), larger.errors());
                mean = beaten || score(larger) > (1 + Policy.USUAL.sureGain()) * score(winner) ? mean : larger;
            }
        }
        return mean;
    }

    /** Caruana's ensemble selection, among stages that are sorted by score. An entry weighs as much as it has stages in it. */
    private Selection greedyMean(List<Stage> stages) {
        List<Stage> left = new ArrayList<>(stages);
        Stage first = left.remove(0);
        Selection mean = new Selection(List.of(first), first.errors());
        while (!left.isEmpty()
                && mean.fits().size() < mostMembers
                && !first.model().networks().isEmpty()) {
            Selection now = mean;
            Selection larger = left.stream()
                    .map(stage -> now.with(List.of(stage), board.rows()))
                    .min(Comparator.comparingDouble(this::score))
                    .orElseThrow();
            if (!(score(larger) < score(mean))) {
                break;
            }
            left.removeAll(larger.stages());
            mean = larger;
        }
        return mean;
    }

    private double score(Selection selection) {
        return board.score(selection.errors());
    }
}
