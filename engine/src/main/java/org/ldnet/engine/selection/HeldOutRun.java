package org.ldnet.engine.selection;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * A held-out sample, and its prediction by the members that have not seen it.
 *
 * @param predicted {@code [output][row]}
 */
record HeldOutRun(HeldOut part, Sample sample, double[][] predicted) {
    /** Those of all parts in turn, each predicted after a change to its inputs. */
    static List<HeldOutRun> of(List<HeldOut> parts, UnaryOperator<Sample> change, Workers workers) {
        HeldOutRun[] runs = parts.stream()
                .flatMap(part ->
                        part.fold().heldOut().stream().map(sample -> new HeldOutRun(part, sample, new double[0][])))
                .toArray(HeldOutRun[]::new);
        workers.run(runs.length, (i, worker) -> {
            HeldOutRun run = runs[i];
            runs[i] = new HeldOutRun(run.part, run.sample, run.part.predict(change.apply(run.sample)));
        });
        return List.of(runs);
    }

    int firstScoredRow() {
        return part.firstScoredRow(sample);
    }
}
