package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ForwardingMap;
import io.polyhold.api.CopyException;
import io.polyhold.api.OwningList;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import io.polyhold.testing.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.UnifiedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Copies that once came out wrong without a word. */
class RightOrRefusedTest {
  private record Holder(Object part) {}

  private record Button(AtomicInteger n, Runnable press) {}

  private static <T> T copyOf(T element) {
    return Unique.of(element).copy().get();
  }

  private static void assertRefused(Object element, String... message) {
    assertThatThrownBy(() -> copyOf(element))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll(message);
  }

  @Test
  void aLambdaThatCapturesADuplicate_isRefused() {
    AtomicInteger n = new AtomicInteger();
    Runnable direct = n::incrementAndGet;
    Holder holder = new Holder(Map.of("key", Optional.of(new Object[] {n})));

    assertRefused(
        new Button(n, direct),
        "RightOrRefusedTest",
        "Button.press",
        "captures a java.util.concurrent.atomic.AtomicInteger");
    assertRefused(new Button(n, () -> List.of(1, 2).forEach(press -> direct.run())), "captures");
    assertRefused(new Button(n, () -> assertThat(holder).isNotNull()), "captures");
    assertThatThrownBy(
            () -> TypeHandlers.standard().handlerFor(Button.class).copy(new Button(n, direct)))
        .isInstanceOf(CopyException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "CLASSIFIER", "PACKED_CLASSIFIER", "PACKED_LIST", "HASH_MAP"})
  void aLambda_isJudgedAgainstTheWholeCopy(Kind kind) {
    Census census = new Census();
    Resource element = census.make(1);
    AtomicInteger n = new AtomicInteger();
    Box elsewhere = kind.of();
    Token.addTo(elsewhere.owner(), 1, new Button(null, n::incrementAndGet));
    Token.addTo(elsewhere.owner(), 2, new Holder(n));
    Box ofElement = kind.of();
    Token.addTo(ofElement.owner(), 1, element);
    Token.addTo(ofElement.owner(), 2, (Runnable) element::close);
    Box ofContainer = kind.of();
    AutoCloseable container = ofContainer.owner();
    Token.addTo(container, 1, (Supplier<Object>) () -> container);

    for (Box box : List.of(elsewhere, ofElement, ofContainer)) {
      assertThatThrownBy(box::copy)
          .isInstanceOf(CopyException.class)
          .hasMessageContaining("captures");
    }
    census.assertClosed(census.made().get(1));
  }

  @Test
  void aLambda_mayCaptureWhatIsImmutableOrNotCopied() {
    AtomicInteger outside = new AtomicInteger();
    Holder constant = new Holder(List.of("text"));
    Runnable press = () -> outside.addAndGet(((List<?>) constant.part()).size());
    AtomicInteger n = new AtomicInteger();

    assertThat(copyOf(List.of(constant, new Button(n, press))).get(1))
        .extracting("press")
        .isSameAs(press);
    assertThat(
            Unique.of(
                    new Button(n, n::incrementAndGet),
                    TypeHandlers.builder().share(Runnable.class).build())
                .copy()
                .get()
                .n())
        .isNotSameAs(n);
  }

  private record Defensive(Set<Object> members) {
    Defensive {
      members = Collections.unmodifiableSet(new HashSet<>(members));
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void hashedParts_findTheirMembersAfterRelinking() {
    Date anchor = new Date();
    Pointer pointer = new Pointer(anchor);
    Set<Object> set = new HashSet<>(Set.of(pointer));
    OwningList<Object> list =
        new OwningArrayList<>(
            List.of(
                anchor,
                new Holder(set),
                new Holder(new ConcurrentHashMap<>(Map.of(pointer, 1))),
                new Holder(new HashSet<>(Set.of(set))),
                new Defensive(set)));

    OwningList<Object> copy = list.copy();

    Pointer relinked = new Pointer(copy.get(0));
    assertThat(((Set<Object>) ((Holder) copy.get(1)).part()).contains(relinked)).isTrue();
    assertThat(((Map<Object, Integer>) ((Holder) copy.get(2)).part()).get(relinked)).isOne();
    assertThat(((Set<Object>) ((Holder) copy.get(3)).part()).contains(Set.of(relinked))).isTrue();
    assertThat(((Defensive) copy.get(4)).members().contains(relinked)).isTrue();
  }

  @Test
  void anImmutableSetThatRelinkingWouldBreak_isRefused() {
    List<Date> anchors = IntStream.range(0, 40).mapToObj(Date::new).toList();
    assertRefused(
        List.of(anchors, Set.copyOf(anchors.stream().map(Pointer::new).toList())),
        "relinking changed its members",
        "mutable collection");
  }

  static class HiddenBase implements Cloneable {
    @Override
    public Object clone() throws CloneNotSupportedException {
      return super.clone();
    }
  }

  public static final class Bridged extends HiddenBase {
    final List<String> tags = new ArrayList<>();
  }

  @Test
  void aCloneThatIsInheritedThroughABridge_isRefused() {
    assertRefused(new Bridged(), "inherits clone() from " + HiddenBase.class.getName(), "'tags'");
  }

  @Test
  void aWrapper_keepsTheLookupsOfWhatItWraps() {
    NavigableMap<String, Integer> tree = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    tree.putAll(Map.of("Host", 1, "Accept", 2));
    Map<String, Integer> identity = new IdentityHashMap<>(tree);

    assertThat(copyOf(Collections.unmodifiableMap(tree.descendingMap())))
        .containsEntry("host", 1)
        .hasToString("{Host=1, Accept=2}");
    assertThat(copyOf(Collections.unmodifiableSet(tree.descendingKeySet())).contains("host"))
        .isTrue();
    assertThat(copyOf(Collections.unmodifiableCollection(tree.descendingKeySet())).contains("host"))
        .isTrue();
    assertThat(copyOf(Collections.unmodifiableMap(identity)).get(new String("Host"))).isNull();
    assertThat(copyOf(Collections.unmodifiableSet(identity.keySet())).contains(new String("Host")))
        .isFalse();
    assertThat(
            copyOf(Collections.unmodifiableMap(Collections.synchronizedMap(tree.descendingMap()))))
        .containsEntry("host", 1);
    assertRefused(
        Collections.unmodifiableMap(
            new ForwardingMap<String, Integer>() {
              @Override
              protected Map<String, Integer> delegate() {
                return identity;
              }
            }),
        "notion of equality");
    assertThat(copyOf(Collections.unmodifiableMap(UnifiedMap.newMap(tree))))
        .isEqualTo(Map.of("Host", 1, "Accept", 2));
  }

  @Test
  void aView_staysAViewOfItsList() {
    record Inventory(List<String> view, List<String> items) {}
    List<String> items = new ArrayList<>();

    Inventory copy = copyOf(new Inventory(Collections.unmodifiableList(items), items));
    copy.items().add("sword");

    assertThat(copy.view()).containsExactly("sword");
    assertThat(items).isEmpty();
  }
}
