package org.cycledg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "collect",
          "text",
          "jni",
          "ipopt",
          "nlp",
          "linalg",
          "model",
          "graph",
          "formulation",
          "fit",
          "search",
          "adjust",
          "assess",
          "solve",
          "molecule",
          "io",
          "generate",
          "report",
          "experiment",
          "compare",
          "reproduce",
          "cli");

  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.cycledg." + layer + "..").toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(PRODUCT);
    slices().matching("org.cycledg.(**)").should().beFreeOfCycles().check(PRODUCT);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
          .check(PRODUCT);
    }
  }

  @Test
  void theLibraryNeedsNoneOfTheCommandLinesDependencies() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("io"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.commons.cli..", "org.apache.commons.compress..", "com.fasterxml..")
        .check(PRODUCT);
  }
}
