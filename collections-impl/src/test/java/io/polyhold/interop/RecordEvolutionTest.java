package io.polyhold.interop;

import static io.polyhold.interop.Streams.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.io.InvalidClassException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns are read by a class that has changed. An {@code ArrayList} of records is the oracle. */
class RecordEvolutionTest {
  private static final String TAG = "enum Tag { A, B {} }";
  private static final String VEC = "record Vec(double x, Tag tag) implements Serializable {}";

  @TempDir static Path folder;

  private static byte[] list;
  private static byte[] classifier;
  private static byte[] store;

  @BeforeAll
  static void writeTheFirstVersion() throws Exception {
    String members =
        """
        record R(int id, String name, @Flat Vec at, Vec to, boolean on) implements Serializable {}
        public static List<?> data() {
          List<R> data = new ArrayList<>();
          for (int i = 0; i < 2500; i++) {
            Vec to = new Vec(-i, Tag.B);
            data.add(new R(i, i % 7 == 0 ? null : "n" + i, new Vec(i, Tag.A), to, i % 2 == 0));
          }
          return data;
        }
        """;
    List<?> data = Versions.dataOf(Versions.compile(folder, TAG + VEC + members));
    Map<Integer, Object> keyed = new PackedHashClassifier<>();
    data.forEach(each -> keyed.put(keyed.size(), each));
    list = write(new ArrayList<>(data));
    classifier = write(new PackedClassifier<>(data));
    store = write(keyed);
    assertThat(Streams.versionOf(classifier)).isEqualTo(2);
    assertThat(Streams.versionOf(store)).isEqualTo(2);
  }

  /** In these sources, # stands for "implements Serializable". */
  private static ClassLoader compile(String members) throws Exception {
    return Versions.compile(folder, members.replace("#", "implements Serializable"));
  }

  private static void assertReadsAsAList(ClassLoader version) throws Exception {
    List<?> expected = (List<?>) Versions.read(list, version);
    Map<?, ?> keyed = (Map<?, ?>) Versions.read(store, version);

    assertThat(expected).hasSize(2500);
    assertThat(List.copyOf((Collection<?>) Versions.read(classifier, version))).isEqualTo(expected);
    assertThat(List.copyOf(keyed.values())).isEqualTo(expected);
    assertThat(keyed.get(2001)).isEqualTo(expected.get(2001));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "record R(int id, String name, @Flat Vec at, Vec to, boolean on) # {}",
        "record R(boolean on, Vec to, @Flat Vec at, String name, int id) # {}",
        "record R(long age, int id, String name, @Flat Vec at, @Flat Vec more, List<?> all) # {}",
        "record R(int id, String name, Vec at, @Flat Vec to, boolean on) # {}",
        "record R(int id, CharSequence name, Object at) # {}",
        "record R() # {}",
        """
        record R(int id, String name, @Flat Vec at, Vec to, boolean on) # {
          public int id() { return id == 1100 ? -1 : id; } }""",
        """
        record R(int id, String name, @Flat Vec at, Vec to, boolean on) # {
          R { id = Math.min(id, 1500); } }""",
        """
        record R(int id, String name, @Flat Vec at, Vec to, boolean on) # {
          Object readResolve() { return "resolved " + id; } }""",
        """
        record R(int id, String name, @Flat Vec at, Vec to, boolean on) #, AutoCloseable {
          public void close() {} }""",
        """
        static class R # {
          static final long serialVersionUID = 0; long number;
          private void readObject(java.io.ObjectInputStream in) throws Exception {
            number = in.readFields().get("id", 0); }
          public boolean equals(Object o) { return number == ((R) o).number; } }""",
        """
        static class R # {
          static final long serialVersionUID = 0; int id; Vec at;
          public boolean equals(Object o) { return id == ((R) o).id && at.equals(((R) o).at); } }"""
      })
  void aChangedRecord_isReadAsJavaReadsIt(String record) throws Exception {
    assertReadsAsAList(compile(TAG + VEC + record));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "record R(int id, String name) # {}",
        "record Vec(float z, double x) # {} record R(int id, @Flat Vec at, Vec to) # {}"
      })
  void theClassOfALostComponent_mayBeGoneToo(String members) throws Exception {
    assertReadsAsAList(compile(members));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "record R(long id) # {}",
        "record R(Integer id) # {}",
        "record R(int name) # {}",
        "record R(int id, Integer name, @Flat Vec at, Vec to, boolean on) # {}",
        "record R(String at) # {}",
        "record R(int id) {}",
        "record Other() # {}",
        """
        record R(int id, String name, @Flat Vec at, Vec to, boolean on) # {
          R { if (id == 2222) throw new IllegalArgumentException("no such id"); } }"""
      })
  void anIncompatibleRecord_failsAsInJava(String record) throws Exception {
    ClassLoader version = compile(TAG + VEC + record);
    Throwable expected = catchThrowable(() -> Versions.read(list, version));

    assertThatThrownBy(() -> Versions.read(classifier, version)).hasSameClassAs(expected);
    assertThatThrownBy(() -> Versions.read(store, version)).hasSameClassAs(expected);
  }

  @Test
  void theMissingClassOfAComponentThatIsStillThere_isReported() throws Exception {
    ClassLoader version = compile("record Vec(Object tag) # {} record R(@Flat Vec at) # {}");

    for (byte[] stream : List.of(list, classifier, store)) {
      assertThatThrownBy(() -> Versions.read(stream, version))
          .isInstanceOf(ClassNotFoundException.class)
          .hasMessageContaining("Tag");
    }
  }

  @Test
  void aRecordThatItsModuleNowHides_isStillRead() throws Exception {
    Path module = Files.createTempDirectory(folder, "module");
    Path info = Files.writeString(module.resolve("module-info.java"), "module app {}");
    Path source =
        Files.writeString(
            module.resolve("App.java"),
            "package app; class App { record R(int id) implements java.io.Serializable {} }");
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-proc:none", "-d", "" + module, "" + info, "" + source);
    ModuleLayer boot = ModuleLayer.boot();
    Configuration modules =
        boot.configuration().resolve(ModuleFinder.of(module), ModuleFinder.of(), Set.of("app"));
    ClassLoader version =
        boot.defineModulesWithOneLoader(modules, getClass().getClassLoader()).findLoader("app");

    assertReadsAsAList(version);
    assertThat(((PackedClassifier<?>) Versions.read(classifier, version)).explain())
        .contains("module");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "int added,"})
  void aFilter_seesTheProgramsClassesAndNoNewOnes(String change) throws Exception {
    ClassLoader version =
        compile(
            TAG
                + VEC
                + "record R("
                + change
                + "int id, String name, @Flat Vec at, Vec to, boolean on) # {}");
    String needed = "io.polyhold.classifier.PackedClassifier;java.lang.Enum;app.*;!*";

    assertThat((Collection<?>) Versions.read(classifier, version, needed)).hasSize(2500);
    for (String limit : List.of("!app.App$R", "!app.App$Vec", "maxarray=2499", "maxbytes=50000")) {
      assertThatThrownBy(() -> Versions.read(classifier, version, limit + ";" + needed))
          .isInstanceOf(InvalidClassException.class)
          .hasMessageContaining("REJECTED");
    }
  }

  @Test
  void aFilter_seesWhatReadResolveReturns() throws Exception {
    ClassLoader version =
        compile("record R(int id) # { Object readResolve() { return new Date(id); } }");

    assertThatThrownBy(() -> Versions.read(classifier, version, "!java.util.Date"))
        .isInstanceOf(InvalidClassException.class);
  }

  @Test
  void anExternalizableRecord_mayGainAComponent() throws Exception {
    String body =
        """
        implements java.io.Externalizable {
          public void writeExternal(java.io.ObjectOutput out) {}
          public void readExternal(java.io.ObjectInput in) {}
        }""";
    String data = "public static List<?> data() { return List.of(new E(1), new E(2)); }";
    List<?> records = Versions.dataOf(compile("record E(int id) " + body + data));
    ClassLoader later = compile("record E(int id, String name) " + body);

    for (Collection<?> packed :
        List.of(new PackedClassifier<>(records), new PackedArrayList<>(records))) {
      assertThat(Versions.read(write(packed), later).toString())
          .isEqualTo(Versions.read(write(new ArrayList<>(records)), later).toString())
          .isEqualTo("[E[id=1, name=null], E[id=2, name=null]]");
    }
  }
}
