package dev.inklut.app;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasModifiers.Predicates.modifier;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.inklut");

    @Test
    void theModelKnowsNoHardwareAndNoScreen() {
        noClasses()
                .that()
                .resideInAPackage("dev.inklut.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.inklut.device..", "dev.inklut.app..", "javafx..", "java.awt..", "com.pi4j..")
                .check(CLASSES);
    }

    @Test
    void onlyTheEditorUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.inklut.app.editor..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void theEmulatorsShareNothingWithTheDrivers() {
        noClasses()
                .that()
                .resideInAPackage("..virtual")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..driver", "..trial")
                .check(CLASSES);
    }

    @Test
    void packagesDependOnEachOtherInOneDirection() {
        slices().matching("dev.inklut.(*).(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    @Test
    void syntaxKnowsLanguagesAndNoController() {
        noClasses()
                .that()
                .resideInAnyPackage("..source.syntax", "..source.eval", "..source.rewrite", "..model.command")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..chip", "..layout", "..waveform")
                .check(CLASSES);
    }

    @Test
    void thePartsOfTheEvaluatorDependOnEachOtherInOneDirection() {
        // Values hold each other, and are written through the branches, so they count as one part.
        Set<String> values = Set.of(
                "Value",
                "Unknown",
                "Numeral",
                "NumberType",
                "ListValue",
                "TextValue",
                "Scope",
                "Slot",
                "Overloads",
                "Definition",
                "DeclaredType",
                "Step",
                "PathConditions",
                "Branches",
                "Semantics");
        SliceAssignment parts = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String outermost = type.getName().replaceAll(".*\\.|\\$.*", "");
                return type.getPackageName().endsWith(".source.eval")
                        ? SliceIdentifier.of(values.contains(outermost) ? "values" : outermost)
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the parts of the evaluator";
            }
        };

        slices().assignedFrom(parts).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void aControllerIsNamedOnlyWhereItIsRegistered() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..model.chip")
                .should()
                .dependOnClassesThat(assignableTo(Chip.class).and(modifier(JavaModifier.FINAL)))
                .check(CLASSES);
        // The Tk editor's format is one chip's own.
        noClasses()
                .that()
                .resideOutsideOfPackages("..model.layout", "..device.registry")
                .and()
                .doNotHaveSimpleName("TkStorage")
                .should()
                .accessFieldWhere(describe(
                        "is a controller's constant",
                        access -> access.getTargetOwner().isEquivalentTo(Controllers.class)
                                && access.getTarget().getRawType().isEquivalentTo(Controller.class)))
                .check(CLASSES);
    }

    @Test
    void driversAndEmulatorsAreReachedThroughTheRegistry() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..registry", "..driver", "..virtual")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.inklut\\..*\\w(Driver|Emulator)")
                .check(CLASSES);
    }
}
