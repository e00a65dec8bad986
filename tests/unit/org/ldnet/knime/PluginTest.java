package org.ldnet.knime;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.knime.core.node.port.PortObject;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.w3c.dom.Element;

/** Holds plugin.xml, the manifest, the icons and the descriptions to the classes. */
class PluginTest {
    private static List<String> concrete(Class<?> type) {
        return Plugin.CLASSES.stream()
                .filter(found ->
                        found.isAssignableTo(type) && !found.getModifiers().contains(JavaModifier.ABSTRACT))
                .map(JavaClass::getName)
                .toList();
    }

    private static List<String> attributes(String tag, String attribute) {
        return Plugin.elements(tag).stream()
                .map(element -> element.getAttribute(attribute))
                .toList();
    }

    @Test
    void everyNodeIsRegisteredInOurCategory() {
        Element category = Plugin.elements("category").get(0);
        List<String> factories = attributes("node", "factory-class");

        assertThat(factories).isNotEmpty().containsExactlyInAnyOrderElementsOf(concrete(LdnetNodeFactory.class));
        assertThat(attributes("node", "category-path"))
                .containsOnly(category.getAttribute("path") + "/" + category.getAttribute("level-id"));
        assertThat(attributes("node", "after").stream().skip(1)).isEqualTo(factories.subList(0, factories.size() - 1));
        // The path to the icons counts on this depth.
        assertThat(factories).allMatch(name -> name.matches("org\\.ldnet\\.knime\\.\\w+\\.\\w+NodeFactory"));
    }

    @Test
    void everyPortTypeIsRegisteredWithItsOwnSerializers() throws NoSuchMethodException {
        assertThat(attributes("portType", "objectClass"))
                .containsExactlyInAnyOrderElementsOf(concrete(PortObject.class));
        for (Element port : Plugin.elements("portType")) {
            Class<?> object = Plugin.load(port.getAttribute("objectClass"));
            assertThat(object.getMethod("getSpec").getReturnType().getName()).isEqualTo(port.getAttribute("specClass"));
            for (String kind : List.of("object", "spec")) {
                Class<?> serializer = Plugin.load(port.getAttribute(kind + "Serializer"));
                assertThat(serializer.getConstructors())
                        .singleElement()
                        .matches(constructor -> constructor.getParameterCount() == 0);
                assertThat(((ParameterizedType) serializer.getGenericSuperclass()).getActualTypeArguments())
                        .containsExactly(Plugin.load(port.getAttribute(kind + "Class")));
            }
        }
    }

    @Test
    void theManifestRequiresWhatTheClassesUse() throws IOException {
        Attributes manifest = new Manifest(
                        new ByteArrayInputStream(Files.readAllBytes(Plugin.BUILT.resolve(JarFile.MANIFEST_NAME))))
                .getMainAttributes();
        Set<String> used = Plugin.CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(type -> !type.isPrimitive()
                        && !type.getName().matches("(java|javax|org.ldnet.knime|org.jspecify)\\..*"))
                .map(type -> bundleOf(type.getName()))
                .collect(Collectors.toSet());

        assertThat(manifest.getValue("Require-Bundle")
                        .replaceAll(";bundle-version=\"[^\"]*\"", "")
                        .split(","))
                .containsExactlyInAnyOrderElementsOf(used);
        // Equinox ignores the plugin.xml of a bundle that is not a singleton.
        assertThat(manifest.getValue("Bundle-SymbolicName")).isEqualTo("org.ldnet.knime;singleton:=true");
        assertThat(manifest.getValue("Bundle-Version"))
                .isEqualTo(Plugin.parse(Files.readString(Plugin.ROOT.resolve("pom.xml")))
                        .getElementsByTagName("version")
                        .item(0)
                        .getTextContent());
        assertThat(Plugin.BUILT.resolve("org/knime")).doesNotExist();
    }

    private static String bundleOf(String type) {
        if (type.matches("org\\.(eclipse|osgi)\\..*")) {
            // It passes these on.
            return "org.knime.core";
        }
        if (type.matches("org\\.knime\\.(node|core\\.webui)\\..*")) {
            return "org.knime.core.ui";
        }
        if (type.matches("org\\.knime\\.core\\.data\\.time\\..*Cell(Factory)?")) {
            return "org.knime.time";
        }
        if (type.startsWith("org.ldnet.cases.")) {
            return "org.ldnet.engine";
        }
        return type.replaceFirst(
                "^(org\\.knime\\.core|org\\.knime\\.filehandling\\.core|org\\.ldnet\\.engine)\\..*", "$1");
    }

    @Test
    void everyIconIsUsedOnceAndHasKnimesSize() throws IOException {
        List<String> used = Stream.concat(
                        attributes("category", "icon").stream(),
                        Plugin.factories().stream()
                                .map(factory -> "icons/" + factory.definition().icon()))
                .toList();
        try (Stream<Path> files = Files.list(Plugin.ROOT.resolve("icons"))) {
            assertThat(files.map(file -> "icons/" + file.getFileName())).containsExactlyInAnyOrderElementsOf(used);
        }
        for (String icon : used) {
            BufferedImage image = ImageIO.read(Plugin.BUILT.resolve(icon).toFile());
            assertThat(List.of(image.getWidth(), image.getHeight())).as(icon).containsOnly(16);
        }
    }

    @Test
    void everyNodesPageOfTheManualIsShippedWithWhatItLinksTo() throws IOException {
        Path manual = Plugin.BUILT.resolve("manual/docs");
        for (LdnetNodeFactory factory : Plugin.factories()) {
            String page = Files.readString(manual.resolve(factory.definition().manual() + ".html"));
            assertThat(Pattern.compile("(?:href|src)=\"([^\"#:]+)[\"#]")
                            .matcher(page)
                            .results())
                    .isNotEmpty()
                    .allSatisfy(
                            link -> assertThat(manual.resolve(link.group(1))).exists());
        }
    }

    /** KNIME parses each of these texts as XML, and drops the node if one is not. */
    @Test
    void everyNodePortAndOptionIsDescribedInXml() {
        for (LdnetNodeFactory factory : Plugin.factories()) {
            NodeDefinition<?> node = factory.definition();
            List<String> texts = new ArrayList<>(List.of(node.summary(), node.description()));
            Stream.ofNullable(node.view()).forEach(texts::add);
            Stream.concat(node.in().stream(), node.out().stream())
                    .map(Port::description)
                    .forEach(texts::add);
            for (Plugin.Option option : Plugin.options(node.parameters())) {
                assertThat(option.widget())
                        .as("the widget of %s in %s", option.path(), node.name())
                        .isNotNull();
                texts.add(option.widget().description());
            }
            assertThat(texts)
                    .allSatisfy(text -> assertThat(Plugin.parse("<p>" + text + "</p>")
                                    .getDocumentElement()
                                    .getTextContent()
                                    .strip())
                            .hasSizeGreaterThan(20)
                            .endsWith("."));
        }
    }

    /** Otherwise a workflow saved today would not load once a release adds an option. */
    @Test
    void allParametersLoadDefaultsForAbsentFields() {
        assertThat(concrete(NodeParameters.class))
                .isNotEmpty()
                .allMatch(name -> Plugin.load(name).isAnnotationPresent(LoadDefaultsForAbsentFields.class));
    }
}
