package org.ldnet.knime.node;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSLocation;
import org.knime.filehandling.core.connections.location.FSPathProvider;
import org.knime.filehandling.core.connections.location.FSPathProviderFactory;
import org.knime.filehandling.core.defaultnodesettings.ValidationUtils;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.knime.port.Content;

/** Reads and writes what KNIME's file chooser names, within the rules that a server sets for local files. */
public final class ChosenFiles {
    private static final String DATA_AREA = "knime.workflow.data";
    private static final String SPACE = "knime.space";
    private static final String SPACE_URL = "knime://" + SPACE + "/";
    private static final String TIMEOUT_MILLISECONDS = "10000";

    private interface Access<T> {
        T to(Path file) throws IOException;
    }

    private ChosenFiles() {}

    /** The file that a URL or a path names. A relative path starts in the workflow's data area. */
    public static FileSelection parse(String text) {
        String name = text.strip();
        if (name.startsWith(SPACE_URL)) {
            return new FileSelection(new FSLocation(FSCategory.RELATIVE, SPACE, name.substring(SPACE_URL.length())));
        }
        if (name.contains("://")) {
            return new FileSelection(new FSLocation(FSCategory.CUSTOM_URL, TIMEOUT_MILLISECONDS, name));
        }
        return new FileSelection(
                name.matches("([A-Za-z]:)?[/\\\\].*")
                        ? new FSLocation(FSCategory.LOCAL, name)
                        : new FSLocation(FSCategory.RELATIVE, DATA_AREA, name));
    }

    /** The text for {@link #parse}, and for messages. */
    public static String name(FileSelection file) {
        FSLocation location = file.getFSLocation();
        return (location.getFileSystemSpecifier().equals(Optional.of(SPACE)) ? SPACE_URL : "") + location.getPath();
    }

    /** Makes the checks that need no access to the file. */
    public static void check(FileSelection file) {
        FSLocation location = file.getFSLocation();
        if (location.getPath() == null || location.getPath().isBlank()) {
            throw new BadInputException("No file is chosen. Choose one in the dialog.");
        }
        if (location.getFSCategory() == FSCategory.LOCAL) {
            checkLocalAccess("Choose a file in the workflow's data area or its space.");
        } else if (location.getFSCategory() == FSCategory.CUSTOM_URL) {
            try {
                ValidationUtils.validateCustomURLLocation(location);
            } catch (InvalidSettingsException | IllegalArgumentException e) {
                throw new BadInputException(name(file) + " cannot be used: " + e.getMessage(), e);
            }
        }
    }

    /** Refuses, with this advice, on a server that keeps workflows away from its local files. */
    public static void checkLocalAccess(String advice) {
        try {
            ValidationUtils.validateLocalFsAccess();
        } catch (InvalidSettingsException e) {
            throw new BadInputException(e.getMessage() + " " + advice, e);
        }
    }

    /**
     * The chosen path on this computer's disk, for files that are too large to copy or that belong with their neighbours.
     *
     * @param up how many folders to go up from it
     */
    public static Path onDisk(FileSelection file, int up) {
        check(file);
        FSLocation location = file.getFSLocation();
        boolean local = location.getFSCategory() == FSCategory.LOCAL;
        if (!local && !location.getFileSystemSpecifier().equals(Optional.of(DATA_AREA))) {
            throw new BadInputException(
                    name(file)
                            + " is not on this computer or in the workflow's data area. Copy it there, as with Transfer Files.");
        }
        try {
            String path = location.getPath() + "/..".repeat(up);
            if (local) {
                return Path.of(path).normalize();
            }
            Path area = Workflows.folder()
                    .orElseThrow(() -> new BadInputException("The workflow has no data area yet. Save it."))
                    .resolve("data")
                    .normalize();
            Path inside = area.resolve(path).normalize();
            if (!inside.startsWith(area)) {
                throw new BadInputException(
                        path + " lies outside the workflow's data area. Choose it as a local file.");
            }
            return inside;
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + name(file) + "' cannot be a file's name. Choose another.", e);
        }
    }

    public static <T> T read(FileSelection file, Content.Reader<T> content) {
        return access(file, "read", path -> {
            try (InputStream in = Files.newInputStream(path)) {
                return content.readFrom(in);
            } catch (NoSuchFileException e) {
                throw new BadInputException(name(file) + " does not exist. Choose another file.", e);
            }
        });
    }

    /** The file on disk that a name in a text field stands for. */
    public static Path onDisk(String name) {
        return onDisk(parse(name), 0);
    }

    /** The same for a choice that may be left empty. */
    public static @Nullable Path onDiskIfChosen(FileSelection file) {
        return file.getFSLocation().getPath() == null || name(file).isBlank() ? null : onDisk(file, 0);
    }

    /** Writes the file, and makes missing folders. */
    public static void write(FileSelection file, boolean overwrite, Content.Writer content) {
        FSCategory category = file.getFSLocation().getFSCategory();
        access(file, "written", path -> {
            if (!overwrite && Files.exists(path)) {
                throw new BadInputException(
                        name(file) + " exists. Choose another name, or turn on \"Replace an existing file\".");
            }
            if (category == FSCategory.LOCAL) {
                AtomicFile.write(Path.of(path.toAbsolutePath().toString()), content::writeTo);
                return path;
            }
            if (file.getFSLocation().getFileSystemSpecifier().equals(Optional.of(DATA_AREA))) {
                AtomicFile.write(onDisk(file, 0), content::writeTo);
                return path;
            }
            // A URL has no folders to make.
            Path folder = category == FSCategory.CUSTOM_URL
                    ? null
                    : path.toAbsolutePath().getParent();
            if (folder != null) {
                Files.createDirectories(folder);
            }
            try (OutputStream out = Files.newOutputStream(path)) {
                content.writeTo(out);
            }
            return path;
        });
    }

    private static <T> T access(FileSelection file, String done, Access<T> access) {
        check(file);
        try (FSPathProviderFactory system = FSPathProviderFactory.newFactory(Optional.empty(), file.getFSLocation());
                FSPathProvider provider = system.create(file.getFSLocation())) {
            return access.to(provider.getPath());
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(
                    "%s could not be %s (%s). Check the path and its permissions."
                            .formatted(name(file), done, e.getMessage()),
                    e);
        }
    }
}
