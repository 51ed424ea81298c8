package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Handlers;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningSet;
import io.polyhold.api.Relinkable;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import io.polyhold.testing.Token;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The deep rules on our own containers, and on resources. */
class DeepContainersTest {
  private final Census census = new Census();

  private static List<Object> elementsOf(Object owner) {
    return new ArrayList<>(Box.of(owner).view());
  }

  static final class Ranked extends Bean implements Comparable<Ranked> {
    Ranked(int number, Object first) {
      super(number, first);
    }

    @Override
    public int compareTo(Ranked other) {
      return Integer.compare(number, other.number);
    }
  }

  @ParameterizedTest
  @EnumSource
  void referencesToElementsAndTheContainer_comeOutRight(Kind kind) {
    Object owner = kind.create(TypeHandlers.deep()).owner();
    List<Bean> ring = IntStream.range(0, 5).<Bean>mapToObj(i -> new Ranked(i, owner)).toList();
    ring.forEach(
        bean -> Token.addTo(owner, bean.number, bean.and(ring.get((bean.number + 1) % 5))));

    for (Object copy : List.of(((Clonable<?>) owner).copy(), deepCopy(ring.get(2)).first)) {
      List<Object> copies = elementsOf(copy);
      assertThat(copies).hasSize(5).doesNotContainAnyElementsOf(ring);
      assertThat(copies)
          .allMatch(each -> ((Bean) each).first == copy && copies.contains(((Bean) each).second));
      assertThat(Box.of(copy).handlers()).isSameAs(TypeHandlers.deep());
    }
  }

  @ParameterizedTest
  @EnumSource(names = ".*MAP.*|.*HASH_CLASSIFIER", mode = EnumSource.Mode.MATCH_ALL)
  @SuppressWarnings("unchecked")
  void keys_areCopiedWithTheirValues(Kind kind) {
    Object owner = kind.create(TypeHandlers.deep()).owner();
    BiConsumer<Object, Object> put =
        owner instanceof Map
            ? ((Map<Object, Object>) owner)::put
            : ((OwningMultimap<Object, Object>) owner)::put;
    List<Ranked> keys = IntStream.range(0, 20).mapToObj(i -> new Ranked(i, null)).toList();
    keys.forEach(
        key ->
            put.accept(
                key,
                key.number % 2 == 0 ? new Bean(key.number, key) : new Ranked(key.number, key)));

    Object copy = ((Clonable<?>) owner).copy();

    assertThat(elementsOf(copy))
        .hasSize(20)
        .allSatisfy(
            value -> {
              Object key = ((Bean) value).first;
              assertThat(key).isNotIn(keys);
              assertThat(
                      copy instanceof Map<?, ?> map
                          ? map.get(key)
                          : ((OwningMultimap<Object, Object>) copy).get(key).get(0))
                  .isSameAs(value);
            });
  }

  @Test
  void arraysHandlesAndSlots_areFilledToo() {
    Bean bean = new Bean(1, null);
    bean.first = new OwningArray<>(2, i -> io.polyhold.api.Nullable.of(bean));
    bean.second = Unique.of(bean);

    Bean copy = deepCopy(bean);

    OwningArray<io.polyhold.api.Nullable<Bean>> array = copy.first();
    assertThat(array).hasSize(2).allMatch(slot -> slot.get() == copy);
    assertThat(copy.<Unique<Bean>>second().get()).isSameAs(copy);
    assertThatThrownBy(array::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aBorrowingContainer_pointsAtTheCopiesThatThereAre() {
    Bean card = new Bean(1, null);
    Bean outside = new Bean(2, null);
    OwningSet<Bean> hand = new OwningHashSet<>(TypeHandlers.borrowing());
    hand.addAll(List.of(card, outside));

    Bean copy = deepCopy(new Bean(0, hand).and(new OwningArrayList<>(List.of(card))));

    assertThat(copy.<Set<Bean>>first()).containsExactly(copy.<List<Bean>>second().get(0), outside);
  }

  static final class Flat {
    int number;
  }

  private record Packed(int id, Object part) {}

  @Test
  void aBorrowingClassifierOrPackedList_pointsAtTheCopiesToo() {
    Bean copied = new Bean(1, null);
    Bean elsewhere = new Bean(2, null);
    Handlers borrowing = TypeHandlers.borrowing();

    for (Collection<Bean> borrower :
        List.<Collection<Bean>>of(
            new ArrayClassifier<>(borrowing), new PackedArrayList<>(borrowing))) {
      borrower.addAll(List.of(copied, elsewhere));

      Bean copy = Bean.deepCopy(new Bean(0, borrower).and(copied));

      assertThat(copy.<Collection<Object>>first()).containsExactly(copy.second, elsewhere);
    }
  }

  @Test
  void aPackedListOfPlainValues_isCopiedOncePerCopy() {
    PackedArrayList<Packed> list = new PackedArrayList<>(List.of(new Packed(1, "text")));
    PackedArrayList<Packed> earlier = list.copy();

    Bean copy = Bean.deepCopy(new Bean(0, list).and(list));

    assertThat(copy.first).isEqualTo(list).isSameAs(copy.second).isNotSameAs(earlier);
  }

  @Test
  void theAudit_seesTheResourcesInAClassifiersCopy() {
    Classifier<Resource> original = new ArrayClassifier<>(census.makeAll(1, -2));
    OwnershipAudit audit = OwnershipAudit.start();

    try (Classifier<Resource> copy = Bean.deepCopy(original)) {
      assertThatThrownBy(audit::close).hasMessageContaining("left open with 2 disposable");
    }
  }

  @Test
  void flatElements_keepTheirSharingToo() {
    List<Flat> flats = Stream.generate(Flat::new).limit(5_000).toList();
    Classifier<Object> distinct = new PackedClassifier<>(TypeHandlers.deep());
    distinct.addAll(flats);
    distinct.addAll(List.of(new Packed(1, flats.get(7)), new Bean(0, flats.get(9)), 1));
    Classifier<Object> repeated = new ArrayClassifier<>(TypeHandlers.deep());
    repeated.addAll(flats);
    repeated.add(flats.get(3));

    Classifier<Object> copy = distinct.copy();
    List<Flat> twice = repeated.copy().segment(Flat.class);

    assertThat(copy.segment(Packed.class).get(0).part())
        .isSameAs(copy.segment(Flat.class).get(7))
        .isNotSameAs(flats.get(7));
    assertThat(copy.segment(Bean.class).get(0).first).isSameAs(copy.segment(Flat.class).get(9));
    assertThat(twice.get(5_000)).isSameAs(twice.get(3));
    assertThat(new HashSet<>(twice)).hasSize(5_000).doesNotContain(flats.get(3));
  }

  @Test
  void flatElements_thatWereMetBefore_areNotCopiedAgain() {
    List<Flat> flats = Stream.generate(Flat::new).limit(100).toList();
    Classifier<Flat> first = new ArrayClassifier<>(flats);
    Classifier<Flat> second = new ArrayClassifier<>(flats);

    Object[] afterOne = Bean.deepCopy(new Object[] {flats.get(5), first});
    Object[] afterAll = Bean.deepCopy(new Object[] {first, second});

    assertThat((Classifier<?>) afterOne[1]).element(5).isSameAs(afterOne[0]);
    assertThat(List.<Object>copyOf((Classifier<?>) afterAll[1]))
        .isEqualTo(List.<Object>copyOf((Classifier<?>) afterAll[0]))
        .doesNotContainAnyElementsOf(flats);
  }

  @Test
  void aWrappedResourceInTwoContainers_isCopiedForEach() {
    Nullable<Resource> slot = Nullable.of(census.make(1));

    OwningList<Object> copy = deepList(deepList(slot), deepList(slot)).copy();
    copy.close();

    assertThat(census.made().stream().map(each -> each.closes)).containsExactly(0, 1, 1);
  }

  static final class Observer implements Relinkable {
    final Date seen = new Date(0);
    int relinks;

    @Override
    public void relink(Counterparts copies) {
      relinks++;
    }
  }

  @Test
  void aRelinkableThatIsCopiedByItsFields_isRelinkedOnce() {
    Observer original = new Observer();

    assertThat(Bean.deepCopy(new Bean(0, original).and(original)).<Observer>first().relinks)
        .isOne();
    assertThat(original.relinks).isZero();
  }

  @Test
  void compact_keepsCrossReferencesKeysAndTheClassifier() {
    KeyedClassifier<Bean, Object> store = new HashClassifier<>(TypeHandlers.deep());
    List<Bean> keys = List.of(new Bean(0, null), new Bean(1, null), new Bean(2, null));
    Resource resource = census.make(1);
    Bean second = new Ranked(1, store).and(keys.get(1));
    store.putAll(
        Map.of(
            keys.get(0),
            new Bean(0, second).and(resource),
            keys.get(1),
            second,
            keys.get(2),
            resource));

    store.compact();

    Bean first = (Bean) store.get(keys.get(0));
    assertThat(first.first).isSameAs(store.get(keys.get(1))).isNotSameAs(second);
    assertThat(first.second).isSameAs(store.get(keys.get(2)));
    assertThat(first.<Bean>first().first == store && first.<Bean>first().second == keys.get(1))
        .isTrue();
    census.assertClosed(resource);
    store.close();
    census.assertAllClosedOnce();
  }

  @Test
  void compact_doesNotDuplicateTheClassifiersOwner() {
    Classifier<Object> entities = new ArrayClassifier<>(TypeHandlers.deep());
    Bean entity = new Bean(1, new Ranked(0, entities));
    entities.add(entity);

    assertThatThrownBy(entities::compact)
        .hasMessageContainingAll("Ranked", "holds the classifier", "share");
    assertThat(entities).containsExactly(entity);
  }

  private static OwningList<Object> deepList(Object... elements) {
    OwningList<Object> list = new OwningArrayList<>(TypeHandlers.deep());
    list.addAll(List.of(elements));
    return list;
  }

  @Test
  void aResource_isCopiedOnceIfSomethingWillDisposeIt() {
    Resource resource = census.make(1);
    try (OwningList<Object> list = deepList(new Bean(0, resource), resource, resource);
        OwningList<Object> copy = list.copy()) {
      assertThat(((Bean) copy.get(0)).first)
          .isSameAs(copy.get(1))
          .isSameAs(copy.get(2))
          .isNotSameAs(resource);
    }
    census.assertAllClosedOnce();
  }

  @Test
  void aResourceThatNothingWouldDispose_isRefused() {
    Resource resource = census.make(1);
    Object nested = new OwningArrayList<>(List.of(new OwningArrayList<>(List.of(resource))));

    assertThatThrownBy(deepList(1, new Bean(0, resource))::copy)
        .hasMessageContainingAll("at index 1 -> Bean.first", "nothing would dispose");
    assertThatThrownBy(deepList(new Bean(0, nested))::copy)
        .hasMessageContainingAll(
            "OwningArrayList at index 0 -> Bean.first:", "nothing would close");
    assertThatThrownBy(deepList(new Bean(0, List.of(new StringReader(""))))::copy)
        .hasMessageContainingAll("Bean.first[0]", "never duplicated");
    assertThatThrownBy(() -> deepCopy(new Bean(0, getClass().getClassLoader())))
        .hasMessageContaining("class loader");
    resource.close();
    census.assertAllClosedOnce();
  }

  private record Game(OwningList<Resource> players, OwningMap<String, Resource> cards) {}

  @Test
  void copiesOf_relinksSeveralContainersTogether() {
    Game game =
        new Game(
            new OwningArrayList<>(census.makeAll(1)),
            new OwningHashMap<>(Map.of("ace", census.make(2))));
    game.cards().at("ace").target = game.players().get(0);
    game.players().get(0).home = game.cards();

    for (Game copy : List.of(Copies.of(game), deepCopy(game), game)) {
      assertThat(copy.cards().at("ace").target).isSameAs(copy.players().get(0));
      assertThat(copy.players().get(0).home).isSameAs(copy.cards());
      copy.players().close();
      copy.cards().close();
    }
    assertThat(census.made()).hasSize(6);
    census.assertAllClosedOnce();
  }

  static final class Parent implements Clonable<Parent> {
    OwningSet<Object> children = new OwningHashSet<>();
    int seenWhileCopying;

    @Override
    public Parent copy() {
      Parent copy = new Parent();
      copy.children = children.copy();
      copy.seenWhileCopying = copy.children.size();
      return copy;
    }
  }

  @Test
  void aClonablesOwnContainer_joinsTheGraph() {
    Parent parent = new Parent();
    parent.children.add(new Bean(1, parent).and(parent.children));

    Parent copy = deepCopy(parent);

    Bean child = (Bean) copy.children.iterator().next();
    assertThat(
            child.first == copy && child.second == copy.children && copy.children.contains(child))
        .isTrue();
    assertThat(copy.seenWhileCopying).isOne();
  }

  @Test
  void aCopierThatSwallowsAFailure_doesNotGetHalfAGraph() {
    OwningList<Object> bad = deepList(census.make(1), Thread.currentThread());
    Handlers handlers =
        TypeHandlers.builder()
            .deep()
            .copy(Flat.class, flat -> catchThrowable(bad::copy) == null ? null : new Flat())
            .build();

    assertThatThrownBy(() -> Copies.of(new Flat(), handlers))
        .hasMessageContaining("part of it has failed");
    bad.close();
    census.assertAllClosedOnce();
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "CLASSIFIER", "PACKED_HASH_CLASSIFIER"})
  void copyAs_acceptsAnyClassOfItsType(Kind kind) {
    for (boolean deep : List.of(false, true)) {
      TypeHandlers.Builder builder =
          TypeHandlers.builder()
              .copyAs(ByteBuf.class, ByteBuf::copy)
              .disposePerReference(ByteBuf.class, ByteBuf::release);
      Box box = kind.create((deep ? builder.deep() : builder).build());
      ByteBuf slice = Unpooled.buffer().writeInt(7).slice();
      Token.addTo(box.owner(), 1, slice);
      Token.addTo(box.owner(), 2, slice.retain());
      Token.addTo(box.owner(), 3, "text");

      Box copy = box.copy();
      List<ByteBuf> buffers =
          elementsOf(copy.owner()).stream()
              .filter(ByteBuf.class::isInstance)
              .map(ByteBuf.class::cast)
              .toList();
      if (box.owner() instanceof Classifier<?> classifier) {
        classifier.compact();
        assertThat(slice.refCnt()).isZero();
      }
      assertThat(buffers)
          .hasSize(2)
          .allMatch(buffer -> buffer.getInt(0) == 7 && buffer.getClass() != slice.getClass());
      copy.close();
      box.close();
      assertThat(buffers).allMatch(buffer -> buffer.refCnt() == 0);
      assertThat(slice.refCnt()).isZero();
    }
  }

  static final class Narrow {
    final Ranked ranked = new Ranked(1, null);
  }

  @Test
  void copyAs_isRefusedWhereTheResultDoesNotFit() {
    Handlers handlers =
        TypeHandlers.builder().deep().copyAs(Bean.class, bean -> new Bean(0, null)).build();

    assertThatThrownBy(() -> Copies.of(new Narrow(), handlers))
        .hasMessageContaining("narrower type");
    assertThatThrownBy(() -> Copies.of(new Ranked[] {new Ranked(1, null)}, handlers))
        .hasMessageContaining("narrower type");
    record Holder(Ranked ranked) {}
    assertThatThrownBy(() -> Copies.of(new Holder(new Ranked(1, null)), handlers))
        .hasMessageContaining("narrower type");
  }

  @Test
  void nestedContainers_keepTheirOwnRegistrations() {
    Flat shared = new Flat();
    Bean plain = new Bean(1, null);
    Handlers handlers = TypeHandlers.builder().share(Flat.class).build();
    List<OwningList<Object>> lists =
        Stream.<OwningList<Object>>generate(() -> new OwningArrayList<>(handlers))
            .limit(2)
            .toList();
    lists.forEach(list -> list.addAll(List.of(shared, plain)));

    List<OwningList<Object>> copy = deepCopy(lists);

    assertThat(copy.get(0)).isEqualTo(copy.get(1)).contains(shared).doesNotContain(plain);
  }
}
