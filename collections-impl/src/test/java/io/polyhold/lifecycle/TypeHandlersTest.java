package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Nullable;
import io.polyhold.api.Owned;
import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.api.TypeHandler;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningCollectors;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypeHandlersTest {
  private interface Shape {}

  private interface Printable {}

  private static class Circle implements Shape {
    String madeBy = "hand";

    Circle() {}

    Circle(Circle other) {
      madeBy = "constructor";
    }
  }

  private static final class Ring extends Circle implements Printable {}

  private static <T> T copyOf(T element, TypeHandlers.Builder builder) {
    OwningList<T> list = new OwningArrayList<>(builder.build());
    list.add(element);
    return list.copy().get(0);
  }

  @Test
  void copy_mostSpecificRegistrationWinsInAnyOrder() {
    Circle circle = new Circle();

    assertThat(
            copyOf(
                    circle,
                    TypeHandlers.builder().share(Shape.class).copy(Circle.class, Circle::new))
                .madeBy)
        .isEqualTo("constructor");
    assertThat(
            copyOf(
                circle,
                TypeHandlers.builder().share(Circle.class).copy(Shape.class, shape -> null)))
        .isSameAs(circle);
  }

  @Test
  void copyConstructors_areOptInAndPerExactClass() {
    record Dot() implements Shape {}

    assertThatThrownBy(() -> copyOf(new Circle(), TypeHandlers.builder()))
        .isInstanceOf(CopyException.class);
    assertThat(copyOf(new Circle(), TypeHandlers.builder().copyConstructors(Shape.class)).madeBy)
        .isEqualTo("constructor");
    assertThat(copyOf(new Dot(), TypeHandlers.builder().copyConstructors(Shape.class)))
        .isEqualTo(new Dot());
    assertThatThrownBy(
            () -> copyOf(new Ring(), TypeHandlers.builder().copyConstructors(Shape.class)))
        .hasMessageContaining("declare a copy constructor");
  }

  @Test
  void unrelatedMatches_areAnErrorThatNamesBoth() {
    assertThatThrownBy(
            () ->
                copyOf(
                    new Ring(), TypeHandlers.builder().share(Shape.class).share(Printable.class)))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll("$Shape", "$Printable");

    List<Object> disposed = new ArrayList<>();
    Handlers handlers =
        TypeHandlers.builder()
            .dispose(Shape.class, disposed::add)
            .dispose(Printable.class, disposed::add)
            .build();
    OwningList<Shape> list = new OwningArrayList<>(handlers);
    Circle circle = new Circle();
    assertThatThrownBy(() -> list.add(new Ring()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("$Shape", "$Printable");
    assertThatThrownBy(
            () ->
                Stream.<Shape>of(circle, new Ring())
                    .collect(OwningCollectors.adopting(() -> list))
                    .close())
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(disposed).containsExactly(circle);
  }

  @Test
  void builder_refusesNonsense() {
    assertThatThrownBy(
            () -> TypeHandlers.builder().share(Shape.class).copyConstructors(Shape.class))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> TypeHandlers.builder().share(int.class))
        .hasMessageContaining("wrapper");
  }

  @Test
  void build_takesASnapshot() {
    TypeHandlers.Builder builder = TypeHandlers.builder();
    Handlers before = builder.build();
    builder.dispose(Circle.class, circle -> {});

    assertThat(before.handlerFor(Circle.class).isDisposable()).isFalse();
    assertThat(builder.build().handlerFor(Ring.class).isDisposable()).isTrue();
  }

  private static class Base implements Clonable<Base>, AutoCloseable {
    static final List<Base> CLOSED = new ArrayList<>();

    @Override
    public Base copy() {
      return new Base();
    }

    @Override
    public void close() {
      CLOSED.add(this);
    }
  }

  private static final class Sub extends Base {}

  @Test
  void everyCopy_isChecked() {
    Base.CLOSED.clear();

    assertThatThrownBy(() -> copyOf(new Sub(), TypeHandlers.builder()))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll("$Sub", "$Base");
    assertThat(Base.CLOSED).singleElement().isExactlyInstanceOf(Base.class);

    assertThatThrownBy(() -> copyOf(new Sub(), TypeHandlers.builder().copy(Sub.class, sub -> null)))
        .hasMessageContaining("returned null");
    assertThatThrownBy(() -> copyOf(new Sub(), TypeHandlers.builder().copy(Sub.class, sub -> sub)))
        .hasMessageContaining("second owner");
    assertThatThrownBy(() -> copyOf(new Sub(), TypeHandlers.builder().share(Sub.class)))
        .hasMessageContaining("Shared");
    assertThat(Base.CLOSED).hasSize(1);
  }

  static class Faulty implements Clonable<Faulty> {
    final UnaryOperator<Faulty> copier;

    Faulty(UnaryOperator<Faulty> copier) {
      this.copier = copier;
    }

    @Override
    public Faulty copy() {
      return copier.apply(this);
    }
  }

  @Test
  void aClassifiersOwnLoop_checksEveryCopyToo() {
    assertThatThrownBy(new ArrayClassifier<>(List.of(new Faulty(unused -> null)))::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("returned null");
    assertThatThrownBy(
            new ArrayClassifier<>(List.of(new Faulty(each -> new Faulty(each.copier) {})))::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("override copy()");
  }

  @Test
  void sharedDisposable_mayBeBorrowedByAPart() {
    record Sprite(Base texture, String name) {}
    Sprite sprite = new Sprite(new Base(), "hero");

    assertThat(copyOf(sprite, TypeHandlers.builder().share(Base.class)))
        .isEqualTo(sprite)
        .isNotSameAs(sprite);
  }

  @Test
  void dispose_replacesClose() {
    Census census = new Census();
    List<Resource> disposed = new ArrayList<>();

    try (OwningList<Resource> list =
        new OwningArrayList<>(
            TypeHandlers.builder().dispose(Resource.class, disposed::add).build())) {
      list.addAll(census.makeAll(1, -2));
      list.add(list.get(0));
    }

    assertThat(Census.names(disposed)).containsExactly("-2#1", "1#0");
    census.assertClosed();
  }

  @Test
  void disposePerReference_releasesNettyBuffersOncePerInsertion() {
    Handlers handlers =
        TypeHandlers.builder()
            .disposePerReference(ByteBuf.class, ByteBuf::release)
            .copy(ByteBuf.class, ByteBuf::retain)
            .build();
    ByteBuf buffer = Unpooled.directBuffer(8);

    try (OwnershipAudit audit = OwnershipAudit.start();
        OwningList<ByteBuf> list = new OwningArrayList<>(handlers)) {
      list.addAll(
          List.of(buffer, buffer.retain(), buffer.retain(), buffer.retain(), buffer.retain()));
      list.erase(0);
      list.truncate(3);
      list.overwrite(0, buffer);
      assertThat(buffer.refCnt()).isEqualTo(3);

      try (OwningList<ByteBuf> copy = list.copy();
          Owned<ByteBuf> one = list.release(0)) {
        assertThat(one.get().refCnt()).isEqualTo(3 + copy.size());
      }
      assertThat(buffer.refCnt()).isEqualTo(2);
      assertThatThrownBy(() -> list.addAll(list.subList(0, 1)))
          .isInstanceOf(OwnershipException.class);
      Handlers once = TypeHandlers.builder().dispose(ByteBuf.class, ByteBuf::release).build();
      assertThatThrownBy(() -> new OwningArrayList<ByteBuf>(once).transferFrom(list))
          .isInstanceOf(OwnershipException.class);
    }

    assertThat(buffer.refCnt()).isZero();
  }

  private static final class Node {
    Node next;
  }

  @Test
  void fallback_copiesArbitraryGraphsWithKryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    Node node = new Node();
    node.next = node;

    Node copy = copyOf(List.of(node), TypeHandlers.builder().fallback(kryo::copy)).get(0);

    assertThat(copy.next).isSameAs(copy).isNotSameAs(node);
    assertThatThrownBy(
            () -> copyOf((AutoCloseable) () -> {}, TypeHandlers.builder().fallback(kryo::copy)))
        .isInstanceOf(CopyException.class);
  }

  @Test
  void fallback_takesOnlyWhatTheRulesRefuse() {
    final class Tagged extends Date {
      final List<String> tags = new ArrayList<>();
    }
    Tagged replacement = new Tagged();

    List<Date> copy =
        copyOf(
            List.of(new Date(1), new Tagged()),
            TypeHandlers.builder().fallback(original -> replacement));

    assertThat(copy.get(0)).isEqualTo(new Date(1));
    assertThat(((Tagged) copy.get(1)).tags).isSameAs(replacement.tags);
  }

  @Test
  void registration_appliesToStringsInsideParts() {
    assertThat(copyOf(List.of("a"), TypeHandlers.builder().copy(String.class, text -> text + "!")))
        .containsExactly("a!");
  }

  @Test
  void handwrittenHandlers_areUsedAndChecked() {
    Census census = new Census();
    Handlers handlers =
        new Handlers() {
          @Override
          public <T> TypeHandler<T> handlerFor(Class<T> type) {
            return new TypeHandler<>() {
              @Override
              public T copy(T original) {
                return original instanceof Resource resource
                    ? type.cast(resource.copy())
                    : original;
              }

              @Override
              public void dispose(T element) throws Exception {
                TypeHandlers.standard().handlerFor(type).dispose(element);
              }
            };
          }
        };

    try (Classifier<Object> classifier = new ArrayClassifier<>(handlers)) {
      classifier.addAll(List.of(census.make(1), Nullable.empty()));
      classifier.copy().close();
      classifier.add("claims to be disposable");
      assertThatThrownBy(classifier::copy).hasMessageContaining("second owner");
    }

    assertThat(census.made().get(1).relinks).isOne();
    census.assertAllClosedOnce();
  }

  @Test
  @SuppressWarnings({"rawtypes", "unchecked"})
  void handler_worksAlone() throws Exception {
    Census census = new Census();
    int[] array = {1};

    TypeHandlers.standard().handlerFor(Nullable.class).dispose(Nullable.of(census.make(1)));
    TypeHandlers.standard().handlerFor(Nullable.class).dispose(Nullable.empty());

    census.assertAllClosedOnce();
    assertThat(TypeHandlers.standard().handlerFor(int[].class).copy(array))
        .isEqualTo(array)
        .isNotSameAs(array);
  }

  @Test
  void threadsWithSeparateContainers_doNotInterfere() {
    Handlers handlers = TypeHandlers.builder().build();

    List<Census> censuses = Stream.generate(Census::new).limit(400).toList();
    censuses.parallelStream()
        .forEach(
            census -> {
              Box box = Kind.ARRAY_LIST.create(handlers);
              census.makeAll(1, 2, -3).forEach(box::add);
              census.made().forEach(each -> each.home = box.owner());
              for (int i = 0; i < 20; i++) {
                Box copy = box.copy();
                assertThat(copy.view()).allMatch(each -> each.home == copy.owner());
                copy.close();
              }
              box.close();
            });

    censuses.forEach(Census::assertAllClosedOnce);
  }
}
