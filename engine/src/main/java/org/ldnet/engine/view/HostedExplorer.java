package org.ldnet.engine.view;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;

/** For the engine's own use: the {@link Explorer} as the view of a KNIME node, which keeps the page's scenario. */
public final class HostedExplorer {
    private static final String UNREADABLE = "The view sent no scenario. Open it again.";

    /** What hosted-explorer.js sends. */
    private record Applied(@Nullable String scenario) {}

    private HostedExplorer() {}

    /** Goes after the page's own script. It adds the Apply button, and answers a report with a picture of the page. */
    public static String script() {
        return Scripts.bundle("hosted-explorer.js", false);
    }

    /** The text for {@link #page} in what that script has sent. */
    public static String scenario(String json) {
        try {
            Applied applied = new Gson().fromJson(json, Applied.class);
            String scenario = applied == null ? null : applied.scenario();
            if (scenario == null) {
                throw new BadInputException(UNREADABLE);
            }
            return scenario;
        } catch (JsonParseException e) {
            throw new BadInputException(UNREADABLE, e);
        }
    }

    /**
     * The page with a scenario that was applied earlier, perhaps to another model. One that does not fit is left out,
     * with a warning, since only the page can replace it.
     */
    public static Explorer.Page page(Explorer explorer, String scenario, Consumer<String> warnings) {
        if (scenario.isBlank()) {
            return explorer.page(warnings);
        }
        List<String> heard = new ArrayList<>();
        try {
            Explorer.Page page = explorer.scenarioText(scenario).page(heard::add);
            heard.forEach(warnings);
            return page;
        } catch (BadInputException e) {
            warnings.accept("The scenario that was applied does not fit this model, so the first run stands in for it."
                    + " Apply a new one in the view. The cause: " + e.getMessage());
            return explorer.page(warnings);
        }
    }
}
