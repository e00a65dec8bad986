package org.ldnet.engine.io.xdmf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.simulation.ListedFile;
import org.ldnet.engine.io.simulation.RunFinder;

/** An XDMF file with the files that it includes. Includes and references are followed when they are met. */
final class XdmfDocument {
    static final int DEEPEST = 32;

    /** How many elements may be looked at, counting each time that a path, an include or a reference leads to one. */
    private static final int MOST_VISITS = 20_000_000;

    private final Path path;
    private final XdmfParser parser = new XdmfParser();
    private final Map<Path, Tag> documents = new HashMap<>();
    private final Map<List<Object>, List<Tag>> found = new HashMap<>();
    private final Map<Tag, List<Tag>> expanded = new HashMap<>();
    private final Map<List<Object>, Path> files = new HashMap<>();
    private long visits;
    private long held;

    XdmfDocument(Path path) {
        this.path = path;
    }

    /** The element that holds the root. */
    Tag top() {
        return document(path);
    }

    private Tag document(Path file) {
        return documents.computeIfAbsent(file, parser::parse);
    }

    /** The file that an element names: beside the file that has the element, or else beside the outermost. */
    Path file(Tag tag, String name) {
        Path own = tag.place.file().path();
        return files.computeIfAbsent(List.of(own, name), key -> {
            String folder =
                    RunFinder.parent(path).relativize(RunFinder.parent(own)).toString();
            try {
                return ListedFile.resolve(path, folder.isEmpty() ? name : folder + "/" + name);
            } catch (BadInputException notBesideItsOwn) {
                return ListedFile.resolve(path, name);
            }
        });
    }

    /** All elements, also those that are included. */
    Set<Tag> all() {
        Set<Tag> seen = new LinkedHashSet<>();
        List<Tag> all = new ArrayList<>(List.of(top()));
        for (int i = 0; i < all.size(); i++) {
            children(all.get(i)).stream().filter(seen::add).forEach(all::add);
        }
        return seen;
    }

    /** The other files that have been included so far. */
    List<Path> included() {
        return documents.keySet().stream()
                .filter(file -> !RunFinder.absolute(file).equals(RunFinder.absolute(path)))
                .toList();
    }

    /** The children of one name, each replaced by what it refers to. */
    List<Tag> children(Tag parent, String name) {
        return children(parent).stream()
                .filter(tag -> tag.is(name))
                .map(this::target)
                .toList();
    }

    private List<Tag> children(Tag parent) {
        List<Tag> all = expanded.get(parent);
        if (all == null) {
            all = new ArrayList<>();
            include(parent.children, 0, all);
            expanded.put(parent, all);
        }
        return visit(parent, all);
    }

    private void include(List<Tag> tags, int depth, List<Tag> into) {
        for (Tag tag : tags) {
            if (!tag.is("include")) {
                into.add(tag);
                tag.place.requireRoom(4 * ++held, "all that is included");
                continue;
            }
            if (depth == DEEPEST) {
                throw endless(tag);
            }
            if (tag.keyword("parse").equals("text")) {
                throw tag.place.refuse(
                        "text that is included from another file is not read",
                        "Write it in its place, or store it as HDF5.");
            }
            Tag document = document(tag.get("href").isEmpty() ? tag.place.file().path() : file(tag, tag.get("href")));
            String pointer = tag.get("xpointer");
            include(
                    visit(tag, pointer.isEmpty() ? document.children : find(tag, pointer, document, false)),
                    depth + 1,
                    into);
        }
    }

    private Tag target(Tag start) {
        Tag tag = start;
        for (int depth = 0; !tag.get("Reference").isEmpty(); depth++) {
            if (depth == DEEPEST) {
                throw endless(start);
            }
            String reference =
                    tag.keyword("Reference").equals("xml") ? tag.text.toString().strip() : tag.get("Reference");
            try {
                tag = find(tag, reference, document(tag.place.file().path()), true)
                        .get(0);
            } catch (BadInputException notInItsOwnFile) {
                tag = find(tag, reference, top(), true).get(0);
            }
        }
        return tag;
    }

    /** @param included whether the path counts included elements, as a reference does but an include does not */
    private List<Tag> find(Tag from, String steps, Tag document, boolean included) {
        List<Object> key = List.of(steps, document, included);
        List<Tag> tags = found.get(key);
        if (tags == null) {
            tags = new TagPath(steps, from.place, tag -> included ? children(tag) : visit(tag, tag.children))
                    .find(document);
            held += tags.size();
            from.place.requireRoom(4 * held, "all that is included");
            found.put(key, tags);
        }
        return tags;
    }

    private List<Tag> visit(Tag from, List<Tag> tags) {
        visits += 1 + tags.size();
        if (visits > MOST_VISITS) {
            throw endless(from);
        }
        return tags;
    }

    static BadInputException endless(Tag tag) {
        return tag.place.refuse(
                "includes or references lead here too often, too deeply or in a circle",
                "List the grids and their data directly.");
    }
}
