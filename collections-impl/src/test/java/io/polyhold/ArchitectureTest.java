package io.polyhold;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.polyhold");

  /** From the bottom up. A package may use those in earlier rows only. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("api"),
          List.of("lifecycle"),
          List.of("internal"),
          List.of("handle", "audit"),
          List.of("sequence"),
          List.of("associative", "classifier"));

  @Test
  void importsRunOneWay() {
    List<String> above = new ArrayList<>(LAYERS.stream().flatMap(List::stream).toList());
    for (List<String> row : LAYERS) {
      for (String layer : row) {
        String[] forbidden =
            above.stream()
                .filter(other -> !other.equals(layer))
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(pattern(layer))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(LIBRARY);
      }
      above.removeAll(row);
    }
  }

  private static String pattern(String layer) {
    return "io.polyhold." + layer + "..";
  }

  @Test
  void packagesHaveNoCycle() {
    slices().matching("io.polyhold.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void publicClassesAreFinal() {
    classes()
        .that()
        .arePublic()
        .and()
        .areNotInterfaces()
        .and()
        .resideOutsideOfPackage("..internal..")
        .and()
        .doNotHaveSimpleName("CopyException")
        .should()
        .haveModifier(JavaModifier.FINAL)
        .check(LIBRARY);
  }

  /** Stands in for javac's "exports" warning, which the compile-time annotations would trip. */
  @Test
  void publicSignaturesNameNoInternalType() {
    codeUnits()
        .that()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..internal..")
        .should()
        .notHaveRawReturnType(resideInAPackage("io.polyhold..internal.."))
        .andShould()
        .notHaveRawParameterTypes(
            DescribedPredicate.anyElementThat(resideInAPackage("io.polyhold..internal..")))
        .check(LIBRARY);
  }

  @Test
  void needsOnlyEclipseCollectionsAndAsm() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "java..",
            "io.polyhold..",
            "org.eclipse.collections..",
            "org.objectweb.asm",
            "org.jspecify..",
            "com.google.errorprone.annotations")
        .check(LIBRARY);
  }
}
