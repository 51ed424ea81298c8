package io.polyhold.internal.copy.jdk;

import static io.polyhold.internal.copy.jdk.Refilled.Placing.ALL_AT_ONCE;
import static io.polyhold.internal.copy.jdk.Refilled.Placing.APPENDS;
import static io.polyhold.internal.copy.jdk.Refilled.Placing.COMPARES;
import static io.polyhold.internal.copy.jdk.Refilled.Placing.HASHES;
import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.SerialField;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Stack;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's lists, queues and sets, and its immutable maps. A private class cannot be named here,
 * so it is declared through a sample instance, as in {@code List.of(0).getClass()}.
 */
@SuppressWarnings("JdkObsolete") // Users keep every kind of collection.
final class JdkCollections extends Catalog {
  static final Catalog ALL = new JdkCollections();

  private JdkCollections() {
    declareMutable();
    declareFixed();
    declareImmutable();
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    return super.find(EnumSet.class.isAssignableFrom(type) ? EnumSet.class : type);
  }

  private void declareMutable() {
    declareRefilled(ArrayList.class, Blank::sized, APPENDS, "add");
    declareRefilled(LinkedList.class, Blank::plain, APPENDS, "add");
    declareRefilled(ArrayDeque.class, Blank::plain, APPENDS, "addLast");
    declareRefilled(HashSet.class, Blank::hashed, HASHES, "add");
    declareRefilled(LinkedHashSet.class, Blank::plain, HASHES, "add");
    declareRefilled(TreeSet.class, Blank::sorted, COMPARES, "add");
    declareRefilled(PriorityQueue.class, Blank::prioritized, COMPARES, "offer");
    declareConcurrent(Blank::plain, "add", Vector.class, Stack.class);
    declareConcurrent(Blank::plain, "add", CopyOnWriteArrayList.class, CopyOnWriteArraySet.class);
    declareConcurrent(Blank::sorted, "add", ConcurrentSkipListSet.class);
    declareConcurrent(Blank::plain, "offer", ConcurrentLinkedQueue.class, DelayQueue.class);
    declareConcurrent(Blank::plain, "offer", LinkedTransferQueue.class, SynchronousQueue.class);
    declareConcurrent(Blank::plain, "offerLast", ConcurrentLinkedDeque.class);
    declareConcurrent(Blank::bounded, "offer", LinkedBlockingQueue.class, ArrayBlockingQueue.class);
    declareConcurrent(Blank::bounded, "offerLast", LinkedBlockingDeque.class);
    declareConcurrent(Blank::prioritized, "offer", PriorityBlockingQueue.class);
    declare(EnumSet.class).copiedBy(Structure.whole(original -> ((EnumSet<?>) original).clone()));
  }

  private void declareRefilled(
      Class<?> type, Function<Class<?>, Blank> blank, Refilled.Placing placing, String insert) {
    declare(type).copiedByRefilling(blank.apply(type), placing, insert);
  }

  private void declareConcurrent(Function<Class<?>, Blank> blank, String add, Class<?>... types) {
    Stream.of(types).forEach(type -> declareRefilled(type, blank, ALL_AT_ONCE, add));
  }

  /** Declares the lists that are views of an array or of a range of another list. */
  private void declareFixed() {
    Class<?> overArray = Arrays.asList(0, 0).getClass();
    SerialField array = new SerialField(overArray, "a");
    declare(overArray)
        .copiedBy(
            new Wrapping<>(
                array::of, (list, copy) -> Arrays.asList((Object[]) requireNonNull(copy))));
    declareSublist(new ArrayList<>(), ArrayList::new);
    declareSublist(new LinkedList<>(), LinkedList::new);
    declareSublist(new CopyOnWriteArrayList<>(), CopyOnWriteArrayList::new);
    declareSublist(Arrays.asList(0, 0), ArrayList::new);
  }

  /**
   * A sublist does not reveal its backing list, so its copy is a sublist that spans the whole of a
   * new list.
   */
  private void declareSublist(List<?> sample, Supplier<List<Object>> empty) {
    declare(sample.subList(0, 0).getClass())
        .copiedBy(new Refilled((list, context) -> empty.get().subList(0, 0), ALL_AT_ONCE));
  }

  private void declareImmutable() {
    Stream.of(
            Collections.emptyList(),
            Collections.emptySet(),
            Collections.emptyMap(),
            Collections.emptyNavigableSet(),
            Collections.emptyNavigableMap())
        .forEach(empty -> declare(empty.getClass()).copiedBy(Copier.Keep.SHARE));
    declareImmutableList(List.of(0), List::of);
    declareImmutableList(List.of(0, 0, 0), members -> Arrays.stream(members).toList());
    declareImmutableList(
        List.of(0, 0, 0).subList(0, 1),
        members -> Arrays.stream(members).toList().subList(0, members.length));
    declareImmutableList(
        Collections.singletonList(0),
        members -> members.length == 0 ? List.of() : Collections.singletonList(members[0]));
    Structure probedTables = Members.made(ProbedTables::copy);
    Stream.of(Set.of(0), Set.of(0, 1, 2), Map.of(0, 0), Map.of(0, 0, 1, 1))
        .forEach(sample -> declare(sample.getClass()).copiedBy(probedTables));
    declare(Collections.singleton(0).getClass())
        .copiedBy(
            Members.built(
                members -> members.length == 0 ? Set.of() : Collections.singleton(members[0])));
    declare(Collections.singletonMap(0, 0).getClass())
        .copiedBy(
            Members.built(
                entry ->
                    entry.length == 0 ? Map.of() : Collections.singletonMap(entry[0], entry[1])));
  }

  private void declareImmutableList(List<?> sample, Function<@Nullable Object[], Object> factory) {
    declare(sample.getClass()).copiedBy(Members.built(factory));
  }
}
