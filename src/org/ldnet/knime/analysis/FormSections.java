package org.ldnet.knime.analysis;

import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Section;
import org.ldnet.knime.parameters.Sections;

/** The sections of the dialogs that are forms, in their order. */
interface FormSections {
    interface Notice {}

    @Section(title = "False alarms")
    @After(Notice.class)
    interface Alarms {}

    @Section(title = "Runs")
    @After(Alarms.class)
    interface Runs {}

    @Section(title = "Sensors")
    @After(Runs.class)
    interface Sensors {}

    @Section(title = "Unknown inputs")
    @After(Sensors.class)
    interface Unknown {}

    @Section(title = "Inputs to vary")
    @After(Unknown.class)
    interface Varied {}

    @Section(title = "Uncertain inputs")
    @After(Varied.class)
    interface Uncertain {}

    @Section(title = "Goal")
    @After(Uncertain.class)
    interface Goal {
        @HorizontalLayout
        interface Choice {}

        @HorizontalLayout
        @After(Goal.Choice.class)
        interface Summary {}
    }

    @Section(title = "Quantity")
    @After(Goal.class)
    interface Quantity {
        @HorizontalLayout
        interface Choice {}

        @After(Quantity.Choice.class)
        interface Risk {}
    }

    @Section(title = "Limits")
    @After(Quantity.class)
    interface Limits {}

    @Section(title = "Regions")
    @After(Limits.class)
    interface Places {}

    @Section(title = "Options")
    @After(Places.class)
    @Before(Sections.Dates.class)
    interface Options {}
}
