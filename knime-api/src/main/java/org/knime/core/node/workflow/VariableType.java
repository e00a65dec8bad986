package org.knime.core.node.workflow;

@SuppressWarnings("UnusedTypeParameter")
public abstract class VariableType<T> {
    VariableType() {}

    public static final class StringArrayType extends VariableType<String[]> {
        public static final StringArrayType INSTANCE = new StringArrayType();

        private StringArrayType() {}
    }
}
