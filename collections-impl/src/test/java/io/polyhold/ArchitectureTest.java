package io.polyhold;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.lifecycle.TypeHandlers;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.polyhold");

  private static final DescribedPredicate<JavaClass> EXPORTED =
      JavaClass.Predicates.resideOutsideOfPackage("..internal..")
          .or(resideInAPackage("..internal.view"));

  /** From the bottom up. A package may use those in earlier rows only. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("api"),
          List.of("internal.element", "internal.store"),
          List.of("internal.bytecode", "internal.disposal", "internal.copy.rule"),
          List.of("internal.copy.jdk"),
          List.of("internal.copy.reflect"),
          List.of("internal.copy.library"),
          List.of("internal.copy", "internal.ownership"),
          List.of("lifecycle", "internal.iterator", "internal.bulk", "internal.classifier.storage"),
          List.of("handle", "internal.rich", "internal.classifier.loop"),
          List.of("audit", "internal.adapter", "internal.classifier.segment"),
          List.of("internal.classifier.list"),
          List.of("internal.view", "internal.classifier.stream"),
          List.of("internal.unsealed"),
          List.of("internal.serial", "internal.kryo"),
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
    return "io.polyhold." + layer;
  }

  @Test
  void everyPackage_hasALayerAndADescription() {
    String[] layers =
        LAYERS.stream().flatMap(List::stream).map(ArchitectureTest::pattern).toArray(String[]::new);
    classes().should().resideInAnyPackage(layers).check(LIBRARY);
    assertThat(layers).allMatch(layer -> LIBRARY.contain(layer + ".package-info"));
  }

  private static List<Class<?>> exportedClasses() {
    return LIBRARY.stream()
        .filter(EXPORTED)
        .<Class<?>>map(JavaClass::reflect)
        .filter(type -> Modifier.isPublic(type.getModifiers()))
        .toList();
  }

  @Test
  void supertypesOfExportedClasses_areExported() {
    List<Class<?>> exported = exportedClasses();
    for (Class<?> type : exported) {
      assertThat(LIBRARY.get(type).getAllClassesSelfIsAssignableTo())
          .filteredOn(resideInAPackage("io.polyhold.."))
          .allMatch(supertype -> exported.contains(supertype.reflect()));
    }
  }

  @Test
  void exportedClasses_cannotBeExtended() {
    assertThat(exportedClasses())
        .filteredOn(
            type ->
                !type.getPackageName().equals("io.polyhold.api")
                    && type != TypeHandlers.Disposer.class
                    && type != OwningLruMap.Loader.class)
        .allMatch(
            type ->
                Modifier.isFinal(type.getModifiers())
                    || type.isSealed()
                    || hasOnlyHiddenConstructors(type));
  }

  private static boolean hasOnlyHiddenConstructors(Class<?> type) {
    return !type.isInterface()
        && Arrays.stream(type.getDeclaredConstructors())
            .allMatch(each -> (each.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0);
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
        .areDeclaredInClassesThat(EXPORTED)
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
            "javax..",
            "org.w3c.dom",
            "io.polyhold..",
            "org.eclipse.collections..",
            "org.objectweb.asm",
            "org.jspecify..",
            "com.google.errorprone.annotations",
            "com.fasterxml.jackson.annotation")
        .check(LIBRARY);
  }
}
