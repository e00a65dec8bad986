package org.knime.core.data;

import java.util.Optional;
import org.knime.core.data.meta.DataColumnMetaData;

public final class DataColumnSpec {
    private DataColumnSpec() {}

    public native String getName();

    public native DataType getType();

    public native DataColumnProperties getProperties();

    public native <M extends DataColumnMetaData> Optional<M> getMetaDataOfType(Class<M> type);
}
