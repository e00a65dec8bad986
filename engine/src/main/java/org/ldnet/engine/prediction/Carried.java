package org.ldnet.engine.prediction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Past;
import org.ldnet.engine.model.Model;

/**
 * What one prediction hands to the next for one sample: a checkpoint from before the last runs, and all inputs and
 * readings since. Every run simulates from the checkpoint, so those runs can be repeated, corrected or made in any order.
 *
 * @param from the time of the checkpoint, and the first that can be predicted
 * @param state null where the inputs alone give it: at an unobserved start, and for a model with windows
 * @param filter what the filter of readings knew at that time, and the later readings; empty if there were none
 * @param monitor what a monitor of readings knows; empty if there was none
 * @param spans those of the last runs, in the order in which they were first made; none in a state of version 1 or 2
 */
record Carried(
        Past past, double from, Model.@Nullable State state, double[] filter, double[] monitor, List<Span> spans) {
    /** The first and last time that a run predicted. */
    record Span(double first, double last) {
        /** Whether another run reaches as far. One of a single time may stand for any stretch before it. */
        boolean endsWithin(Span other) {
            return !equals(other) && other.last >= last && (other.first <= last || other.first == other.last);
        }
    }

    Carried withMonitor(double[] memory) {
        return new Carried(past, from, state, filter, memory, spans);
    }

    /** How far the latest run got. */
    double reached() {
        return spans.isEmpty() ? from : spans.get(spans.size() - 1).last();
    }
}
