package org.ldnet.engine.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;

/** A question for a model. Immutable. */
public interface Analysis {

    /**
     * Checks the question and the tables' columns without reading a row, and gives the columns of {@link Answer#tables}.
     *
     * @throws BadInputException if the question cannot be asked of such a model
     */
    List<Schema> check(Encoding encoding, Schema data, @Nullable Schema inputs);

    /** The columns of {@link Answer#values}, which are known before any row is read. */
    Schema values(Encoding encoding);

    /**
     * Answers it, with all processors. The result does not depend on their number or on the order of rows. Interrupting the
     * calling thread ends the work with an exception.
     */
    Answer run(Model model, Table data, @Nullable Table inputs);
}
