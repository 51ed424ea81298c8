package io.polyhold.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/** Compiles versions of a program's classes, as they change between writing and reading. */
final class Versions {
  private Versions() {}

  /** Returns a loader for a class {@code app.App} with these members. */
  static ClassLoader compile(Path parent, String members) throws IOException {
    Path classes = Files.createTempDirectory(parent, "version");
    Path source =
        Files.writeString(
            classes.resolve("App.java"),
            """
            package app;
            import io.polyhold.api.Flat;
            import java.io.Serializable;
            import java.util.*;
            public class App { %s }
            """
                .formatted(members));
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString());
    assertThat(status).isZero();
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Versions.class.getClassLoader());
  }

  /** Returns what a version's {@code public static List<?> data()} does. */
  static List<?> dataOf(ClassLoader version) throws ReflectiveOperationException {
    return (List<?>) version.loadClass("app.App").getMethod("data").invoke(null);
  }

  static Object read(byte[] bytes, ClassLoader version) throws IOException, ClassNotFoundException {
    return read(bytes, version, "*");
  }

  static Object read(byte[] bytes, ClassLoader version, String filter)
      throws IOException, ClassNotFoundException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, version);
          }
        }) {
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(filter));
      return in.readObject();
    }
  }
}
