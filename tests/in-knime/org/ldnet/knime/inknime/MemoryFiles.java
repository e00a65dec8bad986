package org.ldnet.knime.inknime;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.knime.filehandling.core.connections.DefaultFSLocationSpec;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSFileSystem;
import org.knime.filehandling.core.connections.base.BaseFSConnection;
import org.knime.filehandling.core.connections.base.BaseFileSystem;
import org.knime.filehandling.core.connections.base.BaseFileSystemProvider;
import org.knime.filehandling.core.connections.base.UnixStylePath;
import org.knime.filehandling.core.connections.base.attributes.BaseFileAttributes;

/**
 * A file system in memory, on the classes that KNIME's remote ones extend. Like those it caches attributes, and moves by
 * copying. It cannot seek.
 */
final class MemoryFiles extends BaseFSConnection {
    private static final long CACHE_MILLISECONDS = 60_000;

    final Map<String, byte[]> files = new ConcurrentSkipListMap<>();
    final Set<String> folders = ConcurrentHashMap.newKeySet();
    final Set<String> read = ConcurrentHashMap.newKeySet();

    /** Says which writes break off halfway. */
    volatile Predicate<String> breaks = name -> false;

    private final Store store = new Store();

    MemoryFiles() {
        folders.addAll(List.of("/", "/home"));
    }

    @Override
    public FSFileSystem<?> getFileSystem() {
        return store;
    }

    void put(String name, byte[] content) throws IOException {
        Path file = store.getPath(name);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
    }

    private static final class Name extends UnixStylePath {
        Name(FSFileSystem<?> system, String first, String... more) {
            super(system, first, more);
        }
    }

    private final class Store extends BaseFileSystem<Name> {
        Store() {
            // KNIME knows only the kinds of system that are registered.
            super(
                    new Provider(),
                    CACHE_MILLISECONDS,
                    "/home",
                    new DefaultFSLocationSpec(FSCategory.CONNECTED, "local"));
        }

        @Override
        protected void prepareClose() {}

        @Override
        public Name getPath(String first, String... more) {
            return new Name(this, first, more);
        }

        @Override
        public String getSeparator() {
            return "/";
        }

        @Override
        public Iterable<Path> getRootDirectories() {
            return List.of(getPath("/"));
        }
    }

    private final class Provider extends BaseFileSystemProvider<Name, Store> {
        @Override
        protected SeekableByteChannel newByteChannelInternal(
                Name path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
            throw new IOException("no seeking");
        }

        @Override
        protected void copyInternal(Name source, Name target, CopyOption... options) throws IOException {
            write(target.toString(), files.get(source.toString()));
        }

        private void write(String name, byte[] content) throws IOException {
            if (breaks.test(name)) {
                files.put(name, Arrays.copyOf(content, content.length / 2));
                throw new IOException("the connection broke");
            }
            files.put(name, content);
        }

        @Override
        protected InputStream newInputStreamInternal(Name path, OpenOption... options) {
            read.add(path.toString());
            return new ByteArrayInputStream(files.get(path.toString()));
        }

        @Override
        protected OutputStream newOutputStreamInternal(Name path, OpenOption... options) {
            return new ByteArrayOutputStream() {
                @Override
                public void close() throws IOException {
                    Provider.this.write(path.toString(), toByteArray());
                }
            };
        }

        @Override
        protected Iterator<Name> createPathIterator(Name folder, DirectoryStream.Filter<? super Path> filter) {
            return Stream.concat(files.keySet().stream(), folders.stream())
                    .map(name -> store.getPath(name))
                    .filter(path -> folder.equals(path.getParent()))
                    .toList()
                    .iterator();
        }

        @Override
        protected void createDirectoryInternal(Name folder, FileAttribute<?>... attributes) {
            folders.add(folder.toString());
        }

        @Override
        protected BaseFileAttributes fetchAttributesInternal(Name path, Class<?> type) throws IOException {
            byte[] content = files.get(path.toString());
            if (content == null && !folders.contains(path.toString())) {
                throw new NoSuchFileException(path.toString());
            }
            FileTime time = FileTime.fromMillis(0);
            return new BaseFileAttributes(
                    content != null, path, time, time, time, content == null ? 0 : content.length, false, false, null);
        }

        @Override
        protected void checkAccessInternal(Name path, AccessMode... modes) {}

        @Override
        protected void deleteInternal(Name path) {
            files.remove(path.toString());
            folders.remove(path.toString());
        }
    }
}
