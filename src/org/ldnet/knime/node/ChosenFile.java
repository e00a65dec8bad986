package org.ldnet.knime.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.util.FileUtil;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSConnection;
import org.knime.filehandling.core.connections.location.FSPathProvider;
import org.knime.filehandling.core.connections.location.FSPathProviderFactory;
import org.knime.filehandling.core.defaultnodesettings.ValidationUtils;
import org.knime.filehandling.core.port.FileSystemPortObject;
import org.knime.filehandling.core.port.FileSystemPortObjectSpec;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Upload;
import org.ldnet.engine.io.LocalCopy;
import org.ldnet.knime.port.Content;

/** Reads and writes what one of the {@link FileFields} names, within the rules that a server sets for local files. */
public final class ChosenFile {
    /** For the end of a node's inputs. */
    public static final Port PORT = Port.of(
                    FileSystemPortObject.class,
                    "File system",
                    "A connection, such as to SSH or S3. The node's paths are then on that system.")
            .dynamic(Port.Presence.ON_DEMAND);

    private final FileLocation location;
    private final @Nullable FileSystemPortObjectSpec port;

    private interface Access<T> {
        T to(Path file) throws IOException;
    }

    /** Something that is done with a file. */
    @FunctionalInterface
    public interface Step {
        void apply(Path file) throws IOException;
    }

    private ChosenFile(FileLocation location, @Nullable FileSystemPortObjectSpec port) {
        this.location = port == null || location.category() == FSCategory.CUSTOM_URL
                ? location
                : new FileLocation(FSCategory.CONNECTED, null, location.path());
        this.port = port;
    }

    /** If the node has the {@link #PORT}, anything but a URL is a path on that system. */
    public static ChosenFile of(Object field, Ports in) {
        FileSystemPortObject executed = in.first(FileSystemPortObject.class);
        return new ChosenFile(
                FileFields.location(field),
                executed == null ? in.first(FileSystemPortObjectSpec.class) : executed.getSpec());
    }

    public boolean isChosen() {
        return !location.path().isBlank();
    }

    public String name() {
        return location.name();
    }

    /** Whether the file is behind a connector that has not been executed. */
    public boolean awaitsConnection() {
        return location.category() == FSCategory.CONNECTED && connection().isEmpty();
    }

    private Optional<FSConnection> connection() {
        return port == null ? Optional.empty() : port.getFileSystemConnection();
    }

    /** Makes the checks that need no access to the file. */
    public void check() {
        if (!isChosen()) {
            throw new BadInputException("No file is chosen. Choose one in the dialog.");
        }
        if (location.category() == FSCategory.CONNECTED && port == null) {
            throw new BadInputException(
                    name()
                            + " is on a connected file system. Add the File system port and connect it, or choose another file.");
        }
        if (location.category() == FSCategory.CUSTOM_URL) {
            try {
                ValidationUtils.validateCustomURLLocation(location.toKnime());
            } catch (InvalidSettingsException | IllegalArgumentException e) {
                throw new BadInputException(name() + " cannot be used: " + e.getMessage(), e);
            }
        }
        ChosenFiles.check(location);
    }

    /** The same for a choice that may be left empty. */
    public void checkIfChosen() {
        if (isChosen()) {
            check();
        }
    }

    public <T> T read(Content.Reader<T> content) {
        return access(location, "read", path -> {
            try (InputStream in = Files.newInputStream(path)) {
                return content.readFrom(in);
            } catch (NoSuchFileException e) {
                throw new BadInputException(name() + " does not exist. Choose another file.", e);
            }
        });
    }

    /**
     * Hands over the file or folder on this computer's disk. One from elsewhere is copied, and lasts only for the call.
     *
     * @param up how many folders to go up from the chosen path
     * @param use also gets what puts the original's paths into a message
     */
    public <T> T onDisk(int up, ExecutionMonitor exec, BiFunction<Path, UnaryOperator<String>, T> use) {
        FileLocation wanted =
                new FileLocation(location.category(), location.specifier(), location.path() + "/..".repeat(up));
        return access(wanted, "read", path -> {
            if (isOnDisk(path)) {
                return use.apply(path, UnaryOperator.identity());
            }
            if (!Files.exists(path.toAbsolutePath().normalize())) {
                throw new BadInputException(name() + " does not exist. Check the path.");
            }
            Optional<Path> near = ChosenFiles.inLocalSpace(wanted);
            if (near.isPresent()) {
                return use.apply(near.get(), UnaryOperator.identity());
            }
            LocalCopy copy = new LocalCopy(path, temporaryFolder(), ProgressBar.reading(exec));
            try (copy) {
                return use.apply(copy.path(), copy::restorePaths);
            } catch (BadInputException e) {
                throw new BadInputException(copy.restorePaths(String.valueOf(e.getMessage())), e);
            }
        });
    }

    /** The same for a choice that may be left empty, which gives null. */
    public <T> T onDiskIfChosen(ExecutionMonitor exec, Function<@Nullable Path, T> use) {
        return isChosen() ? onDisk(0, exec, (path, restore) -> use.apply(path)) : use.apply(null);
    }

    /** Writes the file whole or not at all, and makes missing folders. */
    public void write(boolean overwrite, ExecutionMonitor exec, Content.Writer content) {
        access(location, "written", path -> {
            if (!overwrite && Files.exists(path)) {
                throw new BadInputException(
                        name() + " exists. Choose another name, or turn on \"Replace an existing file\".");
            }
            if (isRemoteUrl(path)) {
                put(path, content);
            } else if (Files.isDirectory(path)) {
                throw new BadInputException(name() + " is a folder. Give the name of a file to write.");
            } else {
                publish(path, exec, draft -> AtomicFile.write(draft, content::writeTo));
            }
            return path;
        });
    }

    /**
     * Writes the file and others beside it, all or none.
     *
     * @param check is shown the place, which may be on any file system, before the work
     * @param write gets a path on this computer, where it must itself write all or nothing
     */
    public void writeSeries(ExecutionMonitor exec, Step check, Step write) {
        access(location, "written", path -> {
            if (isRemoteUrl(path)) {
                throw new BadInputException(name()
                        + " is a URL, which takes no folder. Add the File system port, or choose another place.");
            }
            check.apply(path);
            publish(path, exec, write);
            return path;
        });
    }

    /** Makes the check of {@link #writeSeries} alone, ahead of work that would be lost. */
    public void checkPlace(Step check) {
        access(location, "written", path -> {
            check.apply(path);
            return path;
        });
    }

    private static void publish(Path file, ExecutionMonitor exec, Step write) throws IOException {
        if (isOnDisk(file)) {
            write.apply(file);
            return;
        }
        Path target = file.toAbsolutePath().normalize();
        String name = String.valueOf(target.getFileName());
        try (Upload upload = new Upload(temporaryFolder())) {
            write.apply(upload.draft(name));
            upload.publish(requireNonNull(target.getParent()), name, () -> Cancellation.check(exec));
        }
    }

    /** A URL cannot be renamed, so the most that can be done is to send only a complete file. */
    private static void put(Path url, Content.Writer content) throws IOException {
        try (Upload upload = new Upload(temporaryFolder())) {
            Path draft = upload.draft("file");
            AtomicFile.write(draft, content::writeTo);
            try (OutputStream out = Files.newOutputStream(url)) {
                Files.copy(draft, out);
            }
        }
    }

    private boolean isRemoteUrl(Path path) {
        return location.category() == FSCategory.CUSTOM_URL && !isOnDisk(path);
    }

    private static boolean isOnDisk(Path path) {
        return path.getFileSystem().equals(Path.of("").getFileSystem());
    }

    private static Path temporaryFolder() throws IOException {
        return FileUtil.createTempDir("ldnet").toPath();
    }

    private <T> T access(FileLocation wanted, String done, Access<T> access) {
        check();
        if (awaitsConnection()) {
            throw new BadInputException("The file system is not connected. Reset its connector, and execute it again.");
        }
        try {
            Optional<Path> local = ChosenFiles.onDisk(wanted);
            if (local.isPresent()) {
                return access.to(local.get());
            }
            try (FSPathProviderFactory system = open(wanted);
                    FSPathProvider provider = system.create(wanted.toKnime())) {
                return access.to(provider.getPath());
            }
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw new BadInputException(
                    "%s could not be %s (%s). Check the path and its permissions."
                            .formatted(name(), done, e.getMessage()),
                    e);
        }
    }

    private FSPathProviderFactory open(FileLocation wanted) {
        try {
            return FSPathProviderFactory.newFactory(connection(), wanted.toKnime());
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new BadInputException(
                    "The file system of %s cannot be opened (%s). Log in to it, or choose another file."
                            .formatted(name(), e.getMessage()),
                    e);
        }
    }
}
