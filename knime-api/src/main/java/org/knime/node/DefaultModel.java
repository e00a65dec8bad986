package org.knime.node;

import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.node.parameters.NodeParameters;

public abstract class DefaultModel {
    private DefaultModel() {}

    public interface RequireModelParameters {
        RequireConfigureOrRearrangeColumns parametersClass(Class<? extends NodeParameters> type);

        default RequireConfigureOrRearrangeColumns withoutParameters() {
            return null;
        }
    }

    public interface RequireConfigureOrRearrangeColumns {
        RequireExecute configure(ConfigureOrRearrangerConsumer<ConfigureInput, ConfigureOutput> configure);
    }

    public interface ConfigureOrRearrangerConsumer<I, O> {
        void accept(I input, O output) throws InvalidSettingsException;
    }

    public interface ConfigureInput {
        @SuppressWarnings("TypeParameterUnusedInFormals")
        <S extends NodeParameters> S getParameters();
    }

    public interface ConfigureOutput {}

    public interface RequireExecute {
        DefaultModel execute(ExecuteConsumer execute);
    }

    public interface ExecuteInput {}

    public interface ExecuteOutput {}

    public interface ExecuteConsumer {
        void accept(ExecuteInput input, ExecuteOutput output) throws CanceledExecutionException, KNIMEException;
    }
}
