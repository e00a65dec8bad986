package org.knime.node.parameters.array;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.knime.node.parameters.updates.StateProvider;

@Retention(RetentionPolicy.RUNTIME)
public @interface ArrayWidget {
    String addButtonText();

    String elementTitle();

    @SuppressWarnings("rawtypes")
    Class<? extends StateProvider> elementDefaultValueProvider();
}
