package org.ldnet.engine.io.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.ldnet.engine.io.simulation.Mesh;

/** Writes fields on one mesh as compressed {@code .vtu} files. The mesh is encoded once for all of them. */
final class VtuWriter {
    static final String MARK = " Written by LDNet ";

    private static final int BLOCK = 1 << 16;

    private final Mesh mesh;
    private final String points;
    private final String corners;
    private final String ends;
    private final String types;

    /** Writes the elements inside the root. */
    interface Body {
        void write(XMLStreamWriter xml) throws XMLStreamException;
    }

    VtuWriter(Mesh mesh) throws IOException {
        this.mesh = mesh;
        points = encode(mesh.points());
        corners = encode(mesh.corners());
        ends = encode(mesh.ends());
        types = encode(mesh.types());
    }

    void write(OutputStream out, double time, Map<String, double[]> fields, boolean atCells) throws IOException {
        String timeValue = encode(new double[] {time});
        Map<String, String> encoded = new LinkedHashMap<>();
        for (Map.Entry<String, double[]> field : fields.entrySet()) {
            encoded.put(field.getKey(), encode(field.getValue()));
        }
        document(out, "UnstructuredGrid", xml -> {
            start(xml, "FieldData");
            array(xml, "Float64", "TimeValue", timeValue, "NumberOfTuples", "1");
            xml.writeEndElement();
            start(
                    xml,
                    "Piece",
                    "NumberOfPoints",
                    String.valueOf(mesh.points().length / 3),
                    "NumberOfCells",
                    String.valueOf(mesh.ends().length));
            start(
                    xml,
                    atCells ? "CellData" : "PointData",
                    "Scalars",
                    encoded.keySet().iterator().next());
            for (Map.Entry<String, String> field : encoded.entrySet()) {
                array(xml, "Float64", field.getKey(), field.getValue());
            }
            xml.writeEndElement();
            start(xml, "Points");
            array(xml, "Float64", "Points", points, "NumberOfComponents", "3");
            xml.writeEndElement();
            start(xml, "Cells");
            array(xml, "Int32", "connectivity", corners);
            array(xml, "Int32", "offsets", ends);
            array(xml, "UInt8", "types", types);
        });
    }

    /** Writes a VTK file of a type, and closes the elements that the body leaves open. */
    static void document(OutputStream out, String type, Body body) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeComment(MARK);
            start(
                    xml,
                    "VTKFile",
                    "type",
                    type,
                    "version",
                    "1.0",
                    "byte_order",
                    "BigEndian",
                    "compressor",
                    "vtkZLibDataCompressor");
            start(xml, type);
            body.write(xml);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Opens an element on a new line. The attributes are names and values in turn. */
    static void start(XMLStreamWriter xml, String name, String... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        attributes(xml, attributes);
    }

    private static void attributes(XMLStreamWriter xml, String... attributes) throws XMLStreamException {
        for (int i = 0; i < attributes.length; i += 2) {
            // XML has no way to write these characters.
            xml.writeAttribute(attributes[i], attributes[i + 1].replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "));
        }
    }

    private static void array(XMLStreamWriter xml, String type, String name, String data, String... more)
            throws XMLStreamException {
        start(xml, "DataArray", "type", type, "Name", name, "format", "binary");
        attributes(xml, more);
        xml.writeCharacters(data);
        xml.writeEndElement();
    }

    private static String encode(double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES);
        bytes.asDoubleBuffer().put(numbers);
        return encode(bytes.array());
    }

    private static String encode(int[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Integer.BYTES);
        bytes.asIntBuffer().put(numbers);
        return encode(bytes.array());
    }

    /** The layout that {@link VtkEncoding} reads. */
    private static String encode(byte[] bytes) throws IOException {
        int blocks = (bytes.length + BLOCK - 1) / BLOCK;
        ByteBuffer header = ByteBuffer.allocate((3 + blocks) * Integer.BYTES)
                .putInt(blocks)
                .putInt(BLOCK)
                .putInt(bytes.length % BLOCK);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int from = 0; from < bytes.length; from += BLOCK) {
            int before = packed.size();
            try (OutputStream block = new DeflaterOutputStream(packed)) {
                block.write(bytes, from, Math.min(BLOCK, bytes.length - from));
            }
            header.putInt(packed.size() - before);
        }
        return Base64.getEncoder().encodeToString(header.array())
                + Base64.getEncoder().encodeToString(packed.toByteArray());
    }
}
