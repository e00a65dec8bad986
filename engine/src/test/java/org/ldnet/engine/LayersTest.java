package org.ldnet.engine;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way. */
class LayersTest {
    private static final String ROOT = "org.ldnet.engine";

    /** Each job's package, with its subpackages, may use only those before it. The root package comes last. */
    private static final List<String> LAYERS = List.of(
            "numerics",
            "data",
            "io",
            "settings",
            "model",
            "metrics",
            "prediction",
            "fitting",
            "selection",
            "training",
            "tuning",
            "program",
            "fmu",
            "onnx",
            "view",
            "analysis",
            "");

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ldnet.engine");

    @Test
    void everyClassBelongsToAJob() {
        assertThat(ENGINE.stream().map(LayersTest::job).distinct()).containsExactlyInAnyOrderElementsOf(LAYERS);
    }

    @Test
    void noImportRunsUpward() {
        List<String> upward = ENGINE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                .filter(use -> LAYERS.indexOf(job(use.getTargetClass())) > LAYERS.indexOf(job(use.getOriginClass())))
                .map(Dependency::getDescription)
                .toList();
        assertThat(upward).isEmpty();
    }

    private static String job(JavaClass type) {
        return (type.getPackageName() + ".").substring(ROOT.length() + 1).split("\\.", -1)[0];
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
