package org.ldnet.engine.io.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;

class Hdf5Test {
    static final Path WRITTEN =
            Path.of(System.getProperty("ldnet.root", ".."), "engine/src/test/resources/org/ldnet/engine/io/hdf5");

    private static StoredArray dataset(Path file, String name) {
        try (Hdf5Files files = new Hdf5Files()) {
            return files.root(file).get(name).array();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"big-endian", "lzf", "checked", "growing", "soft"})
    void eachWayOfStoringGivesTheSameNumbers(String name) {
        assertThat(dataset(WRITTEN.resolve("stored.h5"), name).load())
                .containsExactly(IntStream.range(0, 60).asDoubleStream().toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "widening, can grow along a later index",
        "scaled, HDF5 filter 6",
        "unwritten, none were written",
        "sparse, not all of them were written",
        "loop, in a circle",
        "outside, outside its folder",
        "raw/data, external datasets",
        "virtual/data, virtual datasets"
    })
    void whatIsNotReadIsNamed(String name, String cause) {
        assertThatThrownBy(() ->
                        dataset(WRITTEN.resolve("stored.h5"), name).rows(0, 20).load())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("damaged");
    }

    @Property(tries = 40, seed = "1")
    void anySliceOfAnyChunks(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int[] shape = random.ints(3, 1, 9).toArray();
        double[][][] values = new double[shape[0]][shape[1]][];
        Arrays.stream(values)
                .forEach(plane ->
                        Arrays.setAll(plane, j -> random.doubles(shape[2]).toArray()));
        DatasetCreationOptions options = random.nextInt(4) == 0
                ? DatasetCreationOptions.DEFAULT
                : DatasetCreationOptions.builder()
                        .chunkDimensions(Arrays.stream(shape)
                                .map(length -> 1 + random.nextInt(length))
                                .toArray())
                        .shuffle()
                        .deflate()
                        .build();
        Path file = Files.createTempFile("ldnet-", ".h5");
        try {
            try (WritableHdfFile out = HdfFile.write(file)) {
                out.putDataset("a", values, options);
            }
            StoredArray whole = dataset(file, "a");
            for (int slice = 0; slice < 5; slice++) {
                long[] start = Arrays.stream(shape)
                        .mapToLong(length -> random.nextInt(length) * (long) random.nextInt(2))
                        .toArray();
                long[] stride = random.longs(3, 1, 3).toArray();
                long[] count = new long[3];
                Arrays.setAll(count, d -> Math.max(1, (shape[d] - start[d] - 1) / stride[d] + random.nextInt(2)));
                DoubleStream.Builder expected = DoubleStream.builder();
                for (long i = 0; i < count[0] * count[1] * count[2]; i++) {
                    expected.add(values[(int) (start[0] + i / count[2] / count[1] * stride[0])][
                            (int) (start[1] + i / count[2] % count[1] * stride[1])][
                            (int) (start[2] + i % count[2] * stride[2])]);
                }
                assertThat(whole.slab(start, stride, count).load())
                        .containsExactly(expected.build().toArray());
            }
        } finally {
            Files.delete(file);
        }
    }
}
