package org.ldnet.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Tags;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TagFiles;
import picocli.CommandLine.Option;

/** The flags for tables with a row per tag and time. */
final class TagOptions {
    @Option(names = "--" + Tags.KEY, paramLabel = "COLUMN", description = Tags.HELP)
    private @Nullable String column;

    @Option(names = "--" + Tags.VALUE_KEY, paramLabel = "COLUMN", description = Tags.VALUE_HELP)
    private @Nullable String value;

    @Option(names = "--" + Tags.QUALITY_KEY, paramLabel = "COLUMN", description = Tags.QUALITY_HELP)
    private @Nullable String quality;

    @Option(names = "--" + Tags.GOOD_KEY, paramLabel = "TEXT", split = ",", description = Tags.GOOD_HELP)
    private List<String> good = new ArrayList<>();

    /** Empty unless a column of tags is named. */
    Optional<TagFiles> files(ReadContext context) {
        if (column == null && (value != null || quality != null || !good.isEmpty())) {
            throw new BadInputException("The tags' values and qualities need the column of tags. Add --tag.");
        }
        return Optional.ofNullable(column).map(tag -> new TagFiles(new Tags(tag, value, quality, good), context));
    }
}
