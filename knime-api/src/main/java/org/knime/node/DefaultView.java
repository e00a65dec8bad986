package org.knime.node;

import java.util.function.Function;
import org.knime.core.webui.page.Page;

public final class DefaultView {
    private DefaultView() {}

    public interface RequireViewParameters {
        default RequireDescription withoutParameters() {
            return null;
        }
    }

    public interface RequireDescription {
        RequirePage description(String text);
    }

    public interface RequirePage {
        DefaultView page(Function<Page.RequireFromFileOrString, Page> page);
    }
}
