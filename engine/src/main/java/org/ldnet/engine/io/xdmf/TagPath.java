package org.ldnet.engine.io.xdmf;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Place;

/** The part of XPath and XPointer that XDMF's writers use. With all of it, a short path could take hours. */
final class TagPath {
    private static final int LONGEST = 1000;
    private static final Pattern POINTER = Pattern.compile("(xpointer|element)\\((.*)\\)", Pattern.DOTALL);
    private static final Pattern STEP = Pattern.compile("(//?)([\\w.-]+|\\*)\\s*");
    private static final Pattern CONDITION = Pattern.compile("\\[\\s*(?:(?<place>\\d{1,9}|last\\(\\))"
            + "|@(?<attribute>\\w+)\\s*=\\s*(?<quote>['\"])(?<value>(?:(?!\\k<quote>).)*+)\\k<quote>"
            + "|(?<names>self::\\w+(?:\\s+or\\s+self::\\w+)*+))\\s*]\\s*");

    private final Function<Tag, List<Tag>> children;
    private final Place place;
    private final String path;

    /** @param children gives an element's, and ends a search that takes too long */
    TagPath(String given, Place place, Function<Tag, List<Tag>> children) {
        this.children = children;
        this.place = place;
        Matcher pointer = POINTER.matcher(given);
        String inner = pointer.matches() ? pointer.group(2).strip() : given;
        String steps = given.startsWith("element(") ? inner.replaceAll("/(\\d+)", "/*[$1]") : inner;
        path = steps.startsWith("/") ? steps : "/" + steps;
    }

    /** Finds at least one element. */
    List<Tag> find(Tag document) {
        Set<Tag> level = Set.of(document);
        for (int at = 0; at < path.length(); ) {
            Matcher step = STEP.matcher(path).region(at, path.length());
            if (path.length() > LONGEST || !step.lookingAt()) {
                throw refuse("is a kind of XPath that is not read");
            }
            String name = step.group(2);
            List<List<Tag>> families = new ArrayList<>();
            for (Tag parent : step.group(1).length() == 2 ? withDescendants(level) : level) {
                families.add(children.apply(parent).stream()
                        .filter(tag -> name.equals("*") || tag.is(name))
                        .toList());
            }
            families.removeIf(List::isEmpty);
            at = step.end();
            Matcher condition = CONDITION.matcher(path);
            while (condition.region(at, path.length()).lookingAt()) {
                families.replaceAll(family -> meeting(condition, family));
                at = condition.end();
            }
            level = new LinkedHashSet<>();
            families.forEach(level::addAll);
        }
        if (level.isEmpty()) {
            throw refuse("leads to no element");
        }
        return List.copyOf(level);
    }

    private BadInputException refuse(String cause) {
        return place.refuse(
                "the path '%s' %s".formatted(Text.brief(path), cause),
                "Correct it, or write the element in its place.");
    }

    private Set<Tag> withDescendants(Set<Tag> tags) {
        Set<Tag> seen = new LinkedHashSet<>(tags);
        List<Tag> all = new ArrayList<>(tags);
        for (int i = 0; i < all.size(); i++) {
            children.apply(all.get(i)).stream().filter(seen::add).forEach(all::add);
        }
        return seen;
    }

    private static List<Tag> meeting(Matcher condition, List<Tag> family) {
        String place = condition.group("place");
        if (place != null) {
            int number = place.equals("last()") ? family.size() : Integer.parseInt(place);
            return number >= 1 && number <= family.size() ? List.of(family.get(number - 1)) : List.of();
        }
        String attribute = condition.group("attribute");
        if (attribute != null) {
            String value = condition.group("value").strip();
            return family.stream()
                    .filter(tag -> tag.get(attribute).equals(value))
                    .toList();
        }
        List<String> names = List.of(Tag.words(condition.group("names")));
        return family.stream()
                .filter(tag -> names.contains("self::" + tag.name))
                .toList();
    }
}
