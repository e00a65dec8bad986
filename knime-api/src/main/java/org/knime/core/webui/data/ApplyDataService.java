package org.knime.core.webui.data;

import java.util.function.Function;
import org.knime.core.node.interactive.ReExecutable;

@SuppressWarnings("UnusedTypeParameter")
public final class ApplyDataService<D> {
    private ApplyDataService() {}

    public static native ApplyDataServiceBuilder<String> builder(ReExecutable<String> reExecutable);

    public static final class ApplyDataServiceBuilder<D> {
        private ApplyDataServiceBuilder() {}

        public native ApplyDataServiceBuilder<D> validator(Function<D, String> validator);

        public native ApplyDataService<D> build();
    }
}
