package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated classes come near the JVM's limits on methods and arguments. */
class WideClassesTest {
  private static URLClassLoader loader;

  @BeforeAll
  static void compile(@TempDir Path directory) throws Exception {
    Path source = directory.resolve("Wide.java");
    Files.writeString(
        source,
        """
        public class Wide {
          public static class Fields2000 { public Object %s; }
          public static class Fields9000 { public Object %s; }
          public record Components254(%s) {}
        }"""
            .formatted(names("f", 2_000), names("f", 9_000), names("Object c", 254)));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    loader = new URLClassLoader(new URL[] {directory.toUri().toURL()});
  }

  @AfterAll
  static void unload() throws Exception {
    loader.close();
  }

  private static String names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(joining(", "));
  }

  private static Object create(String name) throws ReflectiveOperationException {
    var constructor = loader.loadClass("Wide$" + name).getConstructors()[0];
    return constructor.newInstance(
        IntStream.range(0, constructor.getParameterCount()).mapToObj(i -> new int[] {i}).toArray());
  }

  @Test
  void thousandsOfFields_areAllCopied() throws Exception {
    Object original = create("Fields2000");
    Field[] fields = original.getClass().getFields();
    for (int i = 0; i < fields.length; i++) {
      fields[i].set(original, new int[] {i});
    }

    Object copy = deepCopy(original);

    for (int i = 0; i < fields.length; i++) {
      assertThat(fields[i].get(copy)).isEqualTo(new int[] {i}).isNotSameAs(fields[i].get(original));
    }
  }

  @Test
  void theWidestRecord_isCopied() throws Exception {
    Object original = create("Components254");

    Object copy = Copies.of(original);

    var last = original.getClass().getMethod("c253");
    assertThat(last.invoke(copy)).isEqualTo(new int[] {253}).isNotSameAs(last.invoke(original));
  }

  @Test
  void aWiderClass_isRefusedWithAdviceThatWorks() throws Exception {
    Object original = create("Fields9000");
    Object made = create("Fields9000");

    assertThatThrownBy(() -> deepCopy(new Bean(0, original)))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll("at Bean.first: it has too many", "register a copier");
    assertThat(Copies.of(original, copying(original.getClass(), made))).isSameAs(made);
  }

  private static <T> Handlers copying(Class<T> type, Object result) {
    return TypeHandlers.builder().copy(type, original -> type.cast(result)).deep().build();
  }
}
