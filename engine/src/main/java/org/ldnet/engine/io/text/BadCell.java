package org.ldnet.engine.io.text;

import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

/** Why a cell cannot be read, and what to do. */
public final class BadCell extends Exception {
    private static final long serialVersionUID = 1L;

    public BadCell(String causeAndFix) {
        super(causeAndFix, null, false, false);
    }

    public BadInputException at(String place, String column, String cell) {
        return new BadInputException(
                "%s: column '%s' holds '%s', %s".formatted(place, column, Text.brief(cell), getMessage()), this);
    }
}
