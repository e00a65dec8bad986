package org.ldnet.engine.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.io.FilenameUtils;
import org.ldnet.engine.data.BadInputException;

/** What is written to a file. Any name will do, unless its ending promises another format. */
public enum OutputFormat {
    TABLE("a CSV table", "csv tsv csv.gz tsv.gz gz"),
    MODEL("an LDNet model", "ldnet zip"),
    ONNX("an ONNX model", "onnx"),
    SERIES("a series for ParaView", "pvd"),
    FMU("an FMU", "fmu"),
    PAGE("a web page", "html htm");

    private static final Set<String> KNOWN = Set.of(
            ("csv tsv gz zip bz2 xz zst 7z tar xlsx xlsm xls ods parquet parq pq feather arrow orc avro sqlite json jsonl xml yaml"
                            + " h5 hdf5 nc mat npy npz pkl rds vtk vtu vtp vts vtr vti vtm pvd xdmf cgns stl"
                            + " ldnet onnx fmu pmml pt pth pb tflite keras html htm pdf docx pptx png jpg jpeg gif svg mp4")
                    .split(" "));

    private final String words;
    private final String endings;

    /** The usual ending comes first. */
    OutputFormat(String words, String endings) {
        this.words = words;
        this.endings = endings;
    }

    /** Refuses a name such as {@code x.vtu} for a CSV table. */
    public void require(Path file) {
        String ending = ending(file);
        List<String> own = List.of(endings.split(" "));
        if (KNOWN.contains(ending.replace(".gz", "")) && !own.contains(ending)) {
            throw new BadInputException(
                    "%s is named as a .%s file, but this output is %s. Give it a name that ends in .%s."
                            .formatted(file, ending, words, own.get(0)));
        }
    }

    /** In lower case, such as {@code csv}; with the ending before {@code gz} if that is a known one. */
    public static String ending(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String last = FilenameUtils.getExtension(name);
        String before = FilenameUtils.getExtension(FilenameUtils.removeExtension(name));
        return last.equals("gz") && KNOWN.contains(before) ? before + ".gz" : last;
    }
}
