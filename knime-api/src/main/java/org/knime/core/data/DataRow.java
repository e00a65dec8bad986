package org.knime.core.data;

public interface DataRow {
    int getNumCells();

    RowKey getKey();

    DataCell getCell(int index);
}
