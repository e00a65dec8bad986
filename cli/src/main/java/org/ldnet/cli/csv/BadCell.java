package org.ldnet.cli.csv;

/** Why a cell cannot be read, and what to do. The table adds the file, line, column and value. */
final class BadCell extends Exception {
    private static final long serialVersionUID = 1L;

    BadCell(String causeAndFix) {
        super(causeAndFix, null, false, false);
    }
}
