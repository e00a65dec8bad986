package org.knime.node.parameters.updates;

public interface EffectPredicateProvider {
    EffectPredicate init(PredicateInitializer i);

    interface PredicateInitializer {
        StringReference getString(Class<? extends ParameterReference<String>> reference);

        interface StringReference {
            EffectPredicate isEqualTo(String value);

            EffectPredicate matchesPattern(String pattern);
        }
    }
}
