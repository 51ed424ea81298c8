package io.polyhold.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.CopyException;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.interop.impl.Bean;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Loaders;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** The consumer project "libraries" does the same with real jars, and with old ones. */
class MissingLibrariesTest {
  private static final String IMPLEMENTATION = "org.eclipse.collections.impl.";
  private static final String NEEDS_ECLIPSE =
      " needs org.eclipse.collections:eclipse-collections 10.3.0 or later";
  private static final String NEEDS_ASM = " needs org.ow2.asm:asm 7.0 or later";

  private static ClassLoader without(String prefix) {
    return Loaders.redefining(
        name -> {
          if (name.startsWith(prefix)) {
            throw new NoClassDefFoundError(name);
          }
          return name.startsWith("io.polyhold.");
        },
        true);
  }

  private static Object runWithout(String prefix, Class<? extends Callable<?>> program)
      throws Exception {
    return Loaders.<Callable<?>>instantiate(without(prefix), program).call();
  }

  /** Covers the code that no program here runs. The API's factories load the other jar too. */
  @Test
  void implementationJar_isUsedOnlyBehindACheck() {
    List<String> users =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.polyhold")
                .stream()
                .filter(type -> !type.getPackageName().equals("io.polyhold.internal.rich"))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass()
                            .getName()
                            .matches("org\\.eclipse\\.collections\\.(impl|api\\.factory)\\..*"))
                .map(use -> outermostName(use.getOriginClass()))
                .toList();

    assertThat(users).containsOnly("Library", "EclipseCollections", "AbstractClassifiedView");
  }

  private static String outermostName(JavaClass type) {
    return type.getEnclosingClass()
        .map(MissingLibrariesTest::outermostName)
        .orElse(type.getSimpleName());
  }

  static final class EveryContainer implements Callable<Integer> {
    @Override
    public Integer call() throws Exception {
      int checked = 0;
      try (OwnershipAudit audit = OwnershipAudit.start()) {
        for (Sample sample : Sample.values()) {
          try (AutoCloseable owner = sample.create();
              AutoCloseable copy = Copies.of(owner, TypeHandlers.deep());
              AutoCloseable read = reread(owner)) {
            assertThat(List.of(copy.toString(), read.toString())).containsOnly(owner.toString());
            assertThat(owner.getClass().getMethods()).as("as frameworks list them").isNotEmpty();
            if (!(owner instanceof OwningConcurrentMap)) { // It has no rich view.
              checkRefusals(owner);
            }
            checked++;
          }
        }
      }
      return checked;
    }

    private static void checkRefusals(Object owner) {
      assertThatThrownBy(() -> richViewOf(owner))
          .isInstanceOf(LinkageError.class)
          .hasMessageStartingWith("asRich()" + NEEDS_ECLIPSE);
      if (owner instanceof OwningMapView<?, ?> map) {
        checkRefusals(map.values());
      }
      if (owner instanceof ClassifiedView<?> classified) {
        assertThat(classified.explain()).contains("String");
        assertThatThrownBy(classified::countByType)
            .hasMessageStartingWith("countByType()" + NEEDS_ECLIPSE);
      }
    }

    private static Object richViewOf(Object owner) {
      return owner instanceof OwningView<?> view
          ? view.asRich()
          : owner instanceof OwningMapView<?, ?> map
              ? map.asRich()
              : ((OwningMultimapView<?, ?>) owner).asRich();
    }

    /** A stream finds its classes through the loader of its caller, so this one must be here. */
    private static AutoCloseable reread(Object owner) throws Exception {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(owner);
      }
      return (AutoCloseable)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
  }

  @Test
  void withTheApiJarAlone_onlyRichViewsAndCountsFail() throws Exception {
    assertThat(runWithout(IMPLEMENTATION, EveryContainer.class)).isEqualTo(Sample.values().length);
  }

  static final class CopiesOnly implements Callable<Boolean> {
    record Holder(Set<Bean> set, Map<Bean, int[]> map, List<Bean> list) {}

    @Override
    public Boolean call() {
      Bean bean = new Bean();
      bean.parts = new ArrayList<>(List.of(bean)) {};
      Holder copy =
          Copies.of(
              new Holder(Set.of(bean), Map.of(bean, new int[1]), List.of(bean)),
              TypeHandlers.deep());
      Bean twin = copy.list().get(0);
      return twin != bean && copy.set().contains(twin) && twin.parts.equals(List.of(twin));
    }
  }

  @Test
  void withNeitherJar_copiesWork() throws Exception {
    assertThat(runWithout("org.eclipse.", CopiesOnly.class)).isEqualTo(true);
  }

  static final class GeneratedCode implements Callable<String> {
    /** Its shallow clone must not stand in for the copy of its fields. */
    public static final class Shallow implements Cloneable {
      final int[] part = {1};

      @Override
      public Shallow clone() throws CloneNotSupportedException {
        return (Shallow) super.clone();
      }
    }

    @Override
    public String call() {
      for (Object plain : List.of(new Bean(), new Shallow(), new ArrayList<>() {})) {
        assertThatThrownBy(() -> Copies.of(plain, TypeHandlers.deep()))
            .isInstanceOf(CopyException.class)
            .hasMessageContaining(NEEDS_ASM);
      }
      assertThat(Copies.of(new ArrayList<>(List.of(new int[] {1})), TypeHandlers.deep()))
          .containsExactly(new int[] {1});
      return new PackedClassifier<>(List.of(new Sample.Point(1, 2, "a"))).explain();
    }
  }

  @Test
  void withoutAsm_copiesAndExplainNameIt() throws Exception {
    assertThat((String) runWithout("org.objectweb.", GeneratedCode.class))
        .contains("packing" + NEEDS_ASM);
  }

  static final class RecordsOnly implements Callable<int[]> {
    record Plain(int[] values) {}

    record Doubling(int value) {
      Doubling {
        value *= 2;
      }
    }

    @Override
    public int[] call() {
      assertThatThrownBy(() -> Copies.of(new Doubling(1), TypeHandlers.deep()))
          .hasMessageContaining("its canonical constructor changes the values");
      Plain original = new Plain(new int[] {1});
      Plain copy = Copies.of(original, TypeHandlers.deep());
      original.values()[0] = 2;
      return copy.values();
    }
  }

  @Test
  void withoutAsm_recordsAreStillCopiedAndChecked() throws Exception {
    assertThat((int[]) runWithout("org.objectweb.", RecordsOnly.class)).containsExactly(1);
  }
}
