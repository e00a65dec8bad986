package org.ldnet.engine.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.links.ExternalLink;
import io.jhdf.links.SoftLink;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.ListedFile;
import org.ldnet.engine.io.simulation.Place;

/** A group or a dataset of an open HDF5 file. Links are followed here, since jHDF would follow them anywhere. */
public final class Hdf5Node {
    private static final int MOST_LINKS = 16;
    private static final int LONGEST_ATTRIBUTE = 1024;

    private final Hdf5Files files;
    private final Place place;
    private final Node node;
    private final Map<String, Hdf5Node> children = new HashMap<>();
    private @Nullable StoredArray array;

    Hdf5Node(Hdf5Files files, Place place, Node node) {
        this.files = files;
        this.place = place;
        this.node = node;
    }

    /** Turns jHDF's failures into bad input. It trusts the sizes and addresses in a header, hence the two errors. */
    static <T> T guarded(Place place, Supplier<T> call) {
        try {
            return call.get();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            UnsupportedHdfException feature = ExceptionUtils.throwableOfType(e, UnsupportedHdfException.class);
            if (feature == null) {
                throw place.damaged(
                        "the HDF5 structure cannot be read (%s)".formatted(Text.brief(String.valueOf(e.getMessage()))));
            }
            String cause = String.valueOf(feature.getMessage());
            if (cause.contains("Virtual") || cause.contains("External")) {
                throw place.refuse(
                        "HDF5's %s, whose numbers lie in other files, are not read"
                                .formatted(cause.contains("Virtual") ? "virtual datasets" : "external datasets"),
                        "Save the data in one file, without external partitions or time steps.");
            }
            throw place.refuse(
                    "a feature of HDF5 is not read (%s)".formatted(cause),
                    "Save the file with HDF5's default settings (libver).");
        }
    }

    public Place place() {
        return place;
    }

    private Map<String, Node> entries() {
        return node instanceof Group group ? guarded(place, group::getChildren) : Map.of();
    }

    public List<String> names() {
        return List.copyOf(entries().keySet());
    }

    /** The other files that this group's own links lead to. */
    public List<Path> linkedFiles() {
        return entries().values().stream()
                .filter(ExternalLink.class::isInstance)
                .map(link -> linkedFile((ExternalLink) link))
                .toList();
    }

    private Path linkedFile(ExternalLink link) {
        return ListedFile.resolve(place.file().path(), StringUtils.substringBeforeLast(link.getTargetPath(), ":"));
    }

    /** What a path of names with slashes between them leads to. */
    public Optional<Hdf5Node> find(String path) {
        Optional<Hdf5Node> found =
                Optional.of(path.startsWith("/") ? files.root(place.file().path()) : this);
        for (String name : StringUtils.split(path, '/')) {
            found = name.equals(".") ? found : found.flatMap(group -> group.child(name));
        }
        return found;
    }

    public Hdf5Node get(String path) {
        return find(path)
                .orElseThrow(() -> place.damaged(
                        "there is no '%s' in '%s'".formatted(Text.brief(path), Text.brief(node.getPath()))));
    }

    private Optional<Hdf5Node> child(String name) {
        Node entry = entries().get(name);
        if (entry != null && !children.containsKey(name)) {
            children.put(name, entry.isLink() ? target(entry) : new Hdf5Node(files, place, entry));
        }
        return Optional.ofNullable(children.get(name));
    }

    private Hdf5Node target(Node link) {
        if (files.following++ == MOST_LINKS) {
            throw place.refuse("HDF5 links lead on too far, or in a circle", "Store the data without links.");
        }
        try {
            return link instanceof ExternalLink external
                    ? files.root(linkedFile(external))
                            .get(StringUtils.substringAfterLast(external.getTargetPath(), ":"))
                    : get(((SoftLink) link).getTargetPath());
        } finally {
            files.following--;
        }
    }

    /** Whether it is a dataset of anything but text or records. */
    public boolean holdsNumbers() {
        return node instanceof DatasetBase dataset
                && (dataset.getDataType() instanceof FloatingPoint
                        || Datasets.type(dataset).isPresent());
    }

    /** It can still be read when the files have been closed. */
    public StoredArray array() {
        if (!(node instanceof DatasetBase dataset)) {
            throw place.damaged("'%s' is not a dataset".formatted(Text.brief(node.getPath())));
        }
        if (array == null) {
            array = guarded(
                    place,
                    () -> Datasets.array(
                            dataset, place.file(), node.getHdfFile().getHdfBackingStorage()));
        }
        return array;
    }

    /** An attribute's text; empty if there is none. */
    public String text(String attribute) {
        return attribute(attribute).stream()
                .findFirst()
                .map(value -> value.toString().trim())
                .orElse("");
    }

    /** An attribute's numbers, which must be as many as the usual ones that stand in for it. */
    public double[] numbers(String attribute, double... usual) {
        List<Object> values = attribute(attribute);
        if (values.isEmpty()) {
            return usual;
        }
        if (values.size() != usual.length || !values.stream().allMatch(Number.class::isInstance)) {
            throw place.damaged(attribute + " does not have " + Text.count(usual.length, "number"));
        }
        return values.stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
    }

    private List<Object> attribute(String name) {
        return guarded(place, () -> {
            Attribute attribute = node.getAttribute(name);
            if (attribute == null || attribute.isEmpty()) {
                return List.of();
            }
            if (attribute.getSizeInBytes() > LONGEST_ATTRIBUTE) {
                throw place.damaged(name + " is too long");
            }
            return flat(attribute.getData());
        });
    }

    private static List<Object> flat(Object data) {
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data))
                        .boxed()
                        .flatMap(i -> flat(Array.get(data, i)).stream())
                        .toList()
                : List.of(data);
    }
}
