package org.ldnet.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ContentsTest {
    private static final Pattern ENGINE_CLASS = Pattern.compile("(org/ldnet/(?:engine|cases)(?:/[a-z0-9]+)*)/[A-Z]");

    private static List<String> engineHeader(String name) throws IOException {
        try (JarFile jar = new JarFile(Build.plugin("org.ldnet.engine").toFile())) {
            return List.of(jar.getManifest().getMainAttributes().getValue(name).split(",\\s*"));
        }
    }

    /** The engine's packages that a bundle's classes name. */
    private static Set<String> enginePackagesIn(String bundle) throws IOException {
        Set<String> packages = new TreeSet<>();
        try (JarFile jar = new JarFile(Build.plugin(bundle).toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")) {
                    ENGINE_CLASS
                            .matcher(new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1))
                            .results()
                            .forEach(match -> packages.add(match.group(1).replace('/', '.')));
                }
            }
        }
        return packages;
    }

    @Test
    void theEngineExportsWhatThePlugInUsesAndNothingItLacks() throws IOException {
        List<String> exported = engineHeader("Export-Package");
        assertThat(enginePackagesIn("org.ldnet.knime")).isNotEmpty().isSubsetOf(exported);
        assertThat(exported).isSubsetOf(enginePackagesIn("org.ldnet.engine"));
    }

    @Test
    void theNoticesNameEveryEmbeddedLibrary() throws IOException {
        List<String> libraries = engineHeader("Bundle-ClassPath").stream()
                .filter(entry -> entry.startsWith("lib/"))
                .map(entry -> entry.replaceFirst("^lib/(.+?)-\\d.*", "`$1`"))
                .toList();
        assertThat(libraries).contains("`nd4j-api`");
        assertThat(Files.readString(Build.ROOT.resolve("THIRD-PARTY.md"))).contains(libraries);
    }

    /** Otherwise KNIME's Update would see nothing new in a later build. */
    @Test
    void everyBundleHasTheBuildsTimeInItsVersion() throws IOException {
        assertThat(Build.VERSION).matches("\\d+\\.\\d+\\.\\d+\\.v20\\d{12}");
        assertThat(Build.TARGET.resolve("site/plugins").toFile().list())
                .hasSize(7)
                .allMatch(name -> name.endsWith("_" + Build.VERSION + ".jar"));
    }

    @Test
    void aPlatformsZipHoldsOnlyItsOwnNatives() throws IOException {
        try (JarFile zip = new JarFile(Build.zip("win32", "x86_64").toFile())) {
            assertThat(zip.stream().map(JarEntry::getName).filter(name -> name.contains(".natives.")))
                    .singleElement()
                    .asString()
                    .contains("win32.x86_64");
        }
    }

    /** KNIME's installer shows only features that are in a category. */
    @Test
    void theFeatureIsInACategory() throws IOException, XPathExpressionException {
        try (JarFile jar = new JarFile(Build.TARGET.resolve("site/content.jar").toFile())) {
            String member = XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(
                            "//unit[properties/property[@name='org.eclipse.equinox.p2.type.category']]//required/@name",
                            new InputSource(jar.getInputStream(jar.getEntry("content.xml"))));
            assertThat(member).isEqualTo("org.ldnet.knime.feature.group");
        }
    }
}
