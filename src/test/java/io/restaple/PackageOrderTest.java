package io.restaple;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class PackageOrderTest {
  private static final List<String> ORDER =
      List.of(
          "batch", "disk", "config", "read", "unpack", "detect", "train", "llm", "extract", "write",
          "job", "remote", "output", "source", "channel", "backup", "memory", "work", "search",
          "monitor", "web", "wiring", "command");
  private static final JavaClasses SOURCE =
      new ClassFileImporter().importPath(Path.of("target/classes"));

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    assertThat(SOURCE.stream().map(each -> each.getPackageName().split("\\.")[2]).distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
  }

  @Test
  void aPackageImportsOnlyFromThoseBeforeIt() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      String[] later =
          ORDER.stream()
              .skip(i + 1)
              .map(name -> "io.restaple." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("io.restaple." + ORDER.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(SOURCE);
    }
  }

  @Test
  void theWaysInKnowNothingOfTheWaysOut() {
    noClasses()
        .that()
        .resideInAPackage("io.restaple.source..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.restaple.write..", "io.restaple.output..")
        .check(SOURCE);
  }

  @Test
  void theVocabularyNeedsNoLibrary() {
    noClasses()
        .that()
        .resideInAPackage("io.restaple.batch")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("io.restaple.batch", "java..", "org.jspecify..")
        .check(SOURCE);
  }
}
