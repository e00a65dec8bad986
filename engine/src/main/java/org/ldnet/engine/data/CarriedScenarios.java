package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** For the engine's own use: scenarios with other inputs than their tables gave, for a prediction that goes on. */
public final class CarriedScenarios {
    private CarriedScenarios() {}

    /** The same samples and warnings. */
    public static Scenarios map(Scenarios all, UnaryOperator<Scenario> change) {
        return new Scenarios(all.encoding(), all.list().stream().map(change).toList(), all.warnings());
    }

    /** A scenario with all its inputs that have times replaced, by number. */
    public static Scenario with(Scenario scenario, Map<Integer, Signal> timed, Windows windows) {
        List<Signal> signals = new ArrayList<>(scenario.signals());
        timed.forEach(signals::set);
        return new Scenario(
                scenario.id(), scenario.origin(), scenario.start(), scenario.end(), signals, timed, windows);
    }
}
