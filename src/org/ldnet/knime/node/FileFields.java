package org.ldnet.knime.node;

import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/**
 * The fields of a dialog that name files. KNIME draws its file chooser only for a field of an internal class, which a
 * later KNIME may lack. So parameters take the type of such fields as an argument: that class where it exists, and
 * otherwise String, which gives a text field. Both are saved alike.
 */
public final class FileFields {
    private static final boolean HAS_CHOOSER = hasChooser();

    private FileFields() {}

    private static boolean hasChooser() {
        try {
            return Chooser.read(Chooser.of(FileLocation.parse(""))).path().isEmpty();
        } catch (LinkageError gone) {
            return false;
        }
    }

    /** The one of a node's two classes of parameters that this KNIME can show. */
    @SuppressWarnings("unchecked")
    public static <P extends NodeParameters> Class<P> choose(
            Class<? extends P> withChooser, Class<? extends P> withText) {
        return (Class<P>) (HAS_CHOOSER ? withChooser : withText);
    }

    /** A field's default: a path in the workflow's data area, or empty. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <F> F initially(String name) {
        return (F) value(FileLocation.parse(name));
    }

    /** A field's value as a text field shows it. */
    public static String text(Object field) {
        return location(field).text();
    }

    static FileLocation location(@Nullable Object field) {
        if (field == null) {
            return FileLocation.parse("");
        }
        return field instanceof String text ? FileLocation.parse(text) : Chooser.read(field);
    }

    private static Object value(FileLocation location) {
        return HAS_CHOOSER ? Chooser.of(location) : location.text();
    }

    /** All the code that touches the internal class. */
    private static final class Chooser {
        private Chooser() {}

        static Object of(FileLocation location) {
            return new FileSelection(location.toKnime());
        }

        static FileLocation read(Object field) {
            return FileLocation.of(((FileSelection) field).getFSLocation());
        }
    }

    /** Saves a field as KNIME saves its chooser, so a path variable can set it. */
    public abstract static class AsPath implements NodeParametersPersistor<Object> {
        private static final String PATH = "path";

        private final String key;

        protected AsPath(String key) {
            this.key = key;
        }

        @Override
        public final Object load(NodeSettingsRO settings) throws InvalidSettingsException {
            return value(FileLocation.load(settings.getNodeSettings(key).getNodeSettings(PATH)));
        }

        @Override
        public final void save(@Nullable Object field, NodeSettingsWO settings) {
            location(field).save(settings.addNodeSettings(key).addNodeSettings(PATH));
        }

        @Override
        public final String[][] getConfigPaths() {
            return new String[][] {{key, PATH}};
        }
    }

    /** Under the key "file". */
    public static final class FileKey extends AsPath {
        public FileKey() {
            super("file");
        }
    }

    /** Under the key "mesh". */
    public static final class MeshKey extends AsPath {
        public MeshKey() {
            super("mesh");
        }
    }

    /** Saves a field under the key "file" as text, so a text variable can set it. */
    public static final class AsText implements NodeParametersPersistor<Object> {
        private static final String KEY = "file";

        @Override
        public Object load(NodeSettingsRO settings) {
            return value(location(settings.getString(KEY, "")));
        }

        @Override
        public void save(@Nullable Object field, NodeSettingsWO settings) {
            settings.addString(KEY, location(field).text());
        }

        @Override
        public String[][] getConfigPaths() {
            return new String[][] {{KEY}};
        }
    }
}
