package org.ldnet.engine.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * One record of a file.
 *
 * @param number the line of the file on which it starts, from 1
 * @param cells without the spaces around them
 */
public record Line(long number, String[] cells) {

    String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    /** A comment or a code fence. A full row is data, since a sample may be called #1. */
    boolean isRemark(int columns) {
        return (cell(0).startsWith("#") || cell(0).startsWith("```")) && (cells.length != columns || width() == 1);
    }

    /** Whether no two filled cells are the same. */
    boolean isDistinct() {
        List<String> filled =
                Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toList();
        return Set.copyOf(filled).size() == filled.size();
    }

    int firstFilled() {
        int column = 0;
        while (column < cells.length && cells[column].isEmpty()) {
            column++;
        }
        return column;
    }
}
