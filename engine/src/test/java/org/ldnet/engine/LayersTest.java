package org.ldnet.engine;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way. */
class LayersTest {
    /** No package may use one that comes after it. */
    private static final List<String> ORDER = List.of(
            "data",
            "settings",
            "internal.numerics.kernel",
            "internal.numerics.linalg",
            "internal.numerics.optimizer",
            "internal.domain",
            "internal.ldnet",
            "internal.baseline",
            "model",
            "onnx",
            "metrics",
            "prediction",
            "internal.ldnet.loss",
            "internal.baseline.fitting",
            "training",
            "tuning",
            "view");

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ldnet.engine");

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        List<String> packages =
                ORDER.stream().map(name -> "org.ldnet.engine." + name).toList();
        for (int i = 0; i + 1 < packages.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
                    .check(ENGINE);
        }
        slices().matching("org.ldnet.engine.(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void theEngineKnowsNoFrontEndAndNoJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.knime..",
                        "org.apache.spark..",
                        "picocli..",
                        "org.ldnet.cli..",
                        "org.ldnet.knime..",
                        "org.ldnet.spark..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java.io.Object(In|Out)putStream")
                .check(ENGINE);
    }

    @Test
    void onlyTheDenseAlgebraTouchesTheNatives() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..linalg..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.nd4j..", "org.bytedeco..")
                        .and(resideOutsideOfPackage("org.nd4j.shade.protobuf..")))
                .check(ENGINE);
    }
}
