package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Handlers;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.Dispatchers;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Loaders;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassUnloadingTest {
  private static final int HOT = 30_000;

  private static boolean inPlugin(String className) {
    return className.startsWith(Plugin.class.getName());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void elementClasses_unloadWhileHandlersAndActionsLive(boolean packed) {
    Handlers handlers = TypeHandlers.builder().copyConstructors(Object.class).build();
    Consumer<Object> action = element -> {};
    Dispatcher<Object> dispatcher = Dispatchers.builder().otherwise(action).build();
    Classifier<Object> classifier =
        packed ? new PackedClassifier<>(handlers) : new ArrayClassifier<>(handlers);

    Loaders.assertCollectedAfter(
        ClassUnloadingTest::inPlugin,
        loader -> {
          Supplier<List<Object>> plugin = Loaders.instantiate(loader, Plugin.class);
          classifier.addAll(plugin.get());
          for (int i = 0; i < HOT; i++) {
            classifier.accept(dispatcher);
          }
          for (int i = 0; i < HOT; i++) {
            classifier.stream().filter(element -> true).forEach(action);
          }
          classifier.copy().close();
          new OwningArrayList<>(plugin.get().subList(0, 2)).copy().close();
          classifier.close();
          assertThat(Copies.of(plugin.get(), TypeHandlers.deep())).hasSize(3);
        });

    assertThat(classifier.handlers()).isSameAs(handlers);
  }

  private record Host(int id) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainOfClassTests_unloadsWithTheYoungestOfItsClasses(boolean packed) {
    Consumer<Object> action = element -> {};
    ClassifiedList<Object> list = packed ? new PackedArrayList<>() : new ClassifiedArrayList<>();

    Loaders.assertCollectedAfter(
        ClassUnloadingTest::inPlugin,
        loader -> {
          List<Object> elements =
              Loaders.<Supplier<List<Object>>>instantiate(loader, Plugin.class).get();
          for (int i = 0; i < HOT; i++) {
            List.of(new Host(i), "text", elements.get(i % 3)).forEach(list::add);
          }
          list.forEach(action);
          assertThat(list.findMin(element -> 0)).contains(new Host(0));
          list.removeIf(element -> element.getClass().getClassLoader() == loader);
          list.trimToSize();
        });

    list.forEach(action);
    assertThat(list).hasSize(2 * HOT);
  }

  @Test
  void actionsAndRegistrations_unloadWhileElementClassesLive() {
    Classifier<Object> classifier = new ArrayClassifier<>(Collections.nCopies(HOT, "text"));

    Loaders.assertCollectedAfter(
        ClassUnloadingTest::inPlugin,
        loader -> {
          Consumer<Object> action = Loaders.instantiate(loader, Plugin.class);
          classifier.forEach(action);
          assertThat(classifier.stream().peek(action).toList()).hasSize(HOT);
          classifier.accept(Dispatchers.builder().otherwise(action).build());
          Handlers handlers = TypeHandlers.builder().dispose(String.class, action::accept).build();
          Unique.of("text", handlers).close();
        });

    assertThat(classifier).hasSize(HOT);
  }

  @Test
  void theLibraryItself_unloads() {
    Loaders.assertCollectedAfter(
        name -> name.startsWith("io.polyhold."),
        loader -> Loaders.<Runnable>instantiate(loader, Plugin.class).run());
  }

  /** Packs a record that belongs to the loader above its own. */
  static final class Packer implements Consumer<Object> {
    @Override
    public void accept(Object record) {
      PackedClassifier<Object> packed = new PackedClassifier<>(Collections.nCopies(HOT, record));
      packed.copy().replaceAll(each -> each);
      assertThat(packed.segment(record.getClass()).iterator().next()).isEqualTo(record);
      assertThat(packed.stream().mapToInt(each -> 1).sum()).isEqualTo(HOT);
      assertThat(packed.isPacked(record.getClass())).isTrue();
      List<Object> list = new PackedArrayList<>();
      packed.forEach(list::add);
      assertThat(list.stream().mapToInt(each -> 1).sum()).isEqualTo(HOT);
    }
  }

  @Test
  void theLibrary_unloadsWhileARecordThatItPackedLives() {
    record Lasting(int id) {}
    Loaders.assertCollectedAfter(
        name -> name.startsWith("io.polyhold."),
        loader ->
            Loaders.<Consumer<Object>>instantiate(loader, Packer.class).accept(new Lasting(1)));
  }
}
