package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.WrapperProbe;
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
 * The JDK's lists, queues and sets, and its immutable maps. A class that is private is known by
 * what its factory makes of a sample.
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
    declare(ArrayList.class)
        .copiedBy(new ArrayLists())
        .extendedThrough(new InheritedMembers(Blank.plain(ArrayList.class), "add"));
    mutable(LinkedList.class, Blank::plain, "add");
    mutable(Vector.class, Blank::plain, "add");
    mutable(Stack.class, Blank::plain, "add");
    mutable(CopyOnWriteArrayList.class, Blank::plain, "add");
    mutable(HashSet.class, Blank::hashed, "add");
    mutable(LinkedHashSet.class, Blank::plain, "add");
    mutable(CopyOnWriteArraySet.class, Blank::plain, "add");
    mutable(TreeSet.class, Blank::sorted, "add");
    mutable(ConcurrentSkipListSet.class, Blank::sorted, "add");
    mutable(ArrayDeque.class, Blank::plain, "addLast");
    mutable(ConcurrentLinkedQueue.class, Blank::plain, "offer");
    mutable(ConcurrentLinkedDeque.class, Blank::plain, "offerLast");
    mutable(LinkedTransferQueue.class, Blank::plain, "offer");
    mutable(SynchronousQueue.class, Blank::plain, "offer");
    mutable(DelayQueue.class, Blank::plain, "offer");
    mutable(LinkedBlockingQueue.class, Blank::bounded, "offer");
    mutable(LinkedBlockingDeque.class, Blank::bounded, "offerLast");
    mutable(ArrayBlockingQueue.class, Blank::bounded, "offer");
    mutable(PriorityQueue.class, Blank::prioritized, "offer");
    mutable(PriorityBlockingQueue.class, Blank::prioritized, "offer");
    declare(EnumSet.class).copiedBy((Copier.Leaf) original -> ((EnumSet<?>) original).clone());
  }

  private void mutable(Class<?> type, Function<Class<?>, Blank> blank, String insert) {
    declare(type).filledAfter(blank.apply(type), insert);
  }

  /** Declares the lists that show an array or part of a list. */
  private void declareFixed() {
    declare(Arrays.asList(0, 0).getClass())
        .copiedBy(
            Structure.<List<@Nullable Object>>filled(
                list -> Arrays.asList(new Object[list.size()]),
                List::toArray,
                (list, copies) -> Collections.copy(list, Arrays.asList(copies))))
        .underDeepRules( // It stays a view of its array.
            Structure.built(
                list -> Structure.parts(WrapperProbe.backingOf(list)),
                (list, copies) -> Arrays.asList(Structure.<Object[]>cast(copies[0]))));
    sublist(new ArrayList<>(), ArrayList::new);
    sublist(new LinkedList<>(), LinkedList::new);
    sublist(new CopyOnWriteArrayList<>(), CopyOnWriteArrayList::new);
    sublist(Arrays.asList(0, 0), ArrayList::new);
  }

  /** Nothing tells which list a sublist is part of, so its copy is all of a list of its own. */
  private void sublist(List<?> sample, Supplier<List<Object>> empty) {
    declare(sample.subList(0, 0).getClass())
        .copiedBy(Members.mutable((list, context) -> empty.get().subList(0, 0)));
  }

  private void declareImmutable() {
    Stream.of(
            Collections.emptyList(),
            Collections.emptySet(),
            Collections.emptyMap(),
            Collections.emptyNavigableSet(),
            Collections.emptyNavigableMap())
        .forEach(empty -> declare(empty.getClass()).copiedBy(Copier.Keep.SHARE));
    list(List.of(0), List::of);
    list(List.of(0, 0, 0), members -> Arrays.stream(members).toList());
    list(
        List.of(0, 0, 0).subList(0, 1),
        members -> Arrays.stream(members).toList().subList(0, members.length));
    list(
        Collections.singletonList(0),
        members -> members.length == 0 ? List.of() : Collections.singletonList(members[0]));
    Structure probed = new ProbedTables();
    Stream.of(Set.of(0), Set.of(0, 1, 2), Map.of(0, 0), Map.of(0, 0, 1, 1))
        .forEach(sample -> declare(sample.getClass()).copiedBy(probed));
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

  private void list(List<?> sample, Function<@Nullable Object[], Object> factory) {
    declare(sample.getClass()).copiedBy(Members.built(factory));
  }
}
