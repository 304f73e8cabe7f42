package dev.ruin.testkit;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;

class ApiLayersTest {
  private static final JavaClasses API =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.ruin.contract", "dev.ruin.numerics", "dev.ruin.spi");

  @Test
  void dependenciesPointOneWay() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("contract")
        .definedBy("dev.ruin.contract..")
        .layer("numerics")
        .definedBy("dev.ruin.numerics..")
        .layer("spi")
        .definedBy("dev.ruin.spi", "dev.ruin.spi.law..", "dev.ruin.spi.simulation..")
        .layer("engine")
        .definedBy("dev.ruin.spi.engine..")
        .whereLayer("contract")
        .mayNotAccessAnyLayer()
        .whereLayer("numerics")
        .mayNotAccessAnyLayer()
        .whereLayer("spi")
        .mayOnlyAccessLayers("contract", "numerics")
        .check(API);
  }

  @Test
  void aModelNeedsNoKafkaContainerOrClock() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus..", "io.grpc..", "jakarta..", "org.apache.kafka..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(API);
  }
}
