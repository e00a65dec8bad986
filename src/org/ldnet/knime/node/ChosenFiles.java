package org.ldnet.knime.node;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.util.FileUtil;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.defaultnodesettings.ValidationUtils;
import org.ldnet.engine.data.BadInputException;

/** Which of the files that a user names are on this computer's disk, and whether a server allows them. */
public final class ChosenFiles {
    private ChosenFiles() {}

    /** Refuses, with this advice, on a server that keeps workflows away from its local files. */
    public static void checkLocalAccess(String advice) {
        try {
            ValidationUtils.validateLocalFsAccess();
        } catch (InvalidSettingsException e) {
            throw new BadInputException(e.getMessage() + " " + advice, e);
        }
    }

    static void check(FileLocation location) {
        if (location.category() == FSCategory.LOCAL || hasScheme(location, "file:")) {
            checkLocalAccess("Choose a file in the workflow's data area or its space.");
        } else if (location.inDataArea()) {
            inDataArea(location);
        }
    }

    /** The file on disk that a name in a text field stands for. */
    public static Path onDisk(String name) {
        FileLocation location = FileLocation.parse(name);
        check(location);
        try {
            return onDisk(location)
                    .orElseThrow(
                            () -> new BadInputException(
                                    name
                                            + " is not on this computer or in the workflow's data area. Copy it there, as with Transfer Files."));
        } catch (IOException e) {
            throw new BadInputException("%s cannot be used: %s".formatted(name, e.getMessage()), e);
        }
    }

    /** Empty if only one of KNIME's file systems can reach it. */
    static Optional<Path> onDisk(FileLocation location) throws IOException {
        if (location.category() == FSCategory.LOCAL) {
            return Optional.of(path(location.path()));
        }
        if (location.inDataArea()) {
            return Optional.of(Workflows.folder()
                    .orElseThrow(() -> new BadInputException("The workflow has no data area yet. Save it."))
                    .resolve("data")
                    .resolve(inDataArea(location))
                    .normalize());
        }
        if (hasScheme(location, "file:") || hasScheme(location, "knime:")) {
            try {
                return resolve(new URI(location.path().replace(" ", "%20")));
            } catch (URISyntaxException | IllegalArgumentException e) {
                throw new IOException(e.getMessage(), e);
            }
        }
        return Optional.empty();
    }

    /** Where a file of the workflow's space is if that space is on this computer, so that it need not be copied. */
    static Optional<Path> inLocalSpace(FileLocation location) {
        if (location.category() != FSCategory.RELATIVE || location.path().startsWith("/")) {
            return Optional.empty();
        }
        try {
            return resolve(new URI("knime", location.specifier(), "/" + location.path(), null))
                    .map(Path::normalize)
                    .filter(Files::exists);
        } catch (IOException | URISyntaxException elsewhere) {
            return Optional.empty();
        }
    }

    private static Optional<Path> resolve(URI url) throws IOException, URISyntaxException {
        return Optional.ofNullable(FileUtil.resolveToPath(url.toURL()));
    }

    /** The path from the data area, which is the root of that file system. */
    private static Path inDataArea(FileLocation location) {
        Path path = path(location.path().replaceFirst("^/+", ""));
        if (path.getRoot() != null || path.startsWith("..")) {
            throw new BadInputException(
                    location.path() + " lies outside the workflow's data area. Choose it as a local file.");
        }
        return path;
    }

    private static Path path(String name) {
        try {
            return Path.of(name).normalize();
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + name + "' cannot be a file's name. Choose another.", e);
        }
    }

    private static boolean hasScheme(FileLocation location, String scheme) {
        return location.category() == FSCategory.CUSTOM_URL
                && location.path().regionMatches(true, 0, scheme, 0, scheme.length());
    }
}
