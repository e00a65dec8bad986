package org.knime.node.parameters.updates;

public interface EffectPredicate {
    default EffectPredicate or(EffectPredicate other) {
        return null;
    }
}
