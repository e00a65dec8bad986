package org.ldnet.knime;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.persistence.Persistor;
import org.ldnet.knime.node.DialogFields;
import org.ldnet.knime.node.FileFields;
import org.ldnet.knime.node.InteractiveNodeModel;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.parameters.Fields;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The plug-in as it is built, read without KNIME. */
final class Plugin {
    static final Path ROOT = Path.of(System.getProperty("ldnet.root"));
    static final Path BUILT = ROOT.resolve("target/plugin/classes");
    static final JavaClasses CLASSES = new ClassFileImporter().importPath(BUILT);

    /** A setting, with its path in a saved workflow and its default value. */
    record Option(String path, Field field, Object value) {
        Widget widget() {
            return field.getAnnotation(Widget.class);
        }

        String text() {
            if (value instanceof NodeParameters[]) {
                return "";
            }
            return value instanceof String[] list
                    ? String.join(",", list)
                    : value instanceof FileSelection file ? FileFields.text(file) : Fields.text(value);
        }
    }

    private Plugin() {}

    static List<Element> elements(String tag) {
        try {
            NodeList found =
                    parse(Files.readString(BUILT.resolve("plugin.xml"))).getElementsByTagName(tag);
            return IntStream.range(0, found.getLength())
                    .mapToObj(i -> (Element) found.item(i))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Document parse(String xml) {
        try {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(xml)));
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new AssertionError("Not XML: " + xml, e);
        }
    }

    static List<LdnetNodeFactory> factories() {
        return elements("node").stream()
                .map(node -> (LdnetNodeFactory) create(load(node.getAttribute("factory-class"))))
                .toList();
    }

    static List<Option> options(Class<?> parameters) {
        return options("", create(parameters)).toList();
    }

    private static Stream<Option> options(String prefix, Object group) {
        return Stream.<Class<?>>of(group.getClass().getSuperclass(), group.getClass())
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.getType() != Void.class)
                .filter(field -> !DialogFields.key(field).orElse("").equals(InteractiveNodeModel.APPLIED))
                .flatMap(field -> {
                    String path = prefix + DialogFields.key(field).orElse(field.getName());
                    Object value = read(field, group);
                    if (value instanceof NodeParameters && field.isAnnotationPresent(Persistor.class)) {
                        // Its fields are stored as one text.
                        return options("", value).map(part -> new Option(path, part.field(), ""));
                    }
                    return value instanceof NodeParameters
                            ? options(path + "/", value)
                            : Stream.of(new Option(path, field, value)).filter(option -> !path.endsWith("_Internals"));
                });
    }

    static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    static Object create(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static Object read(Field field, Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }
}
