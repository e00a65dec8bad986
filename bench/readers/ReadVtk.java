import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.io.SimulationReader;

/** Reads every cell of one file with a value at each of its points, and checks the sum. */
final class ReadVtk {
    private static final int PER_BLOCK = 10_000;

    private ReadVtk() {}

    public static void main(String[] arguments) throws IOException {
        double small = seconds(2_000_000);
        double large = seconds(20_000_000);
        System.out.printf("2 million values: %.2f s; 20 million: %.2f s; ratio %.1f%n", small, large, large / small);
    }

    /** The best of three passes. */
    private static double seconds(int points) throws IOException {
        Path file = Files.createTempFile("ldnet-", ".vtp");
        try {
            write(file, points);
            double best = Double.POSITIVE_INFINITY;
            for (int pass = 0; pass < 3; pass++) {
                long start = System.nanoTime();
                if (sum(file) != 4.0 * points * (PER_BLOCK - 1) / 2) {
                    throw new IllegalStateException("The values were misread.");
                }
                best = Math.min(best, (double) (System.nanoTime() - start) / 1e9);
            }
            return best;
        } finally {
            Files.delete(file);
        }
    }

    private static double sum(Path file) {
        double sum = 0;
        try (Cursor row = new SimulationReader().read(List.of(file), note -> {}).open()) {
            while (row.next()) {
                sum += row.number(1) + row.number(2) + row.number(3) + row.number(4);
            }
        }
        return sum;
    }

    private static void write(Path file, int points) throws IOException {
        byte[] values = array(points);
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
            out.writeBytes("""
                    <VTKFile type="PolyData" byte_order="BigEndian" compressor="vtkZLibDataCompressor">
                    <PolyData><Piece NumberOfPoints="%s">
                    <PointData><DataArray type="Float32" Name="T" format="appended" offset="0"/></PointData>
                    <Points><DataArray type="Float32" NumberOfComponents="3" format="appended" offset="%s"/></Points>
                    </Piece></PolyData><AppendedData encoding="raw">_""".formatted(points, values.length));
            out.write(values);
            out.write(array(3 * points));
            out.writeBytes("</AppendedData></VTKFile>");
        }
    }

    /** Compressed blocks that each count up from zero. */
    private static byte[] array(int count) throws IOException {
        ByteBuffer numbers = ByteBuffer.allocate(PER_BLOCK * Float.BYTES);
        for (int i = 0; i < PER_BLOCK; i++) {
            numbers.putFloat(i);
        }
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        try (OutputStream packer = new DeflaterOutputStream(block)) {
            packer.write(numbers.array());
        }
        int blocks = count / PER_BLOCK;
        ByteBuffer array = ByteBuffer.allocate(3 * Integer.BYTES + blocks * (Integer.BYTES + block.size()));
        array.putInt(blocks).putInt(numbers.capacity()).putInt(0);
        for (int i = 0; i < blocks; i++) {
            array.putInt(block.size());
        }
        for (int i = 0; i < blocks; i++) {
            array.put(block.toByteArray());
        }
        return array.array();
    }
}
