package org.knime.core.data;

import org.knime.core.data.meta.DataColumnMetaData;

public final class DataColumnSpecCreator {
    public DataColumnSpecCreator(String name, DataType type) {}

    public native void setProperties(DataColumnProperties properties);

    public native void addMetaData(DataColumnMetaData metaData, boolean overwrite);

    public native DataColumnSpec createSpec();
}
