package org.ldnet.engine.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.ListedFile;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.RunFinder;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** VTK's files that list other files: the times of a run, the blocks of a mesh, or the pieces of a parallel run. */
public final class VtkIndex implements SolverFormat {
    private static final int DEEPEST = 8;
    private static final int LONGEST_PART = 500;
    private static final int LARGEST_SERIES = 16 << 20;

    /** The most entries that may come from naming the same lists again and again. */
    private static final int MOST_REPEATS = 100_000;

    /** @param part the names of its blocks and its own, with slashes between them */
    private record Entry(Path path, double time, String part) {}

    @Override
    public boolean recognises(String name, String head) {
        return name.matches(".*\\.(pvd|vtmb?|vtp[cd]|pvt[upirs]|p?vt([kupirsm]|p[cd])\\.series)");
    }

    @Override
    public Span span(Path path) {
        return SolverFormat.name(path).matches(".*\\.(pvd|series)") ? Span.RUN : Span.STEP;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        // A table among the blocks has no points.
        List<Entry> entries = entries(path).stream()
                .filter(entry -> !isList(entry.path())
                        && !SolverFormat.name(entry.path()).endsWith(".vtt"))
                .toList();
        Set<String> parts = entries.stream().map(Entry::part).collect(Collectors.toSet());
        Map<Path, List<FieldBlock>> meshes = new HashMap<>();
        return entries.stream()
                .filter(entry -> reading.parts.isChosen(entry.part(), parts))
                .map(entry -> new Entry(entry.path(), entry.time(), ""))
                .distinct()
                .flatMap(entry -> meshes.computeIfAbsent(entry.path(), mesh -> mesh(path, mesh, reading)).stream()
                        .map(block -> block.at(entry.time())))
                .toList();
    }

    private static List<FieldBlock> mesh(Path list, Path mesh, SolverContext reading) {
        return SolverFormat.of(mesh)
                .filter(found -> found instanceof VtkXml || found instanceof VtkLegacy)
                .orElseThrow(() -> new BadInputException(
                        "%s lists %s, which is not a VTK file. Correct the list.".formatted(list, mesh)))
                .read(mesh, reading);
    }

    @Override
    public List<Path> members(Path path) {
        return entries(path).stream().map(Entry::path).toList();
    }

    private boolean isList(Path path) {
        return recognises(SolverFormat.name(path), "");
    }

    /** The listed files, and those that they list. */
    private List<Entry> entries(Path path) {
        Nest nest = new Nest(path);
        nest.add(new Entry(path, Double.NaN, ""), 0);
        return nest.all;
    }

    /** Lists within lists, each of which is read once. */
    private final class Nest {
        private final Path outermost;
        private final Map<Path, List<Entry>> lists = new HashMap<>();
        private final List<Entry> all = new ArrayList<>();
        private long repeats;

        Nest(Path outermost) {
            this.outermost = outermost;
        }

        /** The outermost time counts. */
        void add(Entry list, int depth) {
            if (depth == DEEPEST) {
                throw refuse("its lists of files nest too deeply, or in a circle");
            }
            Path real = realPath(list.path());
            repeats += lists.getOrDefault(real, List.of()).size();
            if (repeats > MOST_REPEATS) {
                throw refuse("its lists name each other so often that they come to over %s"
                        .formatted(Text.count(MOST_REPEATS, "file")));
            }
            for (Entry own : lists.computeIfAbsent(real, key -> listed(list.path()))) {
                Entry entry = new Entry(
                        own.path(),
                        Double.isNaN(list.time()) ? own.time() : list.time(),
                        joined(list.part(), own.part()));
                all.add(entry);
                if (isList(entry.path())) {
                    add(entry, depth + 1);
                }
            }
        }

        private BadInputException refuse(String cause) {
            return new BadInputException("%s: %s. List the meshes directly.".formatted(outermost, cause));
        }
    }

    /** Without links among its folders, since those give one list any number of names. */
    private static Path realPath(Path list) {
        try {
            return RunFinder.parent(list).toRealPath().resolve(String.valueOf(list.getFileName()));
        } catch (IOException e) {
            throw InputFile.unreadable(list.toString(), e);
        }
    }

    private static String joined(String group, String name) {
        String part = group.isEmpty() || name.isEmpty() ? group + name : group + "/" + name;
        return part.substring(0, Math.min(part.length(), LONGEST_PART));
    }

    private static List<Entry> listed(Path path) {
        if (SolverFormat.name(path).endsWith(".series")) {
            return series(path, Place.start(path));
        }
        VtkOutline outline = new VtkOutline(path);
        List<Entry> entries = new ArrayList<>();
        Entry whole = new Entry(path, new VtkEncoding(outline).time(outline.root()), "");
        collect(outline.root(), whole, outline.start(), entries);
        return entries;
    }

    /** @param group the list's path and time, and the part that holds the element */
    private static void collect(Element element, Entry group, Place start, List<Entry> entries) {
        String part = joined(group.part(), element.getAttribute("name"));
        String file = element.getAttribute("file") + element.getAttribute("Source");
        if (!file.isEmpty()) {
            String time = element.getAttribute("timestep");
            entries.add(new Entry(
                    ListedFile.resolve(group.path(), file), time.isEmpty() ? group.time() : start.number(time), part));
        }
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                collect(child, new Entry(group.path(), group.time(), part), start, entries);
            }
        }
    }

    private static List<Entry> series(Path path, Place start) {
        List<Entry> entries = new ArrayList<>();
        try (Bytes in = start.open()) {
            byte[] text = in.readNBytes(LARGEST_SERIES);
            if (in.peek() >= 0) {
                throw start.refuse("the list is longer than " + (LARGEST_SERIES >> 20) + " MB", "Split it.");
            }
            JsonElement json = JsonParser.parseString(new String(text, UTF_8));
            if (!(json instanceof JsonObject root && root.get("files") instanceof JsonArray files)) {
                throw start.damaged("there is no list of files");
            }
            for (JsonElement file : files) {
                if (!(file instanceof JsonObject entry
                        && entry.get("name") instanceof JsonPrimitive name
                        && entry.get("time") instanceof JsonPrimitive time)) {
                    throw start.damaged("entry " + (entries.size() + 1) + " lacks a name or a time");
                }
                entries.add(
                        new Entry(ListedFile.resolve(path, name.getAsString()), start.number(time.getAsString()), ""));
            }
        } catch (JsonParseException e) {
            throw start.damaged("the JSON is not well formed");
        } catch (IOException e) {
            throw InputFile.unreadable(path.toString(), e);
        }
        return entries;
    }
}
