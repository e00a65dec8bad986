package org.ldnet.engine.view;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Joins JavaScript modules into one inline script, since a page may load nothing. Each module becomes a block, and
 * passes its exports on in an object. Only lists in braces can be imported and exported.
 */
final class Scripts {
    private static final String THREE = "/META-INF/resources/webjars/three/0.181.1/";
    private static final Map<String, String> LIBRARIES = Map.of(
            "three", THREE + "build/three.module.min.js",
            "./three.core.min.js", THREE + "build/three.core.min.js",
            "three/addons/controls/OrbitControls.js", THREE + "examples/jsm/controls/OrbitControls.js");

    private static final Pattern STATEMENT = Pattern.compile(
            "(?:^|(?<=[;}]))(import|export) ?\\{([\\w$,\\s]*)}(?: ?from ?['\"]([^'\"]+)['\"])?;", Pattern.MULTILINE);
    private static final Pattern RENAMED = Pattern.compile("([\\w$]+) as ([\\w$]+)");

    private final StringBuilder script = new StringBuilder("{\nconst $modules = {};\n");
    private final Set<String> added = new HashSet<>();
    private final boolean withThree;

    private Scripts(boolean withThree) {
        this.withThree = withThree;
    }

    /** A module after all that it imports. Without three.js, which is large, its names are undefined. */
    static String bundle(String module, boolean withThree) {
        Scripts scripts = new Scripts(withThree);
        scripts.add("./" + module);
        return scripts.script + "}\n";
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Scripts.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(String module) {
        if (!added.add(module)) {
            return;
        }
        String source = LIBRARIES.containsKey(module) && !withThree
                ? ""
                : resource(LIBRARIES.getOrDefault(module, "modules" + module.substring(1)));
        String body = STATEMENT.matcher(source).replaceAll(found -> {
            String from = found.group(3);
            if (from != null) {
                add(from);
            }
            return Matcher.quoteReplacement(restate(found.group(1), found.group(2), from));
        });
        script.append("{\nconst $exports = ($modules['%s'] = {});\n%s\n}\n".formatted(module, body));
    }

    private static String restate(String keyword, String names, @Nullable String from) {
        if (keyword.equals("import")) {
            return "const {%s} = $modules['%s'];"
                    .formatted(RENAMED.matcher(names).replaceAll("$1: $2"), from);
        }
        return from == null
                ? "Object.assign($exports, {%s});"
                        .formatted(RENAMED.matcher(names).replaceAll("$2: $1"))
                : "Object.assign($exports, $modules['%s']);".formatted(from);
    }
}
