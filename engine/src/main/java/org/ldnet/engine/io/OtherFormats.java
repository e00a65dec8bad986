package org.ldnet.engine.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;

/** Names a file that is not read for what it is, and says what to give instead. */
public final class OtherFormats {
    private static final int FILES_PER_FOLDER = 200;
    private static final int ZIP_ENTRIES = 10_000;
    private static final List<Charset> WIDE = Stream.of("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .map(Charset::forName)
            .toList();
    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("\\xFF\\xFE|(\\x00\\x00)?\\xFE\\xFF");

    private static final String CSV = "Save the table as CSV.";
    private static final String XLSX = "Save the table as xlsx or CSV.";
    private static final String VTK = "Save its results as VTK files (.vtu), as ParaView can.";
    private static final String EXPORT = "Export the results from that program as CSV or VTK.";
    private static final String MESH = "Convert it to a VTK file (.vtu), as meshio and ParaView can.";
    private static final String UNPACK = "Unpack it, and give the files in it.";

    private static final Predicate<Clues> BINARY = Clues::binary;
    private static final Predicate<Clues> PARQUET =
            starts("PAR[1E]\\x15").or(starts("PAR[1E]").and(BINARY));
    private static final Predicate<Clues> HDF5 = starts("(.{512})?\\x89HDF\r\n");
    private static final Predicate<Clues> OLE = starts("\\xD0\\xCF\\x11\\xE0");
    private static final Predicate<Clues> ZIP = starts("PK(\\x03\\x04|\\x05\\x06)");
    /** An archive that cannot be listed may be a workbook that was cut short. */
    private static final Predicate<Clues> WORKBOOK = holds("xl/[^/]*\\.xml")
            .and(holds("xl/workbook\\.bin").negate())
            .or(ZIP.and(clues -> clues.entries().isEmpty() && !clues.gzip()));

    /** The first that fits names the file. */
    private static final List<Format> FORMATS = List.of(
            new Format(PARQUET, "a Parquet file", "In KNIME, use the Parquet Reader. The command line reads it too."),
            new Format(starts("MATLAB \\d\\.\\d MAT-file").or(named("mat")), "a MATLAB MAT-file", CSV),
            new Format(named("cgns").or(starts(".{4}ADF Database")), "a CGNS file", VTK),
            new Format(named("r?med"), "a MED file", VTK),
            new Format(named("e|exo|ex2|exii"), "an Exodus (NetCDF) file", VTK),
            new Format(
                    starts("CDF[\\x01\\x02\\x05]").or(named("nc4?")).or(HDF5.and(starts(".*_NCProperties"))),
                    "a NetCDF file",
                    "Save a table as CSV, or results on a mesh as VTK files (.vtu)."),
            new Format(
                    named("(cas|dat|msh)\\.h5|cas").or(starts("\\s*\\([0-4] \"[^\"\n]*\"\\)\\s*\\(\\d+ ")),
                    "a Fluent case, data or mesh file",
                    "Export the solution data from Fluent as ASCII."),
            new Format(
                    HDF5,
                    "an HDF5 file",
                    "For results on a mesh, give the .xdmf file that describes it, or a VTKHDF file. Save a table as CSV."),
            new Format(starts("\\x93NUMPY").or(holds(".*\\.npy")), "a NumPy file", CSV),
            new Format(starts("ARROW1\\x00|FEA1\\x00").or(named("feather|arrows?")), "a Feather (Arrow) file", CSV),
            new Format(starts("ORC").and(BINARY), "an ORC file", CSV),
            new Format(starts("Obj\\x01"), "an Avro file", CSV),
            new Format(starts("SQLite format 3\\x00"), "an SQLite database", CSV),
            new Format(starts("\\x80[\\x02-\\x05]").or(named("pkl|pickle")), "a Python pickle", CSV),
            new Format(named("rds|rda|rdata"), "a data file of R", CSV),
            new Format(starts("TDS[mh].\\x00").or(named("tdms")), "a TDMS file", CSV),
            new Format(starts("(MDF {5}|UnFinMF )\\d\\.\\d").or(named("mf4")), "an MDF measurement file", CSV),
            new Format(starts("#!(TDV|SZPLT)").or(named("plt|szplt")), "a binary Tecplot file", VTK),
            new Format(
                    starts("(.{4})?(C|Fortran) Binary")
                            .and(BINARY)
                            .or(starts("(#[^\n]*+\n|\\s)*+FORMAT\\s+type:\\s*ensight")),
                    "an EnSight file",
                    VTK),
            new Format(
                    starts("# vtk DataFile|.*<VTKFile").and(BINARY),
                    "a VTK file",
                    "Give it by its name where results are read, and a table here."),
            new Format(named("odb"), "an Abaqus output database", EXPORT),
            new Format(named("rst|rth|rmg"), "an Ansys result file", EXPORT),
            new Format(named("mph(bin)?"), "a COMSOL model", EXPORT),
            new Format(starts("\\$MeshFormat\\s"), "a Gmsh file", MESH),
            new Format(starts("\\s*solid[^\n]*\\s+facet normal").or(named("stl")), "an STL surface", MESH),
            new Format(
                    named("ldnet").or(holds("model\\.json").and(holds("weights\\.bin"))),
                    "an LDNet model",
                    "Give it as the model, and a table here."),
            new Format(named("onnx|fmu"), "an exported model", "Give a table here."),
            new Format(
                    named("table").or(holds("spec\\.xml").and(holds("data\\.bin"))),
                    "a KNIME table",
                    "Open it with KNIME's Table Reader, and save it with the CSV Writer."),
            new Format(
                    OLE.and(named("xls[xm]")), "a protected or older workbook", "Save it as xlsx without a password."),
            new Format(OLE, "an older workbook (.xls) or another Office document", XLSX),
            new Format(holds("xl/workbook\\.bin"), "a binary Excel workbook (.xlsb)", XLSX),
            new Format(holds("mimetype").and(holds("content\\.xml")), "an OpenDocument file (.ods)", XLSX),
            new Format(holds("(word|ppt)/.*"), "a Word or PowerPoint document", CSV),
            new Format(ZIP, "a zip archive", UNPACK),
            new Format(starts("7z\\xBC\\xAF"), "a 7z archive", UNPACK),
            new Format(starts("Rar!\\x1A"), "a RAR archive", UNPACK),
            new Format(starts(".{257}ustar[ \\x00]").and(BINARY), "a tar archive", UNPACK),
            new Format(starts("\\xFD7zXZ"), "an xz archive", UNPACK),
            new Format(starts("BZh\\d1AY&SY"), "a bzip2 archive", UNPACK),
            new Format(starts("\\x28\\xB5\\x2F\\xFD"), "a zstd archive", UNPACK),
            new Format(starts("%PDF-\\d"), "a PDF document", "Give the table behind it, as CSV."),
            new Format(
                    starts("\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|II\\*\\x00|MM\\x00\\*|RIFF.{4}WEBP")
                            .or(named("bmp")),
                    "an image",
                    "Give the numbers behind it, as CSV."),
            new Format(BINARY, "a binary file of an unknown kind", "Save a table as CSV, or results as VTK files."));

    private record Format(Predicate<Clues> fits, String what, String fix) {}

    /**
     * @param head the first bytes, each as one character
     * @param entries the names in a zip archive
     */
    private record Clues(String name, String head, boolean binary, boolean gzip, List<String> entries) {}

    private OtherFormats() {}

    private static Predicate<Clues> starts(String regex) {
        Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
        return clues -> pattern.matcher(clues.head()).lookingAt();
    }

    /** An ending alone never refuses text, since a table may have any name. */
    private static Predicate<Clues> named(String endings) {
        Pattern pattern = Pattern.compile("(?is).*\\.(" + endings + ")(\\.gz)?");
        return clues -> clues.binary() && pattern.matcher(clues.name()).matches();
    }

    private static Predicate<Clues> holds(String entry) {
        Predicate<String> fits =
                Pattern.compile(entry, Pattern.CASE_INSENSITIVE).asMatchPredicate();
        return clues -> clues.entries().stream().anyMatch(fits);
    }

    public static boolean isParquet(InputFile file) {
        return PARQUET.test(clues(file, null));
    }

    /**
     * Refuses a file that is neither text nor an xlsx workbook, or is text of a format that is not read.
     *
     * @param encoding the one that the user gave
     */
    static void refuse(InputFile file, @Nullable Charset encoding) {
        refuse(clues(file, encoding), FORMATS);
    }

    /** For paths in which nothing could be read: refuses the first such file among them, or in their folders. */
    public static void refuseAny(List<Path> paths) {
        List<Clues> files = paths.stream()
                .flatMap(path -> Files.isDirectory(path) ? TableFiles.list(path).stream() : Stream.of(path))
                .filter(file -> !String.valueOf(file.getFileName()).matches("[.~].*"))
                .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
                .limit(FILES_PER_FOLDER)
                .map(file -> clues(InputFile.open(file), null))
                .toList();
        // A file of a known format says more than an unknown one beside it.
        files.forEach(clues -> refuse(clues, FORMATS.subList(0, FORMATS.size() - 1)));
        files.forEach(clues -> refuse(clues, FORMATS));
    }

    private static void refuse(Clues clues, List<Format> formats) {
        if (WORKBOOK.test(clues)) {
            return;
        }
        for (Format format : formats) {
            if (format.fits().test(clues)) {
                throw new BadInputException(
                        "%s is %s, which is not read here. %s".formatted(clues.name(), format.what(), format.fix()));
            }
        }
    }

    private static Clues clues(InputFile file, @Nullable Charset encoding) {
        byte[] bytes = file.head();
        String head = new String(bytes, ISO_8859_1);
        boolean text = BYTE_ORDER_MARK.matcher(head).lookingAt()
                || isText(head)
                || Stream.concat(Stream.ofNullable(encoding), WIDE.stream())
                        .anyMatch(charset -> isText(new String(bytes, charset)));
        return new Clues(file.name(), head, !text, file.isGzip(), head.startsWith("PK") ? entries(file) : List.of());
    }

    /** A table has next to no control characters, and in any script a share of ASCII: digits and separators. */
    private static boolean isText(String head) {
        // A logger may pad its last line with zeros.
        String text = head.replaceFirst("\n\\x00+$", "\n");
        long controls =
                text.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1A)).count();
        long ascii = text.chars()
                .filter(c -> (c >= ' ' && c <= '~') || (c >= '\t' && c <= '\r'))
                .count();
        return controls <= 2 + text.length() / 100 && controls <= ascii / 4 && 20 * ascii >= text.length();
    }

    private static List<String> entries(InputFile file) {
        try (ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
            return zip.stream()
                    .limit(ZIP_ENTRIES)
                    .map(ZipEntry::getName)
                    .map(name -> name.replace('\\', '/'))
                    .toList();
        } catch (IOException notAnArchive) {
            return List.of();
        }
    }
}
