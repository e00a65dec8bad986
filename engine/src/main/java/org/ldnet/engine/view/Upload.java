package org.ldnet.engine.view;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.ReadOptions;

/**
 * What the reader of an {@link UploadForm} has chosen. The page sends a change as this record's JSON, and the whole is
 * stored in the same way. Whatever is not chosen is null.
 *
 * @param train whether the reader has confirmed the roles
 */
record Upload(
        @Nullable Content file,
        @Nullable Options options,
        @Nullable List<Assignment> roles,
        boolean train) {

    private static final Gson JSON = new Gson();

    record Content(String name, String base64) {
        byte[] bytes() {
            return Base64.getDecoder().decode(base64);
        }
    }

    /** What some files cannot tell by themselves. */
    record Options(
            @Nullable String sheet, ReadOptions.@Nullable DateOrder dateOrder, ReadOptions.@Nullable Decimal decimal) {
        static final Options NONE = new Options(null, null, null);
    }

    enum Role {
        UNUSED,
        SAMPLE,
        TIME,
        COORDINATE,
        INPUT,
        OUTPUT
    }

    record Assignment(String column, Role role) {}

    /** Blank text means that nothing is chosen. */
    static Upload parse(String json) {
        try {
            return requireNonNullElse(JSON.fromJson(json, Upload.class), new Upload(null, null, null, false));
        } catch (JsonParseException e) {
            throw new BadInputException("The form's values cannot be read. Choose the file again.", e);
        }
    }

    String json() {
        return JSON.toJson(this);
    }

    /** A new file keeps the earlier roles as a proposal. Any other change keeps the file, which is sent only once. */
    Upload with(Upload change) {
        return change.file == null
                ? new Upload(file, change.options, change.roles, change.train)
                : new Upload(change.file, null, roles, false);
    }

    ReadOptions readOptions() {
        Options chosen = requireNonNullElse(options, Options.NONE);
        String sheet = chosen.sheet;
        return ReadOptions.DEFAULT
                .withSheets(sheet == null ? List.of() : List.of(sheet))
                .withDateOrder(chosen.dateOrder)
                .withDecimal(chosen.decimal);
    }
}
