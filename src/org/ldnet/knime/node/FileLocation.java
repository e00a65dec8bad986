package org.ldnet.knime.node;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSLocation;

/**
 * A path in one of KNIME's file systems, with its forms as text and in a saved workflow.
 *
 * @param specifier which system of its category, or a URL's timeout
 */
record FileLocation(FSCategory category, @Nullable String specifier, String path) {
    private static final String DATA_AREA = "knime.workflow.data";
    private static final String DATA_AREA_URL = "knime://" + DATA_AREA + "/";
    private static final String SPACE = "knime.space";
    private static final String SPACE_URL = "knime://" + SPACE + "/";
    private static final String TIMEOUT_MILLISECONDS = "10000";

    /** How KNIME prints a path variable. */
    private static final Pattern IN_FULL = Pattern.compile(
            "\\((?:LOCAL|(RELATIVE|MOUNTPOINT|HUB_SPACE|CUSTOM_URL|CONNECTED), (.*?)), (.*)\\)", Pattern.DOTALL);

    private static final String PRESENT = "location_present";
    private static final String CATEGORY = "file_system_type";
    private static final String SPECIFIER = "file_system_specifier";
    private static final String PATH = "path";

    static FileLocation of(FSLocation location) {
        return location.getPath() == null
                ? parse("")
                : new FileLocation(
                        location.getFSCategory(),
                        location.getFileSystemSpecifier().orElse(null),
                        location.getPath());
    }

    /** What a URL or a path names. A relative path starts in the workflow's data area. */
    static FileLocation parse(String text) {
        String name = text.strip();
        Matcher full = IN_FULL.matcher(name);
        if (full.matches()) {
            return new FileLocation(
                    FSCategory.valueOf(Objects.requireNonNullElse(full.group(1), "LOCAL")),
                    full.group(2),
                    full.group(3));
        }
        if (name.startsWith(SPACE_URL)) {
            return new FileLocation(FSCategory.RELATIVE, SPACE, name.substring(SPACE_URL.length()));
        }
        if (name.startsWith(DATA_AREA_URL)) {
            return new FileLocation(FSCategory.RELATIVE, DATA_AREA, name.substring(DATA_AREA_URL.length()));
        }
        if (name.contains("://")) {
            return new FileLocation(FSCategory.CUSTOM_URL, TIMEOUT_MILLISECONDS, name);
        }
        return name.matches("([A-Za-z]:)?[/\\\\].*")
                ? new FileLocation(FSCategory.LOCAL, null, name)
                : new FileLocation(FSCategory.RELATIVE, DATA_AREA, name);
    }

    static FileLocation load(NodeSettingsRO settings) throws InvalidSettingsException {
        if (!settings.getBoolean(PRESENT, true)) {
            return parse("");
        }
        String category = settings.getString(CATEGORY, "");
        return new FileLocation(
                Arrays.stream(FSCategory.values())
                        .filter(known -> known.name().equals(category))
                        .findAny()
                        .orElseThrow(() -> new InvalidSettingsException(
                                "'%s' is no kind of file system. Choose the file again.".formatted(category))),
                settings.getString(SPECIFIER, null),
                Objects.requireNonNullElse(settings.getString(PATH, ""), ""));
    }

    void save(NodeSettingsWO settings) {
        settings.addBoolean(PRESENT, true);
        settings.addString(CATEGORY, category.name());
        if (specifier != null) {
            settings.addString(SPECIFIER, specifier);
        }
        settings.addString(PATH, path);
    }

    FSLocation toKnime() {
        return new FSLocation(category, specifier, path);
    }

    boolean inDataArea() {
        return category == FSCategory.RELATIVE && DATA_AREA.equals(specifier);
    }

    /** For messages. */
    String name() {
        return (SPACE.equals(specifier) ? SPACE_URL : "") + path;
    }

    /** What {@link #parse} turns back into this: the name if that says all. */
    String text() {
        if (path.isEmpty()) {
            return "";
        }
        if (parse(name()).equals(this)) {
            return name();
        }
        return "(%s, %s)"
                .formatted(category == FSCategory.LOCAL ? category.name() : category.name() + ", " + specifier, path);
    }
}
