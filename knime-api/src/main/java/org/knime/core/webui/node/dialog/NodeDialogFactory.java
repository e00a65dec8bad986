package org.knime.core.webui.node.dialog;

public interface NodeDialogFactory {
    default boolean hasNodeDialog() {
        return true;
    }

    NodeDialog createNodeDialog();
}
