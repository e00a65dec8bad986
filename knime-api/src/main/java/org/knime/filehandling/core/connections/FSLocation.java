package org.knime.filehandling.core.connections;

import java.util.Optional;

public final class FSLocation implements FSLocationSpec {
    private final String path;

    public FSLocation(FSCategory category, String path) {
        this.path = path;
    }

    public FSLocation(FSCategory category, String specifier, String path) {
        this.path = path;
    }

    public String getPath() {
        return path;
    }

    public native FSCategory getFSCategory();

    public Optional<String> getFileSystemSpecifier() {
        return Optional.empty();
    }
}
