package org.ldnet.engine;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way. */
class LayersTest {
    private static final String ROOT = "org.ldnet.engine.";

    /**
     * No class may use one of a later layer. A layer is packages or single classes, and a class's own entry goes before
     * its package's. Classes are named where a released package holds types of two layers.
     */
    private static final List<String> LAYERS = List.of(
            "data internal.checks internal.reading internal.table internal.metrics  internal.validation.split",
            "internal.io",
            "internal.solver",
            "io",
            "settings",
            "internal.numerics.kernel",
            "internal.numerics.linalg",
            "internal.numerics.optimizer",
            "internal.ode",
            "internal.domain",
            "internal.ldnet.field internal.ldnet.decoder",
            "internal.ldnet",
            "internal.baseline",
            "model",
            "onnx",
            "metrics",
            "internal.filter",
            "prediction",
            "internal.ldnet.loss",
            "internal.ldnet.linear",
            "internal.baseline.fitting",
            "internal.validation",
            "training.Progress training.StopReason training.TrainingMonitor",
            "internal.training",
            "internal.family",
            "internal.ldnet.training",
            "internal.baseline.training",
            "internal.family.ModelFamilies",
            "internal.verdict",
            "training",
            "tuning",
            "view",
            "internal.analysis",
            "analysis");

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ldnet.engine");

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        List<String> upward = ENGINE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> layer(use.getOriginClass()) >= 0)
                .filter(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
                // A model file asks the model's family how it is stored.
                .filter(use -> !(use.getOriginClass().getSimpleName().equals("ModelJson")
                        && use.getTargetClass().getPackageName().equals(ROOT + "internal.family")))
                .map(Dependency::getDescription)
                .toList();
        assertThat(upward).isEmpty();
    }

    @Test
    void layersAndTheOtherPackagesFormNoCycle() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        if (!type.getName().startsWith(ROOT)
                                || type.getSimpleName().equals("ModelJson")) {
                            return SliceIdentifier.ignore();
                        }
                        return SliceIdentifier.of(layer(type) < 0 ? type.getPackageName() : LAYERS.get(layer(type)));
                    }

                    @Override
                    public String getDescription() {
                        return "layers";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(ENGINE);
    }

    /** The number of a class's layer; -1 if it is in none. */
    private static int layer(JavaClass type) {
        return Stream.of(type.getBaseComponentType().getName().split("\\$", 2)[0], type.getPackageName())
                .filter(name -> name.startsWith(ROOT))
                .flatMapToInt(name -> IntStream.range(0, LAYERS.size())
                        .filter(i -> List.of(LAYERS.get(i).split(" ")).contains(name.substring(ROOT.length()))))
                .findFirst()
                .orElse(-1);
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
