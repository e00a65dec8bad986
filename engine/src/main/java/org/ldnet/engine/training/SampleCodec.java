package org.ldnet.engine.training;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;

/** Samples as bytes. Spark's executors read them, and a journal holds their hash, so the layout must not change. */
public final class SampleCodec {
    private SampleCodec() {}

    /** Writes some texts, the training and validation samples, and a number of folds. */
    public static void write(OutputStream target, List<String> texts, Samples samples, Samples validation, int folds) {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target))) {
            for (String text : texts) {
                writeText(text, out);
            }
            write(samples, out);
            write(validation, out);
            out.writeInt(folds);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The hash of those bytes, in hexadecimal. */
    public static String sha256(List<String> texts, Samples samples, Samples validation, int folds) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            write(new DigestOutputStream(OutputStream.nullOutputStream(), digest), texts, samples, validation, folds);
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void write(Samples samples, DataOutputStream out) throws IOException {
        out.writeInt(samples.list().size());
        for (Sample sample : samples.list()) {
            writeText(sample.id(), out);
            out.writeDouble(sample.origin());
            out.writeInt(sample.inputs().size());
            for (Signal signal : sample.inputs()) {
                writeNumbers(signal.times(), out);
                writeNumbers(signal.values(), out);
                out.writeBoolean(signal.hold());
            }
            writeNumbers(sample.times(), out);
            for (int start : sample.frameStart()) {
                out.writeInt(start);
            }
            writeColumns(sample.coordinates(), out);
            writeColumns(sample.outputs(), out);
        }
    }

    public static Samples read(Encoding encoding, DataInputStream in) throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            String id = readText(in);
            double origin = in.readDouble();
            List<Signal> inputs = new ArrayList<>();
            for (int signals = in.readInt(); signals > 0; signals--) {
                inputs.add(new Signal(readNumbers(in), readNumbers(in), in.readBoolean()));
            }
            double[] times = readNumbers(in);
            int[] frameStart = new int[times.length + 1];
            for (int frame = 0; frame < frameStart.length; frame++) {
                frameStart[frame] = in.readInt();
            }
            samples.add(new Sample(id, origin, inputs, times, frameStart, readColumns(in), readColumns(in)));
        }
        return new Samples(encoding, samples, List.of());
    }

    private static void writeText(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }

    private static void writeColumns(double[][] columns, DataOutputStream out) throws IOException {
        out.writeInt(columns.length);
        for (double[] column : columns) {
            writeNumbers(column, out);
        }
    }

    private static double[][] readColumns(DataInputStream in) throws IOException {
        double[][] columns = new double[in.readInt()][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = readNumbers(in);
        }
        return columns;
    }

    private static void writeNumbers(double[] numbers, DataOutputStream out) throws IOException {
        out.writeInt(numbers.length);
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static double[] readNumbers(DataInputStream in) throws IOException {
        double[] numbers = new double[in.readInt()];
        ByteBuffer.wrap(in.readNBytes(numbers.length * Double.BYTES))
                .asDoubleBuffer()
                .get(numbers);
        return numbers;
    }
}
