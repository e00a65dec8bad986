package org.knime.core.data.meta;

import org.knime.core.data.DataCell;

public interface DataColumnMetaDataCreator<T extends DataColumnMetaData> extends DataColumnMetaDataFramework<T> {
    void update(DataCell cell);

    T create();

    DataColumnMetaDataCreator<T> copy();

    DataColumnMetaDataCreator<T> merge(T other);
}
