package org.knime.node.parameters.widget.choices;

import java.util.List;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.NodeParametersInput;

public interface ColumnChoicesProvider extends ChoicesStateProvider<TypedStringChoice> {
    @Override
    default void init(StateProviderInitializer initializer) {}

    @Override
    default List<TypedStringChoice> computeState(NodeParametersInput input) {
        return null;
    }

    default List<DataColumnSpec> columnChoices(NodeParametersInput input) {
        return null;
    }
}
