package org.ldnet.knime.analysis;

import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Monitor;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;

@LoadDefaultsForAbsentFields
final class MonitorParameters implements Question {
    @Persistor(FalseAlarmFields.Stored.class)
    FalseAlarmFields falseAlarm = new FalseAlarmFields();

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(FormSections.Options.class)
    String units = "";

    DateParameters dates = new DateParameters();

    @Override
    public Analysis analysis(MoreTables more) {
        return new Monitor(falseAlarm.text(), more.find(0, "the start state"));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }

    @Override
    public String units() {
        return Fields.text(units);
    }
}
