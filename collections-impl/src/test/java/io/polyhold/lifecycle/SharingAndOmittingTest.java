package io.polyhold.lifecycle;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedMap;
import io.polyhold.api.Classifier;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.collections4.bag.HashBag;
import org.apache.commons.collections4.list.TreeList;
import org.apache.commons.collections4.map.HashedMap;
import org.apache.commons.collections4.queue.CircularFifoQueue;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.factory.Sets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The registrations that share some instances of a class, or leave a class out. */
class SharingAndOmittingTest {
  private static TypeHandlers.Builder rules(boolean deep) {
    return deep ? TypeHandlers.builder().deep() : TypeHandlers.builder();
  }

  private record Holder(Object first, Object second) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void share_keepsTheInstancesThatPass(boolean deep) {
    Handlers handlers =
        rules(deep)
            .share(Date.class, date -> date.getTime() == 1)
            .share(Date.class, date -> date.getTime() == 2)
            .copy(Date.class, date -> new Date(-date.getTime()))
            .share(int[].class, array -> array.length == 0)
            .build();
    List<Object> parts = List.of(new Date(1), new Date(2), new int[0], new Date(3), new int[1]);
    Classifier<Object> classifier = new ArrayClassifier<>(handlers);
    classifier.addAll(parts);

    for (Collection<?> copy :
        List.of(
            Copies.of(new ArrayList<>(parts), handlers),
            List.of(Copies.of(parts.toArray(), handlers)),
            classifier.copy())) {
      assertThat(parts.stream().map(part -> copy.stream().anyMatch(each -> each == part)))
          .containsExactly(true, true, true, false, false);
      assertThat(new ArrayList<Object>(copy)).contains(new Date(-3));
    }
  }

  @Test
  void share_refusesToGiveAResourceASecondOwner() {
    OwningList<Resource> list =
        new OwningArrayList<>(rules(false).share(Resource.class, any -> true).build());
    list.add(new Census().make(1));

    assertThatThrownBy(list::copy).hasMessageContaining("second owner");
  }

  static final class Deck {
    private static final Date JOKER = new Date();
    static final Map<Date, List<Date[]>> SUITS = new HashMap<>();
    static final Holder BACK = new Holder(new Date(), null);
    static Date changing = new Date();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shareConstantsOf_keepsConstantsAndTheirMembers(boolean deep) {
    Handlers handlers = rules(deep).shareConstantsOf(Deck.class).build();
    Date suit = new Date(1);
    Date card = new Date();
    Deck.SUITS.clear();
    Deck.SUITS.put(suit, List.<Date[]>of(new Date[] {card}));
    Object[] parts = {Deck.JOKER, Deck.SUITS, suit, card, Deck.changing};
    Classifier<Holder> packed = new PackedClassifier<>(handlers);
    packed.add(Deck.BACK);

    Object[] copy = Copies.of(parts, handlers);

    assertThat(IntStream.range(0, 5).mapToObj(i -> copy[i] == parts[i]))
        .containsExactly(true, true, true, true, false);
    assertThat(packed.copy()).singleElement().isSameAs(Deck.BACK);
  }

  @Test
  void shareConstantsOf_aClassThatHidesThem_saysHowToOpenIt() {
    assertThatThrownBy(() -> rules(true).shareConstantsOf(HashSet.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("--add-opens java.base/java.util=");
  }

  /** It could not be copied. */
  static final class Listener {
    final Thread thread = Thread.currentThread();
  }

  private static final Object OUT = new Listener();

  private static Object without(Object original, boolean deep) {
    return Copies.of(new Holder(original, OUT), rules(deep).omit(Listener.class).build()).first();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void omit_takesMembersOutOfCollections(boolean deep) {
    List<Object> members = List.of("a", OUT, "b");
    Map<Object, Object> entries = Map.of("a", 1, OUT, 2, "c", OUT);

    for (Collection<?> original :
        List.of(
            members,
            new ArrayList<>(members),
            new LinkedList<>(members),
            new ArrayDeque<>(members),
            Set.copyOf(members),
            new HashSet<>(members),
            new CopyOnWriteArrayList<>(members),
            Collections.unmodifiableList(new ArrayList<>(members)),
            Lists.mutable.withAll(members),
            Sets.mutable.withAll(members),
            Lists.immutable.withAll(members).castToList())) {
      assertThat(new ArrayList<Object>((Collection<?>) without(original, deep)))
          .containsExactlyInAnyOrder("a", "b");
    }
    for (Map<?, ?> original :
        List.of(
            entries,
            new HashMap<>(entries),
            new ConcurrentHashMap<>(entries),
            Maps.mutable.ofMap(entries))) {
      assertThat(without(original, deep)).isEqualTo(Map.of("a", 1));
    }
    assertThat(without(List.of(OUT), deep)).isEqualTo(List.of());
    assertThat(without(Collections.singleton(OUT), deep)).isEqualTo(Set.of());
    assertThat(without(Optional.of(OUT), deep)).isEqualTo(Optional.empty());
    assertThat(without(members.toArray(), deep)).isEqualTo(new Object[] {"a", null, "b"});
    assertThat(without(new Holder(OUT, 1), deep)).isEqualTo(new Holder(null, 1));
  }

  @Test
  void omit_takesMembersOutOfOtherLibrariesCollections() {
    List<Object> members = List.of("a", OUT, "b");

    for (Collection<?> original :
        List.of(
            ImmutableList.copyOf(members),
            ImmutableSet.copyOf(members),
            new CircularFifoQueue<>(members),
            new TreeList<>(members),
            new HashBag<>(members),
            HashMultiset.create(members),
            new ArrayList<>(members) {})) {
      Collection<?> copy = (Collection<?>) without(original, true);
      assertThat(copy.size()).as("%s", original.getClass()).isEqualTo(2);
      assertThat(new ArrayList<Object>(copy)).containsExactlyInAnyOrder("a", "b");
    }
    assertThat(without(ImmutableMap.of("a", 1, "b", OUT), true)).isEqualTo(Map.of("a", 1));
  }

  @Test
  void omit_leavesCopiesOfTheOtherMembers_inOtherLibrariesCollections() {
    Date date = new Date(1);

    assertThat((TreeList<?>) without(new TreeList<>(List.of(OUT, date)), true))
        .singleElement()
        .isEqualTo(date)
        .isNotSameAs(date);
    assertThat(((Map<?, ?>) without(new HashedMap<>(Map.of("a", date, "b", OUT)), true)).values())
        .singleElement()
        .isEqualTo(date)
        .isNotSameAs(date);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void omit_refusesALambdaOnlyIfItLeadsToWhatIsOmitted(boolean deep) {
    IntSupplier harmless = new Date(1)::hashCode;
    IntSupplier inner = OUT::hashCode;
    IntSupplier outer = () -> inner.getAsInt() + 1;

    assertThat(without(harmless, deep)).isSameAs(harmless);
    assertThatThrownBy(() -> without(outer, deep))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("captures a " + Listener.class.getName());
  }

  @Test
  void share_letsALambdaCaptureWhatRefersToADuplicate() {
    Date date = new Date(1);
    Holder shared = new Holder(date, null);
    IntSupplier lambda = shared::hashCode;

    Bean copy = Copies.of(new Bean(0, date).and(lambda), rules(true).share(Holder.class).build());

    assertThat(copy.first).isNotSameAs(date);
    assertThat(copy.second).isSameAs(lambda);
  }

  static final class Account {
    final UUID token = UUID.randomUUID();
    final String name = "kept";
  }

  @Test
  void omit_clearsFields_ofImmutableTypesToo() {
    Bean copy =
        Copies.of(
            new Bean(0, OUT).and(new Account()),
            rules(true).omit(Listener.class).omit(UUID.class).build());

    assertThat(copy.first).isNull();
    assertThat(copy.<Account>second()).extracting("token", "name").containsExactly(null, "kept");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void omit_takesElementsOutOfOurContainers_andLeaksNone(boolean deep) {
    Handlers handlers = rules(deep).omit(Listener.class).build();
    Census census = new Census();
    List<OwningCollection<Object>> collections =
        List.of(
            new OwningArrayList<>(handlers),
            new OwningHashSet<>(handlers),
            new PackedClassifier<>(handlers));
    List<OwningMap<Object, Object>> maps =
        List.of(new OwningHashMap<>(handlers), new HashClassifier<>(handlers));
    OwningMultimap<Object, Object> multimap = new OwningHashMultimap<>(handlers);
    multimap.put("a", OUT);
    multimap.put("a", 1);

    for (OwningCollection<Object> collection : collections) {
      collection.addAll(List.of("a", OUT, "b"));
      assertThat(collection.copy()).containsExactly("a", "b");
    }
    for (OwningMap<Object, Object> map : maps) {
      map.putAll(Map.of("a", 1, OUT, census.make(1), "c", OUT));
      assertThat(map.copy()).isEqualTo(Map.of("a", 1));
    }
    assertThat(census.made()).hasSize(maps.size());
    assertThat(multimap.copy().values()).containsExactly(1);
    assertThat(Unique.of(OUT, handlers).copy().isEmpty()).isTrue();
    assertThat(Unique.of(io.polyhold.api.Nullable.of(OUT), handlers).copy().get().isEmpty())
        .isTrue();
  }

  private record Strict(Object listener, List<Object> others) {
    Strict {
      requireNonNull(listener);
      others = List.copyOf(others);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void omit_ofARootOrOfWhatAConstructorNeeds_isAClearError(boolean deep) {
    assertThat(without(new Strict("a", List.of(OUT, 1)), deep))
        .isEqualTo(new Strict("a", List.of(1)));
    assertThatThrownBy(() -> Copies.of(OUT, rules(deep).omit(Listener.class).build()))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("its type is omitted");
    assertThatThrownBy(() -> without(List.of(OUT, new Strict(OUT, List.of())), deep))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll(
            "Strict at Holder.first[1]: ", "without its " + Listener.class.getName())
        .hasCauseInstanceOf(NullPointerException.class);
  }

  @Test
  void omit_fromWhatCannotLoseAMember_isRefused() {
    for (Object original :
        List.of(
            io.vavr.collection.List.of(1, OUT),
            io.vavr.collection.Vector.of(1, OUT),
            ArrayListMultimap.create(ImmutableListMultimap.of(1, OUT)),
            ImmutableSortedMap.of(1, OUT),
            com.google.common.base.Optional.of(OUT),
            Collections.nCopies(2, OUT),
            (IntSupplier) OUT::hashCode)) {
      assertThatThrownBy(() -> without(original, true))
          .isInstanceOf(CopyException.class)
          .hasMessageContainingAll(" at Holder.first", "omitted");
    }
  }

  static final class Ledger extends ArrayList<String> {
    final UUID token = UUID.randomUUID();
  }

  @Test
  void omit_clearsTheFieldsOfASubclass() {
    assertThat(Copies.of(new Ledger(), rules(true).omit(UUID.class).build()).token).isNull();
  }

  @Test
  void compact_neverOmitsPartsOfLiveElements() {
    Classifier<Bean> beans = new ArrayClassifier<>(rules(true).omit(Listener.class).build());
    beans.add(new Bean(0, OUT));

    assertThatThrownBy(beans::compact).hasMessageContaining("would lose for good");
    assertThat(beans).allMatch(bean -> bean.first == OUT);
  }
}
