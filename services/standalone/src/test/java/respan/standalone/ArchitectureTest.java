package respan.standalone;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import respan.engine.damage.Assessor;
import respan.engine.damage.DamageTable;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Workload;
import respan.engine.network.Network;
import respan.engine.restoration.Episode;
import respan.engine.restoration.Forecaster;
import respan.engine.restoration.Settlement;
import respan.formats.region.RegionCheck;
import respan.model.event.CrewChange;
import respan.model.event.Inspection;

class ArchitectureTest {
    private static final JavaClasses RESPAN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("respan");

    @Test
    void importsRunOneWayAndNoServiceImportsAnother() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("model")
                .definedBy("respan.model..")
                .layer("engine")
                .definedBy("respan.engine..")
                .layer("formats")
                .definedBy("respan.formats..")
                .layer("api")
                .definedBy("respan.api..")
                .layer("http")
                .definedBy("respan.http..")
                .layer("messaging")
                .definedBy("respan.messaging..")
                .layer("hazard")
                .definedBy("respan.hazard..")
                .layer("damage")
                .definedBy("respan.damage..")
                .layer("restoration")
                .definedBy("respan.restoration..")
                .layer("study")
                .definedBy("respan.study..")
                .layer("standalone")
                .definedBy("respan.standalone..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("engine")
                .mayOnlyAccessLayers("model")
                .whereLayer("formats")
                .mayOnlyAccessLayers("model", "engine")
                .whereLayer("api")
                .mayOnlyAccessLayers("model", "engine", "formats")
                .whereLayer("messaging")
                .mayOnlyAccessLayers("model", "engine", "formats", "api")
                .whereLayer("http")
                .mayOnlyAccessLayers("model", "formats", "messaging")
                .whereLayer("hazard")
                .mayOnlyBeAccessedByLayers("standalone")
                .whereLayer("damage")
                .mayOnlyBeAccessedByLayers("standalone")
                .whereLayer("restoration")
                .mayOnlyBeAccessedByLayers("standalone")
                .whereLayer("study")
                .mayOnlyBeAccessedByLayers("standalone")
                .whereLayer("standalone")
                .mayNotBeAccessedByAnyLayer()
                .check(RESPAN);
    }

    @Test
    void theEngineHasNoFilesNoNetworkNoClockAndNoFramework() {
        noClasses()
                .that()
                .resideInAPackage("respan.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.nio.file..", "java.net..", "io..", "jakarta..", "com.fasterxml..", "org.apache.kafka..")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(RESPAN);
    }

    /** They may hold the few engine types that only carry a setting or name a place. */
    @Test
    void commandsAndRoutesAskTheApiAndNotTheEngine() {
        noClasses()
                .that()
                .resideInAnyPackage("respan.standalone..", "respan.restoration.http..")
                .or()
                .haveSimpleNameEndingWith("Resource")
                .should()
                .dependOnClassesThat(resideInAPackage("respan.engine..")
                        .and(not(belongToAnyOf(FitMethod.class, Workload.class, Settlement.Span.class))))
                .check(RESPAN);
    }

    @Test
    void noServiceAssessesOrForecastsOnItsOwn() {
        noClasses()
                .that()
                .resideOutsideOfPackages("respan.engine..", "respan.formats..", "respan.api..")
                .should()
                .dependOnClassesThat(belongToAnyOf(
                        Assessor.class,
                        DamageTable.class,
                        Episode.class,
                        Forecaster.class,
                        Network.class,
                        RegionCheck.class))
                .check(RESPAN);
    }

    /** Released signatures tie two events to the packages that import theirs. */
    @Test
    void theModelHasNoCycleButTheTwoThatItStates() {
        slices().matching("respan.model.(*)..")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(Inspection.class, CrewChange.class), resideInAPackage("respan.model.."))
                .check(RESPAN);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("respan.restoration.(*)..").should().beFreeOfCycles().check(RESPAN);
        slices().matching("respan.standalone.(*)..").should().beFreeOfCycles().check(RESPAN);
        slices().matching("respan.engine.(*)..").should().beFreeOfCycles().check(RESPAN);
        slices().matching("respan.formats.(*)..").should().beFreeOfCycles().check(RESPAN);
    }

    @Test
    void namesSayWhatThingsDo() {
        noClasses()
                .should()
                .haveNameMatching("(?i).*(util|utils|impl|manager|helper)(\\..*)?")
                .check(RESPAN);
    }
}
