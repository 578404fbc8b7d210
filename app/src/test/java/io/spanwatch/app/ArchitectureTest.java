package io.spanwatch.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String TEST_CLASSES =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains(TEST_CLASSES))
          .importPackages("io.spanwatch");
  private static final DescribedPredicate<JavaClass> ANALYTICS =
      resideInAPackage("io.spanwatch..")
          .and(
              DescribedPredicate.not(
                  resideInAnyPackage(
                      "io.spanwatch.ingest..",
                      "io.spanwatch.streams..",
                      "io.spanwatch.dashboards..",
                      "io.spanwatch.app..")));

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("analytics")
        .definedBy(ANALYTICS)
        .layer("ingest")
        .definedBy("io.spanwatch.ingest..")
        .layer("streams")
        .definedBy("io.spanwatch.streams..")
        .layer("dashboards")
        .definedBy("io.spanwatch.dashboards..")
        .layer("app")
        .definedBy("io.spanwatch.app..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("dashboards")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("streams")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("ingest")
        .mayOnlyBeAccessedByLayers("streams", "app")
        .check(CLASSES);
  }

  @Test
  void analyticsHasNoInputOutputKafkaOrJson() {
    noClasses()
        .that(ANALYTICS)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "java.io..",
                    "java.nio.file..",
                    "java.net..",
                    "org.apache.kafka..",
                    "com.fasterxml..",
                    "org.slf4j..")
                .or(JavaClass.Predicates.equivalentTo(Clock.class)))
        .check(CLASSES);
  }

  @Test
  void analyticsReadsNoClock() {
    Set<String> clocks = Set.of("now", "currentTimeMillis", "nanoTime");
    noClasses()
        .that(ANALYTICS)
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a clock",
                call ->
                    call.getTargetOwner().getName().startsWith("java.")
                        && clocks.contains(call.getName())))
        .check(CLASSES);
  }

  @Test
  void oneClassKnowsTheBrokersInternals() {
    noClasses()
        .that()
        .doNotHaveSimpleName("EmbeddedBroker")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("kafka..", "org.apache.kafka.metadata..", "org.apache.kafka.server..")
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.spanwatch.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheWiringJoinsTheStudiesToTheLivePath() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.spanwatch..study..", "io.spanwatch.app.cli", "io.spanwatch.app.service")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.spanwatch..study..")
        .check(CLASSES);
  }
}
