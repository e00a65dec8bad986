package org.ldnet.engine.io.text;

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

    int firstFilled() {
        int column = 0;
        while (column < cells.length && cells[column].isEmpty()) {
            column++;
        }
        return column;
    }
}
