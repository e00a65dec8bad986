package org.ldnet.engine.io.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.InputFile;

/** The zip file of a workbook. Closing it closes its parts. */
final class Archive implements Closeable {
    /** Sheets pack to about a tenth, and zip bombs to a thousandth. */
    private static final long PACKING = 200;

    private static final long SMALL_PART = 1 << 24;
    /** Of sheets, links or number formats. Excel allows 65,490 cell formats. */
    private static final int LONGEST_LIST = 1 << 20;

    /** A link from one part to another, whose type is a word such as {@code styles}. */
    private record Link(String type, String target) {}

    /** @param part where the archive holds it */
    record Sheet(String name, boolean hidden, String part) {}

    /**
     * What all the sheets share.
     *
     * @param strings the part that holds the shared strings
     * @param styles how each of the cell formats shows a number
     */
    record Contents(List<Sheet> sheets, @Nullable String strings, List<CellFormat> styles, DateSystem dates) {}

    private final InputFile file;
    private final ZipFile zip;

    Archive(InputFile file) {
        this.file = file;
        zip = guarded(file, () -> new ZipFile(file.path().toFile()));
    }

    /** Damage shows as many kinds of exception, from the zip file, the XML and the numbers in it. */
    static <T> T guarded(InputFile file, Callable<T> action) {
        try {
            return action.call();
        } catch (BadInputException e) {
            throw e;
        } catch (Exception e) {
            throw new BadInputException(
                    file.name() + " is a damaged or incomplete workbook. Save the table again, as xlsx or CSV.", e);
        }
    }

    Part open(String name) throws IOException, XMLStreamException {
        ZipEntry entry = find(name);
        if (entry == null) {
            throw new IOException(name + " is missing");
        }
        long packed = Math.min(entry.getCompressedSize(), Files.size(file.path()));
        return new Part(file.name(), zip.getInputStream(entry), SMALL_PART + PACKING * packed);
    }

    private @Nullable ZipEntry find(String name) {
        return zip.stream()
                .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    Contents contents() throws IOException, XMLStreamException {
        String main = Objects.requireNonNullElse(target(links(""), "officeDocument"), "xl/workbook.xml");
        Map<String, Link> links = links(main);
        List<Sheet> sheets = new ArrayList<>();
        DateSystem dates = DateSystem.FROM_1900;
        Part book = open(main);
        while (book.nextWithin(0)) {
            if (book.name().equals("workbookPr") && book.depth() == 2) {
                dates = DateSystem.of(book.attribute("date1904"), book.attribute("dateCompatibility"));
            } else if (book.name().equals("sheet")) {
                Link link = Objects.requireNonNull(links.get(book.attribute("id")));
                boolean hidden = book.attribute("state").matches("hidden|veryHidden");
                requireRoom(book, sheets.size(), book.attribute("name"));
                sheets.add(new Sheet(book.attribute("name"), hidden, link.target()));
            }
        }
        if (sheets.isEmpty()) {
            throw new IOException(main + " lists no sheets");
        }
        String styles = target(links, "styles");
        return new Contents(
                sheets,
                target(links, "sharedStrings"),
                styles == null || find(styles) == null ? List.of() : styles(open(styles)),
                dates);
    }

    /** By their ids. */
    private Map<String, Link> links(String part) throws IOException, XMLStreamException {
        String folder = FilenameUtils.getPath(part);
        String name = folder + "_rels/" + FilenameUtils.getName(part) + ".rels";
        Map<String, Link> links = new HashMap<>();
        if (find(name) != null) {
            Part list = open(name);
            while (list.nextWithin(0, "Relationship")) {
                String target = list.attribute("Target");
                String path =
                        FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
                String type = FilenameUtils.getName(list.attribute("Type"));
                requireRoom(list, links.size(), list.attribute("Id") + type + target);
                links.put(list.attribute("Id"), new Link(type, Objects.requireNonNullElse(path, target)));
            }
        }
        return links;
    }

    private static @Nullable String target(Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type().equals(type))
                .map(Link::target)
                .findFirst()
                .orElse(null);
    }

    private static List<CellFormat> styles(Part part) throws XMLStreamException {
        Map<Integer, CellFormat> custom = new HashMap<>();
        List<CellFormat> styles = new ArrayList<>();
        while (part.nextWithin(0)) {
            int list = part.depth();
            if (part.name().equals("numFmts")) {
                while (part.nextWithin(list, "numFmt")) {
                    requireRoom(part, custom.size(), "");
                    custom.put(
                            Integer.valueOf(part.attribute("numFmtId")), CellFormat.of(part.attribute("formatCode")));
                }
            } else if (part.name().equals("cellXfs")) {
                while (part.nextWithin(list, "xf")) {
                    requireRoom(part, styles.size(), "");
                    int id = Integer.parseInt("0" + part.attribute("numFmtId"));
                    styles.add(custom.getOrDefault(id, CellFormat.builtIn(id)));
                }
            }
        }
        return styles;
    }

    /** The longer the names in a list, the fewer it may have. */
    private static void requireRoom(Part part, int entries, String name) {
        if ((entries + 1L) * (1 + name.length()) > LONGEST_LIST) {
            throw part.damaged("it lists far too many sheets or formats");
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(zip);
    }
}
