package org.ldnet.knime.upload;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.inactive.InactiveBranchPortObject;
import org.knime.core.node.workflow.VariableType;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.view.UploadForm;
import org.ldnet.knime.node.InteractiveNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.table.TableWriter;

final class UploadNodeModel extends InteractiveNodeModel<UploadParameters> {
    UploadNodeModel(PortLayout<UploadParameters> ports) {
        super(ports, UploadForm::apply);
    }

    /** With a file nothing is promised, since KNIME may execute new roles without configuring again. */
    @Override
    protected @Nullable PortObjectSpec[] plan(UploadParameters parameters, Ports specs) {
        publishRoles(null);
        boolean hasFile = UploadForm.hasFile(Fields.text(parameters.upload));
        return new @Nullable PortObjectSpec[] {hasFile ? null : InactiveBranchPortObject.INSTANCE.getSpec()};
    }

    @Override
    protected PortObject[] run(UploadParameters parameters, Ports in, ExecutionContext exec) {
        UploadForm form = UploadForm.of(Fields.text(parameters.title), Fields.text(parameters.upload));
        show(form.html());
        UploadForm.Chosen chosen = form.chosen();
        if (chosen == null) {
            return new PortObject[] {InactiveBranchPortObject.INSTANCE};
        }
        publishRoles(chosen.roles());
        return new PortObject[] {TableWriter.write(chosen.table(), exec)};
    }

    /** Spelled as a Learner's settings. Nodes downstream can choose a variable only if it exists before execution. */
    private void publishRoles(@Nullable Roles roles) {
        pushFlowVariableString(
                "sample-column", roles == null ? Choices.NONE : requireNonNullElse(roles.sample(), Choices.NONE));
        pushFlowVariableString("time-column", roles == null || roles.isSteady() ? Choices.NONE : roles.time());
        publishColumns("coordinate-columns", roles, Roles::space);
        publishColumns("input-columns", roles, Roles::inputs);
        publishColumns("output-columns", roles, Roles::outputs);
    }

    private void publishColumns(String name, @Nullable Roles roles, Function<Roles, List<String>> role) {
        String[] columns = roles == null ? new String[0] : role.apply(roles).toArray(String[]::new);
        pushFlowVariable(name, VariableType.StringArrayType.INSTANCE, columns);
    }
}
