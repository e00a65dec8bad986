package org.ldnet.engine.io.vtk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.Place;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The tags of one of VTK's XML files, with places instead of the data between them. An XML parser cannot take the file
 * itself: it may end in raw bytes, and its arrays are read side by side without being held in memory.
 */
final class VtkOutline {
    private static final int MEGABYTE = 1 << 20;
    private static final int LARGEST = 16 * MEGABYTE;
    private static final Pattern DATA = Pattern.compile("@(\\d+):(\\d+)");
    private static final Pattern VERSION = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})");

    private final Place start;
    private final Element root;

    VtkOutline(Path path) {
        start = Place.start(path);
        try (Bytes in = start.open()) {
            root = parse(tags(in));
        }
        if (!root.getTagName().equals("VTKFile")) {
            throw start.refuse("this is XML, but not a VTK file", "Export it again from the solver or ParaView.");
        }
    }

    Element root() {
        return root;
    }

    /** Whether the file's version is lower than this one. A file that gives none is of the first. */
    boolean isBefore(int major, int minor) {
        return isBefore(root.getAttribute("version"), major, minor);
    }

    /** The same for the first version in a text. */
    static boolean isBefore(String text, int major, int minor) {
        Matcher version = VERSION.matcher(text);
        if (!version.find()) {
            return true;
        }
        int[] own = {Integer.parseInt(version.group(1)), Integer.parseInt(version.group(2))};
        return Arrays.compare(own, new int[] {major, minor}) < 0;
    }

    Place start() {
        return start;
    }

    /** Where an element's own text begins; null if it has none. */
    @Nullable
    Place data(Element element) {
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            Matcher data = DATA.matcher(node.getNodeType() == Node.TEXT_NODE ? node.getNodeValue() : "");
            if (data.find()) {
                return new Place(start.file(), Long.parseLong(data.group(1)), Long.parseLong(data.group(2)));
            }
        }
        return null;
    }

    /** The elements that a path of names leads to. */
    static List<Element> children(Element parent, String... names) {
        List<Element> level = List.of(parent);
        for (String name : names) {
            List<Element> next = new ArrayList<>();
            for (Element element : level) {
                for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
                    if (node instanceof Element child && child.getTagName().equals(name)) {
                        next.add(child);
                    }
                }
            }
            level = next;
        }
        return level;
    }

    /** Keeps the line breaks, so that the parser's messages give the file's own lines. */
    private static byte[] tags(Bytes in) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        boolean appended = false;
        while (in.peek() >= 0 && in.peek() != '<') {
            in.read();
        }
        long line = 1;
        while (in.hasMore()) {
            Place place = in.place();
            // Beyond a megabyte, the line breaks of large arrays are not worth their memory.
            out.writeBytes("\n"
                    .repeat((int) Math.min(place.line() - line, out.size() < MEGABYTE ? MEGABYTE : 0))
                    .getBytes(UTF_8));
            line = place.line();
            if (out.size() > LARGEST) {
                throw place.refuse("the file has too many XML tags", "Split it into several files.");
            }
            if (in.peek() == '<') {
                String tag = tag(in);
                line = in.place().line();
                out.writeBytes(tag.getBytes(ISO_8859_1));
                appended = tag.startsWith("<AppendedData") && !tag.endsWith("/>");
            } else if (appended) {
                // The data starts behind an underscore.
                out.writeBytes(("@" + (place.offset() + 1) + ":0</AppendedData></VTKFile>").getBytes(UTF_8));
                break;
            } else {
                out.writeBytes(("@" + place.offset() + ":" + place.line()).getBytes(UTF_8));
                while (in.peek() >= 0 && in.peek() != '<') {
                    in.read();
                }
            }
        }
        return out.toByteArray();
    }

    private static String tag(Bytes in) {
        Place place = in.place();
        StringBuilder tag = new StringBuilder();
        int quote = 0;
        boolean comment = false;
        for (int next = in.read(); next >= 0 && tag.length() < LARGEST; next = in.read()) {
            tag.append((char) next);
            if (tag.length() == 3 && tag.indexOf("<!") == 0 && next != '-') {
                throw place.refuse(
                        "document types, entities and CDATA are not read", "Remove them; VTK's files need none.");
            }
            comment = comment || (tag.length() == 4 && tag.indexOf("<!--") == 0);
            if (!comment && (quote == 0 ? (next == '"' || next == '\'') : next == quote)) {
                quote = quote == 0 ? next : 0;
            }
            if (next == '>' && quote == 0 && (!comment || tag.indexOf("-->", tag.length() - 3) >= 0)) {
                return tag.toString();
            }
        }
        throw place.damaged("a tag is not closed");
    }

    private Element parse(byte[] xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "100");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
        } catch (SAXException | IOException e) {
            long line = e instanceof SAXParseException at ? Math.max(1, at.getLineNumber()) : 1;
            throw new Place(start.file(), 0, line).damaged("the XML is not well formed (" + e.getMessage() + ")");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
