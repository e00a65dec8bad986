package org.ldnet.engine.io.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyInputStream;
import org.ldnet.engine.data.BadInputException;

/**
 * One XML file of a workbook, read as a stream within limits. Names are taken without their namespaces, which are all
 * that sets Strict Open XML apart.
 */
final class Part {
    /** The bytes of one tag or text. A cell holds at most 32,767 characters. */
    private static final int LONGEST_TOKEN = 1 << 22;

    private static final int DEEPEST = 100;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final String workbook;
    private final XMLStreamReader xml;
    private long unpacked;
    private long tokenStart;
    private int depth;

    /** @param largest the bytes to which it may unpack */
    Part(String workbook, InputStream in, long largest) throws XMLStreamException {
        this.workbook = workbook;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml = factory.createXMLStreamReader(new ProxyInputStream(in) {
            @Override
            protected void afterRead(int count) throws IOException {
                unpacked += Math.max(0, count);
                if (unpacked > largest || unpacked - tokenStart > LONGEST_TOKEN) {
                    throw damaged("it unpacks to far more than a workbook of its size holds");
                }
            }
        });
    }

    BadInputException damaged(String cause) {
        return new BadInputException(
                "%s is a damaged workbook: %s. Save the table again, as xlsx or CSV.".formatted(workbook, cause));
    }

    private int advance() throws XMLStreamException {
        tokenStart = unpacked;
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
            throw damaged("its XML is nested too deeply");
        }
        if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        }
        return event;
    }

    /** How many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the next element anywhere within the one that is open at a depth, or in the whole part for 0. */
    boolean nextWithin(int parent) throws XMLStreamException {
        while (depth >= parent && xml.hasNext()) {
            if (advance() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #nextWithin(int)}, but passes over elements of other names. */
    boolean nextWithin(int parent, String name) throws XMLStreamException {
        while (nextWithin(parent)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if the element has none. */
    String attribute(String name) {
        for (int a = 0; a < xml.getAttributeCount(); a++) {
            if (xml.getAttributeLocalName(a).equals(name)) {
                return xml.getAttributeValue(a);
            }
        }
        return "";
    }

    /** Reads the element to its end. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                append(text, xml.getText());
            }
        }
        return text.toString();
    }

    /** Reads a string of one or several runs to its end, without the hints on pronunciation. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; nextWithin(own); ) {
            if (name().equals("t")) {
                append(text, text());
            } else if (name().equals("rPh")) {
                text();
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private void append(StringBuilder text, String more) {
        if (text.append(more).length() > LONGEST_TOKEN) {
            throw damaged("a cell holds millions of characters");
        }
    }
}
