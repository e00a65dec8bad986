package org.ldnet.engine.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.simulation.Place;

/** The HDF5 files that are open while one solver's file is looked through. */
public final class Hdf5Files implements AutoCloseable {
    private static final int MOST_OPEN = 64;

    private final Map<Path, Hdf5Node> roots = new HashMap<>();
    private final Map<Path, SeekableByteChannel> channels = new HashMap<>();

    /** How many links are being followed, one through the other. */
    int following;

    public Hdf5Node root(Path path) {
        return roots.computeIfAbsent(path, this::open);
    }

    private Hdf5Node open(Path path) {
        Place start = new Place(InputFile.open(path), 0, 0);
        if (path.toString().endsWith(".gz")) {
            throw start.refuse("HDF5 is not read from inside gzip", "Unpack the file.");
        }
        try {
            SeekableByteChannel channel = Files.newByteChannel(path);
            channels.put(path, channel);
            // This channel cannot be mapped. A mapped file would stay locked on Windows.
            return new Hdf5Node(
                    this,
                    start,
                    Hdf5Node.guarded(start, () -> new HdfFile(new FileChannelFromSeekableByteChannel(channel))));
        } catch (IOException e) {
            throw InputFile.unreadable(path.toString(), e);
        }
    }

    /** Closes the files if they are many, as when each time has its own. Their nodes must not be in use. */
    public void trim() {
        if (channels.size() > MOST_OPEN) {
            close();
        }
    }

    @Override
    public void close() {
        channels.values().forEach(IOUtils::closeQuietly);
        channels.clear();
        roots.clear();
    }
}
