package org.ldnet.knime;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    @Test
    void theNodesUseOnlyKnimeAndTheEnginesApi() {
        String[] allowed = Stream.concat(
                        Stream.of(
                                "java..",
                                "javax.swing",
                                "javax.imageio",
                                "org.jspecify..",
                                "org.knime..",
                                "org.eclipse.core.runtime",
                                "org.osgi.framework",
                                "org.ldnet.cases",
                                "org.ldnet.knime.."),
                        Stream.of(
                                        "analysis",
                                        "data",
                                        "io",
                                        "fmu",
                                        "metrics",
                                        "model",
                                        "onnx",
                                        "prediction",
                                        "settings",
                                        "training",
                                        "tuning",
                                        "view")
                                .map(name -> "org.ldnet.engine." + name))
                .toArray(String[]::new);
        classes().should().onlyDependOnClassesThat().resideInAnyPackage(allowed).check(Plugin.CLASSES);
    }

    @Test
    void knimesInternalPackagesStayInOnePlace() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ldnet.knime.node")
                .should()
                .accessClassesThat()
                .resideInAnyPackage("org.knime.core.webui..", "org.knime.node.impl..")
                .check(Plugin.CLASSES);
    }

    /** A later KNIME may move any of these. MovedClassesTest runs the nodes without them. */
    @Test
    void onlyTheFileChooserIsTakenFromTheInsideOfKnimesDialogs() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.knime.node.impl..", "org.knime..defaultdialog..")
                        .and(not(resideInAnyPackage("org.knime..internal.file")))
                        // The compiler copies it from a public interface to the throws clause of bridge methods.
                        .and(not(simpleName("StateComputationFailureException"))))
                .check(Plugin.CLASSES);
        noFields()
                .should()
                .haveRawType(resideInAnyPackage("org.knime..internal.."))
                .check(Plugin.CLASSES);
    }

    @Test
    void thePackagesHaveNoCycle() {
        slices().matching("org.ldnet.knime.(*)").should().beFreeOfCycles().check(Plugin.CLASSES);
    }
}
