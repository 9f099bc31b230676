package dev.inklut.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
}
