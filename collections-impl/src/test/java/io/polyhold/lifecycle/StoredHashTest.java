package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableSet;
import io.polyhold.api.Classifier;
import io.polyhold.api.CopyException;
import io.polyhold.classifier.ArrayClassifier;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.collections4.keyvalue.MultiKey;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keys that keep their hash codes, and are looked up by keys that are built anew. */
class StoredHashTest {
  /** Equal by its one part. */
  public abstract static class Key implements Serializable {
    protected final Object part;

    protected Key(Object part) {
      this.part = part;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key that && part.equals(that.part);
    }

    @Override
    public abstract int hashCode();
  }

  /** As Lombok writes it. */
  static final class Lazy extends Key {
    private transient int cache;

    Lazy(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      if (cache == 0) {
        cache = 59 + part.hashCode();
      }
      return cache;
    }
  }

  static final class Boxed extends Key {
    private Integer code;

    Boxed(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      code = code != null ? code : Objects.hashCode(part);
      return code;
    }
  }

  /** As AutoValue writes it. */
  static final class Flagged extends Key {
    private transient int hashCode;
    private boolean memoized;

    Flagged(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      if (!memoized) {
        hashCode = 1000003 ^ part.hashCode();
        memoized = true;
      }
      return hashCode;
    }
  }

  static final class Eager extends Key {
    private final String name = "name";
    final List<String> unhashed = new ArrayList<>(List.of("a"));
    private final int hash;

    Eager(Object part) {
      super(part);
      hash = Objects.hash(name, part);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  static final class Reread extends Key {
    private transient int hash;

    Reread(Object part) {
      super(part);
      hash = Integer.reverse(part.hashCode());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      hash = Integer.reverse(part.hashCode());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  static final class Resolved extends Key {
    private final transient int hash;

    Resolved(Object part) {
      super(part);
      hash = Integer.reverse(part.hashCode());
    }

    private Object readResolve() {
      return new Resolved(part);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  static final class Terse extends Key {
    private final int h;

    Terse(Object part) {
      super(part);
      h = Objects.hash(part);
    }

    @Override
    public int hashCode() {
      return h;
    }
  }

  static final class NamedLikeAnId extends Key {
    private int id;

    NamedLikeAnId(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      int result = id;
      if (0 == result) {
        id = result = Stream.of(part).mapToInt(Object::hashCode).sum();
      }
      return result;
    }
  }

  static final class Dirty extends Key {
    private boolean dirty = true;
    private int value;

    Dirty(Object part) {
      super(part);
    }

    private int value() {
      synchronized (this) {
        if (dirty) {
          value = Integer.reverse(part.hashCode());
          dirty = false;
        }
        return value;
      }
    }

    @Override
    public int hashCode() {
      return value();
    }
  }

  static final class Sentinel extends Key {
    private int value = Integer.MIN_VALUE;

    Sentinel(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      return value == Integer.MIN_VALUE ? compute() : value;
    }

    private int compute() {
      value = 111 + part.hashCode();
      return value;
    }
  }

  static final class OverArray extends Key {
    private final Object[] parts;
    private final int hash;

    OverArray(Object part) {
      super(part);
      parts = new Object[] {"a", part};
      hash = Objects.hash(part, Arrays.hashCode(parts));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  static final class Wide extends Key {
    final Object first = "a";
    final Object unhashed = new Object();
    final Object third;
    final Object fourth = "d";
    final Object fifth = "e";
    final Object sixth = "f";
    private final int hash;

    Wide(Object part) {
      super(part);
      third = part;
      hash = Objects.hash(first, third, fourth, sixth);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  static final class Handed extends Key {
    private final int number;

    Handed(Object part, int number) {
      super(part);
      this.number = number;
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  /** Returns the constructor of a class that is defined anew, by a loader with no resources. */
  private static Function<Object, Object> withoutClassFile(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      Constructor<?> constructor =
          new Memory().define(in.readAllBytes()).getDeclaredConstructor(Object.class);
      constructor.setAccessible(true);
      return part -> assertDoesNotThrow(() -> constructor.newInstance(part));
    } catch (IOException | ReflectiveOperationException unexpected) {
      throw new AssertionError(unexpected);
    }
  }

  private static final class Memory extends ClassLoader {
    Memory() {
      super(Key.class.getClassLoader());
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      return null;
    }
  }

  static Stream<Named<Function<Object, Object>>> keys() {
    return Stream.of(
        Named.of("lazy", Lazy::new),
        Named.of("boxed", Boxed::new),
        Named.of("flagged", Flagged::new),
        Named.of("eager", Eager::new),
        Named.of("eager, with any name", Terse::new),
        Named.of("lazy, named like an id", NamedLikeAnId::new),
        Named.of("lazy, behind a getter", Dirty::new),
        Named.of("lazy, with a sentinel", Sentinel::new),
        Named.of("eager, over an array", OverArray::new),
        Named.of("eager, over some of many fields", Wide::new),
        Named.of("handed in", part -> new Handed(part, Objects.hash(part))),
        Named.of("lazy, with no class file", withoutClassFile(Lazy.class)),
        Named.of("eager, with no class file", withoutClassFile(Terse.class)),
        Named.of("subclass", Row::new),
        Named.of("readObject", Reread::new),
        Named.of("readResolve", Resolved::new),
        Named.of("nested", part -> new Eager(List.of(new Lazy(new Eager(part))))),
        Named.of("MultiKey", part -> new MultiKey<>(part, "x")),
        Named.of("ImmutableSet", part -> ImmutableSet.of(part, "x")),
        Named.of("ImmutableBiMap", part -> ImmutableBiMap.of(part, 1, "x", 2)));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aNewKey_findsItsCopy(Function<Object, Object> key) {
    for (int round = 0; round < 30; round++) {
      Bean part = new Bean(0, null);
      Set<Object> set = new HashSet<>(Set.of(key.apply(part)));
      part.first = round % 2 == 0 ? set : null;

      Bean copy =
          deepCopy(round % 3 == 0 ? new Bean(0, set).and(part) : new Bean(0, part).and(set));

      Set<Object> copied = round % 3 == 0 ? copy.first() : copy.second();
      assertThat(copied.contains(key.apply(round % 3 == 0 ? copy.second : copy.first))).isTrue();
      assertThat(set.contains(key.apply(part))).isTrue();
    }
  }

  static final class Unknown extends Key {
    private final transient int hash;

    Unknown(Object part) {
      super(part);
      hash = Integer.reverse(part.hashCode());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  @Test
  void aHashThatCannotBeComputedAgain_isRefusedIfItMayHaveChanged() {
    assertThat(deepCopy(new Unknown(new Date(5)))).hasSameHashCodeAs(new Unknown(new Date(5)));
    assertThatThrownBy(() -> deepCopy(new Bean(0, new Unknown(new Bean(1, null)))))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll(" at Bean.first: ", "'hash'");
  }

  static final class Offset extends Key {
    private final int number;

    Offset(Object part) {
      super(part);
      number = 111 + part.hashCode();
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  @Test
  void aHashOfAnUnknownFormula_isRefusedWhateverItsName() {
    assertThatThrownBy(() -> deepCopy(new Offset(new Bean(1, null))))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("'number'");
  }

  static final class Sized extends Key {
    static final AtomicInteger CALLS = new AtomicInteger();
    int size = 1;

    Sized(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      CALLS.incrementAndGet();
      return Arrays.hashCode(new int[size]);
    }
  }

  @Test
  void hashCode_isNotCalledToLearnWhatItDoes() {
    assertThat(deepCopy(new Sized(new Bean(1, null))).size).isOne();
    assertThat(Sized.CALLS).hasValue(0);
  }

  static final class Entity extends Key {
    int id = 42;

    Entity(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      return id != 0 ? id : System.identityHashCode(this);
    }
  }

  static final class Numbered extends Key {
    private static final AtomicInteger NEXT = new AtomicInteger();
    private transient int hash;

    Numbered(Object part) {
      super(part);
    }

    @Override
    public int hashCode() {
      hash = hash != 0 ? hash : NEXT.incrementAndGet();
      return hash;
    }
  }

  @Test
  void anIdThatServesAsTheHashCode_isKept() {
    for (Key original :
        List.of(
            new Entity(new Bean(0, null)),
            new Numbered(new Bean(0, null)),
            new Handed(new Bean(0, null), 7))) {
      int id = original.hashCode();
      assertThat(deepCopy(original).hashCode()).isEqualTo(id);
    }
  }

  static final class Citizen extends Key {
    private transient int id;

    Citizen(Bean registry) {
      super(registry);
    }

    @Override
    public int hashCode() {
      id = id != 0 ? id : ++((Bean) part).number;
      return id;
    }
  }

  @Test
  void anIdThatIsDrawnFromAPart_isNotDrawnAgain() {
    Bean registry = new Bean(0, null);
    Citizen original = new Citizen(registry);
    int id = original.hashCode();

    assertThat(deepCopy(original).hashCode()).isEqualTo(id);
    assertThat(registry.number).isEqualTo(id);
  }

  static final class Labelled extends Key {
    final Bean unhashed = new Bean(0, null);
    private final transient int hash;

    Labelled(String label) {
      super(label);
      hash = Integer.reverse(label.hashCode());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  @Test
  void aHashThatDoesNotDependOnTheCopiedPart_isKept() {
    assertThat(deepCopy(new Labelled("a"))).hasSameHashCodeAs(new Labelled("a"));
  }

  @SuppressWarnings("EqualsHashCode") // It inherits the equals that goes with this.
  static final class Row extends ArrayList<Object> {
    private int hash;

    Row(Object part) {
      super(List.of(part));
    }

    @Override
    public int hashCode() {
      hash = hash != 0 ? hash : super.hashCode();
      return hash;
    }
  }

  static final class Symbol implements Serializable {
    private static final Map<List<String>, Symbol> POOL = new ConcurrentHashMap<>();
    final List<String> path;

    private Symbol(List<String> path) {
      this.path = path;
    }

    static Symbol of(String... path) {
      return POOL.computeIfAbsent(List.of(path), Symbol::new);
    }

    private Object readResolve() {
      return of(path.toArray(String[]::new));
    }
  }

  @Test
  void anInternedValue_isItsOwnCopy() {
    Map<Symbol, Integer> map = new HashMap<>(Map.of(Symbol.of("a", "b"), 1));
    Classifier<Symbol> symbols = new ArrayClassifier<>(TypeHandlers.deep());
    symbols.add(Symbol.of("c"));

    assertThat(deepCopy(map).get(Symbol.of("a", "b"))).isOne();
    assertThat(symbols.copy()).containsExactly(Symbol.of("c"));
  }

  static final class Sign implements Serializable {
    final int value;

    Sign(int value) {
      this.value = value;
    }

    private Object readResolve() {
      return value == 1 ? Signs.PLUS : this;
    }
  }

  private static final class Signs {
    static final Sign PLUS = new Sign(1);
  }

  @Test
  void aValueThatOnlyItsHookShowsToBeCanonical_isItsOwnCopy() {
    Sign other = new Sign(2);

    Bean copy = deepCopy(new Bean(0, Signs.PLUS).and(other));

    assertThat(copy.first).isSameAs(Signs.PLUS);
    assertThat(copy.second).isNotSameAs(other);
  }

  static final class Account implements Serializable {
    private static final Map<String, Account> OPEN = new HashMap<>();
    final int[] balance = new int[1];

    private Object readResolve() {
      return OPEN.get("only");
    }
  }

  @Test
  void anInternedObjectThatCanChange_isStillDuplicated() {
    Account account = Account.OPEN.computeIfAbsent("only", name -> new Account());

    assertThat(deepCopy(account).balance).isNotSameAs(account.balance);
  }

  static final class Child implements Serializable {
    final Bean parent;

    Child(Bean parent) {
      this.parent = parent;
    }

    private Object readResolve() {
      parent.<List<Object>>second().add(this);
      return this;
    }
  }

  @Test
  void aHookThatCouldChangeTheOriginal_isNotRun() {
    Bean parent = new Bean(0, null).and(new ArrayList<>());
    parent.first = new Child(parent);

    assertThat(deepCopy(parent).<List<?>>second()).isEmpty();
    assertThat(parent.<List<?>>second()).isEmpty();
  }
}
