package org.ldnet.engine.io.xdmf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.carrotsearch.hppc.ByteArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.Place;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Reads the elements of XML files, without their long lists of numbers. It loads no DTD and no entity from a file. */
final class XdmfParser extends DefaultHandler2 {
    private static final int LONG_LIST = 256;
    private static final int MEGABYTE = 1 << 20;

    /** The memory that an element takes, in numbers. */
    private static final int ROOM_PER_TAG = 64;

    private final Deque<Tag> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private long room;

    /** An element that holds the file's root. */
    Tag parse(Path path) {
        Place start = Place.start(path);
        Tag document = new Tag("", Map.of(), start);
        ByteArrayList xml = outline(start);
        open.clear();
        open.push(document);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.setProperty("jdk.xml.maxElementDepth", "100");
            parser.setProperty("jdk.xml.entityExpansionLimit", String.valueOf(MEGABYTE / 4));
            parser.setProperty("jdk.xml.totalEntitySizeLimit", String.valueOf(8 * MEGABYTE));
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
            parser.parse(new ByteArrayInputStream(xml.buffer, 0, xml.size()), this);
        } catch (SAXException | IOException e) {
            long line = e instanceof SAXParseException at ? Math.max(1, at.getLineNumber()) : 1;
            throw new Place(start.file(), 0, line).damaged("the XML is not well formed (" + e.getMessage() + ")");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return document;
    }

    private static ByteArrayList outline(Place start) {
        ByteArrayList xml = new ByteArrayList();
        int checked = 0;
        try (Bytes in = start.open()) {
            in.hasMore();
            for (int next = in.read(); next >= 0; next = in.read()) {
                xml.add((byte) next);
                if (next == '>') {
                    copyNumbers(in, xml);
                }
                if (xml.size() > checked) {
                    start.requireRoom(xml.size(), "so much XML");
                    checked = xml.size() + MEGABYTE;
                }
            }
        }
        return xml;
    }

    /** Copies the numbers that follow a tag, or a mark if they are many. */
    private static void copyNumbers(Bytes in, ByteArrayList xml) {
        int before = xml.size();
        Place start = in.place();
        int characters = 0;
        while (characters < LONG_LIST && xml.size() - before < MEGABYTE && isInNumbers(in.peek())) {
            characters += in.peek() > ' ' ? 1 : 0;
            xml.add((byte) in.read());
        }
        if (characters == LONG_LIST) {
            while (in.peek() >= 0 && in.peek() != '<') {
                in.read();
            }
            Place end = in.place();
            xml.resize(before);
            // The line breaks keep the lines in messages right, but beyond a megabyte are not worth their memory.
            String breaks = "\n".repeat((int) Math.min(end.line() - start.line(), before < MEGABYTE ? MEGABYTE : 0));
            xml.add((InlineNumbers.mark(start, end.offset() - start.offset()) + breaks).getBytes(US_ASCII));
        }
    }

    private static boolean isInNumbers(int next) {
        return next > 0 && (next <= ' ' || "0123456789.+-eEnNaAiIfF".indexOf(next) >= 0);
    }

    private Place here() {
        return new Place(open.getLast().place.file(), 0, locator == null ? 1 : Math.max(1, locator.getLineNumber()));
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
        throw here().refuse(
                        "the entity '%s' stands for another file, which is not read".formatted(Text.brief(name)),
                        "Use xi:include in its place.");
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes given) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < given.getLength(); i++) {
            attributes.put(given.getQName(i).toLowerCase(Locale.ROOT), given.getValue(i));
            room += 4 + given.getValue(i).length() / Double.BYTES;
        }
        Tag tag = new Tag(name.substring(name.indexOf(':') + 1), Map.copyOf(attributes), here());
        room += ROOM_PER_TAG;
        tag.place.requireRoom(room, "so many XML elements");
        open.element().children.add(tag);
        open.push(tag);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        open.pop();
    }

    @Override
    public void characters(char[] text, int from, int length) {
        if (!open.element().get("Reference").isEmpty() || open.element().is("DataItem")) {
            room += length / Integer.BYTES;
            open.element().text.append(text, from, length);
        }
    }
}
