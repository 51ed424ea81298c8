package com.example;

import com.example.closed.Secret;
import com.example.closed.Vault;
import com.example.exported.Span;
import com.example.exported.Stretch;
import io.polyhold.api.Classifier;
import io.polyhold.api.CopyException;
import io.polyhold.api.Flat;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A user's program, which each consumer project builds and runs in its own way. */
public final class Main {
  private record Point(int[] coordinates) {}

  private Main() {}

  /** Takes the package that the library should be in, and whether modules are "named". */
  public static void main(String[] arguments) throws Exception {
    check(
        ArrayClassifier.class.getName().startsWith(arguments[0]), "the library is where expected");
    checkOwnership();
    checkModuleAccess(arguments[1].equals("named"));
    checkDeepCopy(arguments[1].equals("named"));
    checkSpecialization();
    checkPacking(arguments[1].equals("named"));

    InferredTypes inferred = new InferredTypes(Path.of("target", "trial"));
    check(inferred.areAccessible(), "any two containers have a type in common that can be used");
    check(inferred.cannotBeExtended(), "and that cannot be extended");
  }

  private static void checkOwnership() {
    List<Integer> closed = new ArrayList<>();
    try (OwningArrayList<AutoCloseable> list = new OwningArrayList<>()) {
      // These references are to methods that the list inherits from a base in another package.
      List.<AutoCloseable>of(() -> closed.add(1), () -> closed.add(2)).forEach(list::adopt);
      Stream.of(0).forEach(list::erase);
      check(list.asRich().collect(Object::getClass).size() == 1, "the rich view works");
      check(!java.lang.reflect.Proxy.isProxyClass(list.asRich().getClass()), "and is generated");
    }
    check(closed.equals(List.of(1, 2)), "each element is closed once");
  }

  private static void checkModuleAccess(boolean named) {
    Point point = new Point(new int[] {1});
    try (OwningList<Object> list = new OwningArrayList<>(List.of(point));
        OwningList<Object> copy = list.copy()) {
      check(
          ((Point) copy.get(0)).coordinates() != point.coordinates(), "a private record is copied");
      list.addCopy(new Secret(1));
      check(!named, "a record in a closed package is refused");
    } catch (CopyException refused) {
      check(
          named && refused.getMessage().contains("opens com.example.closed to io.polyhold"),
          refused.getMessage());
    }
  }

  private static final class Hand extends ArrayList<Object> {
    private static final long serialVersionUID = 1;
  }

  private static final class Single extends AbstractList<Object> {
    private final Object only = new Hand();

    @Override
    public Object get(int index) {
      return only;
    }

    @Override
    public int size() {
      return 1;
    }
  }

  private static void checkDeepCopy(boolean named) {
    var hands = new OwningArrayList<>(List.of(new Hand())).asRich().toList();
    List<Object> original =
        List.of(
            new Single(),
            hands,
            hands.toImmutable(),
            hands.collectInt(List::size).asUnmodifiable());
    List<Object> copy = Copies.of(original, TypeHandlers.deep());
    check(
        copy.equals(original) && ((Single) copy.get(0)).only != ((Single) original.get(0)).only,
        "plain classes and Eclipse Collections are copied");
    try {
      check(
          Copies.of(new Vault(), TypeHandlers.deep()) != null && !named,
          "a closed class is refused");
    } catch (CopyException refused) {
      check(
          named && refused.getMessage().contains("'opens com.example.closed to io.polyhold;'"),
          refused.getMessage());
    }
  }

  private static void checkSpecialization() {
    try (Classifier<Object> classifier =
        new ArrayClassifier<>(Collections.nCopies(100_000, "text"))) {
      check(classifier.countByType().size() == 100_000, "Eclipse Collections works");
      check(isSpecializedWhenHot(classifier), "a hot loop is specialized");
    }
  }

  private static void checkPacking(boolean named) {
    record Counter(int count) {}
    try (PackedClassifier<Object> packed =
        new PackedClassifier<>(Collections.nCopies(100_000, new Counter(1)))) {
      packed.replaceAll(each -> new Counter(((Counter) each).count() + 1));
      check(packed.sumOfLong(each -> ((Counter) each).count()) == 200_000, "records are replaced");
      check(isSpecializedWhenHot(packed), "a packed loop is specialized");

      packed.addAll(List.of(new Secret(1), new Span(1)));
      check(packed.isPacked(Counter.class), "a local record in an open package is packed");
      check(packed.isPacked(Span.class), "an exported record is packed");
      check(packed.isPacked(Secret.class) != named, "a record in a closed package is not");
      checkFlat(named);
      packed.add(new Span(-2));
      check(
          packed.containsAll(List.of(new Secret(1), new Span(1), new Span(-2))),
          "what is read equals what was stored");
    }
  }

  private static boolean isSpecializedWhenHot(Classifier<Object> classifier) {
    boolean[] specialized = {false};
    for (int run = 0; run < 8; run++) {
      var unused =
          classifier.findFirst(
              element -> {
                specialized[0] = calledByHiddenLoop();
                return true;
              });
    }
    return specialized[0];
  }

  private static boolean calledByHiddenLoop() {
    return StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().contains("LoopTemplate/")));
  }

  private static void check(boolean condition, String expectation) {
    if (!condition) {
      throw new AssertionError("Expected: " + expectation);
    }
  }

  private static void checkFlat(boolean named) {
    record Guarded(@Flat Secret secret, @Flat Stretch stretch) {}
    Guarded stored = new Guarded(new Secret(1), new Stretch(new Span(1)));
    try (PackedClassifier<Guarded> packed = new PackedClassifier<>(List.of(stored))) {
      Guarded read = packed.iterator().next();
      check(read.equals(stored), "flat components are equal");
      check(read.stretch().span() != stored.stretch().span(), "an exported record is flattened");
      check((read.secret() == stored.secret()) == named, "a hidden record is not");
      check(
          packed.explain().contains("'opens com.example.closed to io.polyhold;'") == named,
          "explain says why");
    }
  }
}
