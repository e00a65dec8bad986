package org.knime.core.node.streamable;

import org.knime.core.node.ExecutionContext;

public abstract class StreamableOperator {
    public abstract void runFinal(PortInput[] inputs, PortOutput[] outputs, ExecutionContext exec) throws Exception;
}
