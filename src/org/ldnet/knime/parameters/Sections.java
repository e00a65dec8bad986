package org.ldnet.knime.parameters;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections of the dialogs that train or ask a question, in their order. KNIME leaves out those that a dialog does not use. */
public interface Sections {
    @Section(title = "Question")
    interface Question {}

    @Section(title = "Columns")
    @After(Question.class)
    interface Columns {}

    @Section(title = "Dates in text")
    @Advanced
    @After(Columns.class)
    interface Dates {}

    @Section(title = "Records and signals")
    @Advanced
    @After(Dates.class)
    interface Records {}

    @Section(title = "Search")
    @After(Records.class)
    interface Search {}

    @Section(title = "Ranges (LOW..HIGH, or one value)")
    @Advanced
    @After(Search.class)
    interface Ranges {}

    @Section(title = "Successive halving")
    @Advanced
    @After(Ranges.class)
    interface Halving {}

    @Section(title = "Journal and Spark")
    @Advanced
    @After(Halving.class)
    interface Cluster {}

    @Section(title = "Training")
    @After(Cluster.class)
    interface Training {}

    @Section(title = "Network")
    @Advanced
    @After(Training.class)
    interface Network {}

    @Section(title = "Time stepping")
    @Advanced
    @After(Network.class)
    interface Time {}

    @Section(title = "Fitting")
    @Advanced
    @After(Time.class)
    interface Fitting {}

    @Section(title = "Physical constraints")
    @Advanced
    @After(Fitting.class)
    interface Physics {}
}
