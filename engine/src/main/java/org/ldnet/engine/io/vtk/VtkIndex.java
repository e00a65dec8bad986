package org.ldnet.engine.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.ListedFile;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** VTK's files that list other files: the times of a run, the blocks of a mesh, or the pieces of a parallel run. */
public final class VtkIndex implements SolverFormat {
    private static final int DEEPEST = 3;

    /** @param part the names of its blocks and its own, with slashes between them */
    private record Entry(Path path, double time, String part) {}

    @Override
    public boolean recognises(String name, String head) {
        return name.matches(".*\\.(pvd|vtm|pvt[upirs]|p?vt[kupirsm]\\.series)");
    }

    @Override
    public Span span(Path path) {
        return SolverFormat.name(path).matches(".*\\.(pvd|series)") ? Span.RUN : Span.STEP;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        List<FieldBlock> blocks = new ArrayList<>();
        List<Entry> entries = entries(path, 0).stream()
                .filter(entry -> !recognises(SolverFormat.name(entry.path()), ""))
                .toList();
        Set<String> parts = entries.stream().map(Entry::part).collect(Collectors.toSet());
        for (Entry entry : entries) {
            SolverFormat format = SolverFormat.of(entry.path())
                    .filter(found -> found instanceof VtkXml || found instanceof VtkLegacy)
                    .orElseThrow(() -> new BadInputException(
                            "%s lists %s, which is not a VTK file. Correct the list.".formatted(path, entry.path())));
            if (reading.parts.isChosen(entry.part(), parts)) {
                format.read(entry.path(), reading).forEach(block -> blocks.add(block.at(entry.time())));
            }
        }
        return blocks;
    }

    @Override
    public List<Path> members(Path path) {
        return entries(path, 0).stream().map(Entry::path).toList();
    }

    /** The listed files, and those that they list. The outermost time counts. */
    private List<Entry> entries(Path path, int depth) {
        Place start = Place.start(path);
        if (depth == DEEPEST) {
            throw start.refuse("lists of files lead here too deeply, or in a circle", "List the meshes directly.");
        }
        List<Entry> all = new ArrayList<>();
        for (Entry entry : SolverFormat.name(path).endsWith(".series") ? series(path, start) : listed(path, start)) {
            all.add(entry);
            if (recognises(SolverFormat.name(entry.path()), "")) {
                entries(entry.path(), depth + 1)
                        .forEach(inner -> all.add(new Entry(
                                inner.path(),
                                Double.isNaN(entry.time()) ? inner.time() : entry.time(),
                                joined(entry.part(), inner.part()))));
            }
        }
        return all;
    }

    private static String joined(String group, String name) {
        return group.isEmpty() || name.isEmpty() ? group + name : group + "/" + name;
    }

    private static List<Entry> listed(Path path, Place start) {
        List<Entry> entries = new ArrayList<>();
        collect(new VtkOutline(path).root(), "", path, start, entries);
        return entries;
    }

    private static void collect(Element element, String group, Path path, Place start, List<Entry> entries) {
        String part = joined(group, element.getAttribute("name"));
        String file = element.getAttribute("file") + element.getAttribute("Source");
        if (!file.isEmpty()) {
            String time = element.getAttribute("timestep");
            entries.add(new Entry(ListedFile.resolve(path, file), time.isEmpty() ? Double.NaN : start.number(time), part));
        }
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                collect(child, part, path, start, entries);
            }
        }
    }

    private static List<Entry> series(Path path, Place start) {
        List<Entry> entries = new ArrayList<>();
        try (Bytes in = start.open()) {
            JsonElement json = JsonParser.parseReader(new InputStreamReader(in, UTF_8));
            if (!(json instanceof JsonObject root && root.get("files") instanceof JsonArray files)) {
                throw start.damaged("there is no list of files");
            }
            for (JsonElement file : files) {
                if (!(file instanceof JsonObject entry
                        && entry.get("name") instanceof JsonPrimitive name
                        && entry.get("time") instanceof JsonPrimitive time)) {
                    throw start.damaged("entry " + (entries.size() + 1) + " lacks a name or a time");
                }
                entries.add(new Entry(ListedFile.resolve(path, name.getAsString()), start.number(time.getAsString()), ""));
            }
        } catch (JsonParseException e) {
            throw start.damaged("the JSON is not well formed");
        }
        return entries;
    }
}
