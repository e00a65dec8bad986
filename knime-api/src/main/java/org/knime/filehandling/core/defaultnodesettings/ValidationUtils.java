package org.knime.filehandling.core.defaultnodesettings;

import org.knime.core.node.InvalidSettingsException;
import org.knime.filehandling.core.connections.FSLocation;

public final class ValidationUtils {
    private ValidationUtils() {}

    public static native void validateLocalFsAccess() throws InvalidSettingsException;

    public static native void validateCustomURLLocation(FSLocation location) throws InvalidSettingsException;
}
