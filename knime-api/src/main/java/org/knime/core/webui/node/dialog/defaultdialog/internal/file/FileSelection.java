package org.knime.core.webui.node.dialog.defaultdialog.internal.file;

import org.knime.filehandling.core.connections.FSLocation;

/** This and FSLocation hold their values, since the tests without KNIME read the dialogs' defaults. */
public final class FileSelection {
    private final FSLocation location;

    public FileSelection(FSLocation location) {
        this.location = location;
    }

    public FSLocation getFSLocation() {
        return location;
    }
}
