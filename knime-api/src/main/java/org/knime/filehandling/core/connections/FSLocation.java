package org.knime.filehandling.core.connections;

import java.util.Optional;

public final class FSLocation implements FSLocationSpec {
    private final FSCategory category;
    private final String specifier;
    private final String path;

    public FSLocation(FSCategory category, String specifier, String path) {
        this.category = category;
        this.specifier = specifier;
        this.path = path;
    }

    public String getPath() {
        return path;
    }

    public FSCategory getFSCategory() {
        return category;
    }

    public Optional<String> getFileSystemSpecifier() {
        return Optional.ofNullable(specifier);
    }
}
