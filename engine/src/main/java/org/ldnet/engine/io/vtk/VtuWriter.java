package org.ldnet.engine.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.ldnet.engine.io.simulation.CellShapes;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.Mesh;

/**
 * Writes fields on one mesh as {@code .vtu} files with raw appended data. Each file needs the mesh, so that is compressed once, and
 * copied. The fields hardly compress, so their blocks are only stored.
 */
final class VtuWriter {
    static final String MARK = " Written by LDNet ";

    private static final int BLOCK = 1 << 16;

    /** More than zlib adds to a block that it cannot compress. */
    private static final int SLACK = 1 << 10;

    private final Mesh mesh;

    /** The mesh's arrays, in the order in which they are appended. */
    private final List<MeshArray> geometry = new ArrayList<>();

    /** Readers take the nodes of a hexahedron of higher order in today's order only from version 2.1 on. */
    private final String version;

    /** Kept from one file to the next. */
    private final List<ByteBuffer> packed = new ArrayList<>();

    private ByteBuffer plain = buffer(0);

    /** Writes the elements inside the root. */
    interface Body {
        void write(XMLStreamWriter xml) throws XMLStreamException;
    }

    /** @param parent the element that it stands in */
    private record MeshArray(String parent, String type, String name, int width, ByteBuffer packed) {}

    VtuWriter(Mesh mesh) {
        this.mesh = mesh;
        byte[] types = mesh.types();
        version = IntStream.range(0, types.length).anyMatch(c -> HigherOrder.isHexahedron(types[c])) ? "2.2" : "1.0";
        add("Points", "Float64", "Points", 3, bytes(mesh.points()));
        add("Cells", "Int32", "connectivity", 1, bytes(mesh.corners()));
        add("Cells", "Int32", "offsets", 1, bytes(mesh.ends()));
        add("Cells", "UInt8", "types", 1, ByteBuffer.wrap(types));
        CellShapes shapes = mesh.shapes();
        if (shapes.faces().length > 0) {
            int[] ends = new int[types.length];
            Arrays.setAll(ends, c -> types[c] == VtkCells.POLYHEDRON ? shapes.faceEnds()[c] : -1);
            add("Cells", "Int32", "faces", 1, bytes(shapes.faces()));
            add("Cells", "Int32", "faceoffsets", 1, bytes(ends));
        }
        if (shapes.degrees().length > 0) {
            add("CellData", "Int32", Geometry.DEGREES, 3, bytes(shapes.degrees()));
        }
        if (shapes.weights().length > 0) {
            add("PointData", "Float64", Geometry.WEIGHTS, 1, bytes(shapes.weights()));
        }
    }

    private void add(String parent, String type, String name, int width, ByteBuffer bytes) {
        geometry.add(new MeshArray(parent, type, name, width, pack(bytes, Deflater.BEST_SPEED, buffer(0))));
    }

    /** All fields have one length. */
    void write(OutputStream out, double time, Map<String, float[]> fields, boolean atCells) throws IOException {
        List<ByteBuffer> arrays = new ArrayList<>(
                List.of(pack(buffer(Double.BYTES).putDouble(0, time), Deflater.NO_COMPRESSION, buffer(0))));
        for (float[] field : fields.values()) {
            plain = plain.capacity() == Float.BYTES * field.length ? plain : buffer(Float.BYTES * field.length);
            plain.asFloatBuffer().put(field);
            ByteBuffer own = pack(plain, Deflater.NO_COMPRESSION, packed.isEmpty() ? buffer(0) : packed.remove(0));
            arrays.add(own);
        }
        packed.addAll(arrays.subList(1, arrays.size()));
        geometry.forEach(array -> arrays.add(array.packed()));
        String outline = outline(arrays, List.copyOf(fields.keySet()), atCells);
        int end = outline.lastIndexOf("</VTKFile>");
        out.write((outline.substring(0, end) + "\n<AppendedData encoding=\"raw\">\n_").getBytes(UTF_8));
        for (ByteBuffer array : arrays) {
            out.write(array.array(), array.arrayOffset(), array.limit());
        }
        out.write(("\n</AppendedData>\n" + outline.substring(end) + "\n").getBytes(UTF_8));
    }

    private String outline(List<ByteBuffer> arrays, List<String> fields, boolean atCells) throws IOException {
        long[] offsets = new long[arrays.size()];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i - 1] + arrays.get(i - 1).limit();
        }
        int first = 1 + fields.size();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        document(out, "UnstructuredGrid", version, xml -> {
            start(xml, "FieldData");
            array(xml, "Float64", "TimeValue", 0, "NumberOfTuples", "1");
            xml.writeEndElement();
            start(
                    xml,
                    "Piece",
                    "NumberOfPoints",
                    String.valueOf(mesh.points().length / 3),
                    "NumberOfCells",
                    String.valueOf(mesh.ends().length));
            for (String parent : List.of("PointData", "CellData", "Points", "Cells")) {
                start(xml, parent);
                for (MeshArray array : geometry) {
                    // Among the data, an attribute gives an array its role.
                    if (array.parent().equals(parent) && parent.endsWith("Data")) {
                        attributes(xml, array.name(), array.name());
                    }
                }
                if (parent.equals(atCells ? "CellData" : "PointData")) {
                    attributes(xml, "Scalars", fields.get(0));
                    for (int f = 0; f < fields.size(); f++) {
                        array(xml, "Float32", fields.get(f), offsets[1 + f]);
                    }
                }
                for (int g = 0; g < geometry.size(); g++) {
                    MeshArray array = geometry.get(g);
                    if (array.parent().equals(parent)) {
                        String width = String.valueOf(array.width());
                        array(xml, array.type(), array.name(), offsets[first + g], "NumberOfComponents", width);
                    }
                }
                xml.writeEndElement();
            }
        });
        return out.toString(UTF_8);
    }

    /** Writes a VTK file of a type, and closes the elements that the body leaves open. */
    static void document(OutputStream out, String type, String version, Body body) throws IOException {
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
                    version,
                    "byte_order",
                    "LittleEndian",
                    "compressor",
                    "vtkZLibDataCompressor");
            start(xml, type);
            body.write(xml);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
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

    private static void array(XMLStreamWriter xml, String type, String name, long offset, String... more)
            throws XMLStreamException {
        start(xml, "DataArray", "type", type, "Name", name, "format", "appended", "offset", String.valueOf(offset));
        attributes(xml, more);
        xml.writeEndElement();
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer bytes(double[] numbers) {
        ByteBuffer bytes = buffer(numbers.length * Double.BYTES);
        bytes.asDoubleBuffer().put(numbers);
        return bytes;
    }

    private static ByteBuffer bytes(int[] numbers) {
        ByteBuffer bytes = buffer(numbers.length * Integer.BYTES);
        bytes.asIntBuffer().put(numbers);
        return bytes;
    }

    /** The layout that {@link VtkEncoding} reads, in a spare buffer if that is large enough. */
    private static ByteBuffer pack(ByteBuffer bytes, int level, ByteBuffer spare) {
        int length = bytes.capacity();
        int blocks = (length + BLOCK - 1) / BLOCK;
        int room = length + (1 + blocks) * SLACK;
        ByteBuffer packed = spare.capacity() < room ? buffer(room) : spare.clear();
        packed.putInt(blocks).putInt(BLOCK).putInt(length % BLOCK).position((3 + blocks) * Integer.BYTES);
        Deflater deflater = new Deflater(level);
        try {
            for (int block = 0; block < blocks; block++) {
                deflater.reset();
                deflater.setInput(
                        bytes.array(), bytes.arrayOffset() + block * BLOCK, Math.min(BLOCK, length - block * BLOCK));
                deflater.finish();
                packed.putInt((3 + block) * Integer.BYTES, deflater.deflate(packed));
            }
        } finally {
            deflater.end();
        }
        return packed.flip();
    }
}
