package org.ldnet.knime.real;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Holds knime-api/ to the real KNIME. */
@EnabledIfSystemProperty(named = KnimeHome.PROPERTY, matches = ".+", disabledReason = "needs -Dknime.home=")
class DeclarationsTest {
    private static final int MODIFIERS =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT | Modifier.INTERFACE;

    /** Equal class files mean that no declaration has changed a descriptor, an opcode, a constant or a bridge. */
    @Test
    void theNodesCompileToTheSameBytesWithoutTheDeclarations(@TempDir Path real, @TempDir Path declared)
            throws IOException {
        List<Path> engine = KnimeHome.ownClassPath("/engine/target/", "/cases/target/", "/gson/", "/jspecify/");
        Path sources = KnimeHome.ROOT.resolve("src");
        KnimeHome.compile(
                sources,
                Stream.concat(engine.stream(), KnimeHome.classPath().stream()).toList(),
                real);
        KnimeHome.compile(
                sources,
                Stream.concat(engine.stream(), KnimeHome.ownClassPath("/knime-api/").stream())
                        .toList(),
                declared);

        List<Path> classes = KnimeHome.files(real, ".class");
        assertThat(classes).isNotEmpty().hasSameSizeAs(KnimeHome.files(declared, ".class"));
        List<Path> different = new ArrayList<>();
        for (Path file : classes) {
            if (Files.mismatch(file, declared.resolve(real.relativize(file))) >= 0) {
                different.add(real.relativize(file));
            }
        }
        assertThat(different).isEmpty();
    }

    @Test
    void everyDeclarationMatchesTheRealSignature() throws Exception {
        Path sources = KnimeHome.ROOT.resolve("knime-api/src/main/java");
        List<URL> urls = new ArrayList<>();
        for (Path entry : KnimeHome.classPath()) {
            urls.add(entry.toUri().toURL());
        }
        List<Path> files = KnimeHome.files(sources, ".java");
        assertThat(files).isNotEmpty();
        SoftAssertions softly = new SoftAssertions();
        try (URLClassLoader knime =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (Path file : files) {
                String name = sources.relativize(file)
                        .toString()
                        .replace(File.separatorChar, '.')
                        .replaceAll("\\.java$", "");
                compare(Class.forName(name, false, getClass().getClassLoader()), knime, softly);
            }
        }
        softly.assertAll();
    }

    private static void compare(Class<?> ours, ClassLoader knime, SoftAssertions softly) throws ClassNotFoundException {
        Class<?> real = Class.forName(ours.getName(), false, knime);
        softly.assertThat(kind(ours)).as(ours.getName()).isEqualTo(kind(real));
        softly.assertThat(supertypes(real).map(Class::getName).toList())
                .as("the supertypes of %s", ours.getName())
                .containsAll(supertypes(ours).map(Class::getName).toList());
        Set<String> offered =
                supertypes(real).flatMap(type -> members(type, type == real)).collect(Collectors.toSet());
        softly.assertThat(members(ours, true)
                        .filter(member -> !offered.contains(member))
                        .toList())
                .as("the members that KNIME's %s lacks", ours.getName())
                .isEmpty();
        for (Class<?> nested : ours.getDeclaredClasses()) {
            compare(nested, knime, softly);
        }
    }

    private static String kind(Class<?> type) {
        Retention retention = type.getAnnotation(Retention.class);
        return Modifier.toString(type.getModifiers() & MODIFIERS) + (type.isEnum() ? " enum" : "")
                + (retention == null ? "" : " " + retention.value()) + " of " + type.getTypeParameters().length;
    }

    /** The type itself and all that it extends. */
    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(DeclarationsTest::supertypes));
    }

    private static Stream<String> members(Class<?> type, boolean constructors) {
        return Stream.<Member[]>of(
                        type.getDeclaredFields(),
                        type.getDeclaredMethods(),
                        constructors ? type.getDeclaredConstructors() : new Member[0])
                .flatMap(Arrays::stream)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .map(DeclarationsTest::signature);
    }

    private static String signature(Member member) {
        String head = Modifier.toString(member.getModifiers() & MODIFIERS) + " " + member.getName();
        if (member instanceof Field field) {
            return head + " " + field.getType().getName();
        }
        Executable code = (Executable) member;
        String result = code instanceof Method method ? method.getReturnType().getName() : "";
        return head + Arrays.toString(code.getParameterTypes()) + result + " throws "
                + Arrays.stream(code.getExceptionTypes())
                        .map(Class::getName)
                        .sorted()
                        .toList();
    }
}
