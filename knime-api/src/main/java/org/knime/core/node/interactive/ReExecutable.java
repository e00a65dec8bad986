package org.knime.core.node.interactive;

public interface ReExecutable<D> {
    void preReExecute(D data, boolean isNewDefault);
}
