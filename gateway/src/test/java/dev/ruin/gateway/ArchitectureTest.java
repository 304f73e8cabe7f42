package dev.ruin.gateway;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses GATEWAY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.ruin.gateway");

  @Test
  void theGatewayHasNoModelsCode() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.ruin..")
                .and(
                    resideOutsideOfPackages(
                        "dev.ruin.gateway..",
                        "dev.ruin.protocol..",
                        "dev.ruin.contract..",
                        "dev.ruin.fit..")))
        .check(GATEWAY);
  }

  @Test
  void theGatewayHasNoModelsName() throws IOException {
    List<String> models;
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      models =
          modules
              .map(module -> module.getFileName().toString())
              .filter(name -> name.startsWith("model-"))
              .map(name -> name.substring("model-".length()))
              .toList();
    }
    assertThat(models).isNotEmpty();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = new String(Files.readAllBytes(file), UTF_8).toLowerCase(Locale.ROOT);
        assertThat(models).as("%s", file).noneMatch(text::contains);
      }
    }
  }

  @Test
  void theMachineIsPure() {
    classes()
        .that()
        .resideInAPackage("..machine")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..machine",
            "dev.ruin.contract..",
            "dev.ruin.protocol.job",
            "dev.ruin.protocol.message",
            "java.lang..",
            "java.time",
            "java.util",
            "java.util.function",
            "java.util.stream",
            "com.fasterxml.jackson..",
            "org.jspecify..")
        .check(GATEWAY);
    noClasses()
        .that()
        .resideInAPackage("..machine")
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(System.class, Random.class, UUID.class)
        .check(GATEWAY);
  }
}
