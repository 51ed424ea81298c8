package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Handlers;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

/** Copies of the objects of reflection, and copies where reflection is restricted. */
class ReflectiveObjectsTest {
  record Point(int x) {}

  static final class Counters {
    volatile int small;
    volatile long large;
    volatile String name;
  }

  @Test
  void descriptionsOfMembers_areShared() throws Exception {
    for (Object description :
        List.of(
            String.class.getMethod("charAt", int.class).getParameters()[0],
            Point.class.getRecordComponents()[0],
            AtomicIntegerFieldUpdater.newUpdater(Counters.class, "small"),
            AtomicLongFieldUpdater.newUpdater(Counters.class, "large"),
            AtomicReferenceFieldUpdater.newUpdater(Counters.class, String.class, "name"))) {
      assertThat(deepCopy(new Bean(0, description)).first).isSameAs(description);
    }
  }

  static final class CopyABean implements Runnable {
    @Override
    public void run() {
      var unused = deepCopy(new Bean(0, null));
    }
  }

  @Test
  void aLoaderThatHidesTheJdksUnsupportedModule_isToldSo() throws Exception {
    URL[] path =
        Stream.of(Copies.class, Handlers.class, ClassReader.class, Bean.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader strict =
        new URLClassLoader(path, null) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("sun.misc.") || name.startsWith("sun.reflect.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        }) {
      Constructor<?> program = strict.loadClass(CopyABean.class.getName()).getDeclaredConstructor();
      program.setAccessible(true);

      assertThatThrownBy(((Runnable) program.newInstance())::run)
          .hasMessageContainingAll("Cannot copy", "jdk.unsupported");
    }
  }
}
