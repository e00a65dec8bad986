package org.ldnet.engine.view;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.view.UploadedTable.Row;

/**
 * For the engine's own use: a page on which someone chooses a file and the roles of its columns. Its host keeps what
 * was chosen as one text, and shows the page again after each change. What is wrong with a file is said on the page.
 *
 * @param chosen null until the roles are confirmed and suit the file
 */
public record UploadForm(String html, @Nullable Chosen chosen) {
    /** In base64, a file this large still fits the longest text that KNIME's JSON parser takes. */
    public static final int MAX_MEGABYTES = 10;

    private static final int MAX_BYTES = MAX_MEGABYTES << 20;
    private static final Pattern ENDING = Pattern.compile("(\\.\\w{1,10}){1,2}$");

    /** The columns that have a role. */
    public record Chosen(MemoryTable table, Roles roles) {}

    /** What upload.js lays out. The status is null unless there is a table to train on. */
    record Form(
            String title,
            int maxMegabytes,
            @Nullable String file,
            Upload.Options options,
            List<Row> columns,
            List<String> notes,
            @Nullable String problem,
            @Nullable String status) {}

    /**
     * What to keep after a change that the page has sent.
     *
     * @param kept blank at first
     * @throws BadInputException if the file is too large
     */
    public static String apply(String kept, String change) {
        Upload sent = Upload.parse(change);
        Upload.Content file = sent.file();
        if (file != null && file.bytes().length > MAX_BYTES) {
            throw new BadInputException("%s is larger than %s MB. Leave out rows or columns, or compress it with gzip."
                    .formatted(file.name(), MAX_MEGABYTES));
        }
        return Upload.parse(kept).with(sent).json();
    }

    public static boolean hasFile(String kept) {
        return Upload.parse(kept).file() != null;
    }

    /** Reads the file, if there is one. */
    public static UploadForm of(String title, String kept) {
        Upload upload = Upload.parse(kept);
        Upload.Content file = upload.file();
        if (file == null) {
            Form empty = new Form(title, MAX_MEGABYTES, null, Upload.Options.NONE, List.of(), List.of(), null, null);
            return new UploadForm(Pages.upload(empty), null);
        }
        // Of the name that a browser sent, only the ending reaches the disk.
        Matcher ending = ENDING.matcher(file.name());
        try {
            Path copy = Files.createTempFile("ldnet", ending.find() ? ending.group() : "");
            try {
                return read(title, upload, file.name(), Files.write(copy, file.bytes()));
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static UploadForm read(String title, Upload upload, String name, Path copy) {
        Set<String> notes = new LinkedHashSet<>();
        List<Row> columns = new ArrayList<>();
        Chosen chosen = null;
        String problem = null;
        try {
            TableReader reader = new TableReader(upload.readOptions(), note -> notes.add(reworded(note, copy, name)));
            UploadedTable table = new UploadedTable(reader, copy);
            List<Upload.Assignment> given = requireNonNullElse(upload.roles(), List.of());
            boolean fits = table.fits(given);
            columns.addAll(table.rows(fits ? given : table.guess()));
            chosen = fits && upload.train() ? table.read(given) : null;
        } catch (BadInputException e) {
            problem = reworded(String.valueOf(e.getMessage()), copy, name);
        }
        Form form = new Form(
                title,
                MAX_MEGABYTES,
                name,
                requireNonNullElse(upload.options(), Upload.Options.NONE),
                columns,
                List.copyOf(notes),
                problem,
                chosen == null ? null : "Read " + Text.count(chosen.table().rows(), "row") + ".");
        return new UploadForm(Pages.upload(form), chosen);
    }

    /** Names the user's file in place of its copy, and the form's fields in place of flags. */
    private static String reworded(String message, Path copy, String name) {
        String text = message.replaceAll("\\(--date-order[^)]*\\)", "under Date order")
                .replace("Give --decimal point or --decimal comma", "Choose one under Decimal mark")
                .replace("Give --sheet with", "Under Sheet, type");
        return text.replace(copy.toString(), name)
                + (text.matches("(?s).*[ (]--[a-z].*") ? " This form has no such option, so change the file." : "");
    }
}
