package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.OwningList;
import io.polyhold.api.Segment;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.classifier.Lists.Item;
import io.polyhold.classifier.Lists.Plain;
import io.polyhold.classifier.Lists.Round;
import io.polyhold.classifier.Lists.Tagged;
import io.polyhold.classifier.Lists.Wheel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes random calls on a classified list and on an array list, and compares all that they do. */
final class ListModel implements BiConsumer<String, Long> {
  private static final int STEPS = 5_000;

  /** The model drifts towards each of these sizes in turn, and so crosses every threshold. */
  private static final int[] SIZES = {8, 70, 1_500, 60, 9_000, 300, 0, 2_000};

  private final List<Item> model = new ArrayList<>();
  private ClassifiedList<Item> list;
  private Random random;
  private int targetSize;

  /** Views are kept, since they must stay live. */
  private ClassifiedView<Round> round;

  private Segment<Dot> dots;

  @Override
  public void accept(String kind, Long seed) {
    random = new Random(seed);
    use(Lists.valueOf(kind).of(List.of()));
    List<Runnable> changes =
        List.of(
            this::insert,
            this::remove,
            this::set,
            this::set,
            this::resize,
            this::changeMany,
            this::changeView);
    List<Runnable> reads = List.of(this::query, this::act, this::readView);
    for (int step = 0; step < STEPS; step++) {
      targetSize = SIZES[step * SIZES.length / STEPS];
      // Now and then there are more changes between two queries than the index will replay.
      for (int count = random.nextInt(20) == 0 ? 50 : random.nextInt(3); count > 0; count--) {
        pick(changes.subList(0, count > 2 ? 4 : changes.size())).run();
      }
      pick(reads).run();
      assertThat(list.equals(model)).as("the lists are equal after step %d", step).isTrue();
    }
  }

  private void use(ClassifiedList<Item> newList) {
    list = newList;
    round = list.allOf(Round.class);
    dots = list.segment(Dot.class);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Item item() {
    return random.nextInt(20_000) == 0 ? new Tagged(1, null) : Lists.item(random.nextInt(6000));
  }

  /** Favours the ends of the list, which have shortcuts. */
  private int position(int bound) {
    return random.nextInt(4) == 0 ? (bound - 1) * random.nextInt(2) : random.nextInt(bound);
  }

  private void both(Function<List<Item>, Object> call) {
    assertThat(call.apply(list)).isEqualTo(call.apply(model));
  }

  private void onBoth(Consumer<List<Item>> call) {
    call.accept(list);
    call.accept(model);
  }

  // Changes

  private void insert() {
    Item item = item();
    int position = position(model.size() + 1);
    onBoth(each -> each.add(position, item));
  }

  private void remove() {
    if (!model.isEmpty()) {
      int position = position(model.size());
      Item item = model.get(position);
      switch (random.nextInt(3)) {
        case 0 -> both(each -> each.remove(position));
        case 1 -> both(each -> each.remove(item));
        default -> {
          list.erase(position);
          model.remove(position);
        }
      }
    }
  }

  private void set() {
    if (!model.isEmpty()) {
      int position = position(model.size());
      int other = position(model.size());
      Item item = item();
      switch (random.nextInt(3)) {
        case 0 -> both(each -> each.set(position, item));
        case 1 -> onBoth(each -> Collections.swap(each, position, other));
        default -> {
          list.overwrite(position, item);
          model.set(position, item);
        }
      }
    }
  }

  private void resize() {
    int count = Math.abs(targetSize - model.size()) / 3 + random.nextInt(3);
    if (model.size() <= targetSize) {
      List<Item> more = Stream.generate(this::item).limit(count).toList();
      int position = position(model.size() + 1);
      both(each -> each.addAll(position, more));
    } else {
      int from = position(Math.max(1, model.size() - count));
      onBoth(each -> each.subList(from, Math.min(each.size(), from + count)).clear());
    }
  }

  private void changeMany() {
    int salt = random.nextInt(1000);
    Map<Item, Item> results = new HashMap<>();
    UnaryOperator<Item> next =
        item ->
            item.value() % 7 == salt % 7
                ? results.computeIfAbsent(item, old -> Lists.item(old.value() + salt))
                : item;
    int from = position(model.size() + 1);
    switch (random.nextInt(24)) {
      case 0, 1, 2, 3, 4, 5 ->
          traced(
              (each, calls) ->
                  each.removeIf(item -> calls.add(item) && (item.value() + salt) % 50 == 0));
      case 6 ->
          traced(
              (each, calls) -> {
                each.replaceAll(item -> calls.add(item) ? next.apply(item) : item);
                return 0;
              });
      case 7, 8 -> {
        list.replaceAllUnordered(next);
        model.replaceAll(next);
      }
      case 9 -> onBoth(each -> each.sort(Comparator.comparingInt(item -> item.value() % 10)));
      case 10 -> {
        list.sortByLong(item -> keyOf(item, salt));
        model.sort(Comparator.comparingLong(item -> keyOf(item, salt)));
      }
      case 11 -> {
        list.sortByDouble(item -> realOf(item, salt));
        model.sort(Comparator.comparingDouble(item -> realOf(item, salt)));
      }
      case 12 -> onBoth(each -> Collections.shuffle(each, new Random(salt)));
      case 13 ->
          onBoth(
              each -> each.subList(from, each.size()).sort(Comparator.comparingInt(Item::value)));
      case 14 -> both(each -> each.subList(0, from).removeIf(item -> item.value() % 90 == 0));
      case 15 -> list.trimToSize();
      case 16 -> list.ensureCapacity(model.size() * 2);
      case 17 -> onBoth(each -> removeThrough(each.iterator(), salt));
      case 18 -> {
        ClassifiedList<Item> moved =
            list instanceof PackedArrayList ? new PackedArrayList<>() : new ClassifiedArrayList<>();
        moved.transferFrom(list);
        use(moved);
      }
      default -> {
        Item item = item();
        both(each -> each.add(item));
      }
    }
  }

  private static long keyOf(Item item, int salt) {
    return salt % 2 == 0 ? item.value() % 20 - 10 : (item.value() + salt) * 0x9E3779B97F4A7C15L;
  }

  private static double realOf(Item item, int salt) {
    return switch ((item.value() + salt) % (salt % 2 == 0 ? 6 : 2000)) {
      case 0 -> 0.0;
      case 1 -> -0.0;
      case 2 -> salt % 4 == 0 ? Double.NaN : 0.0;
      default -> salt % 3 == 0 ? 1.0 / (1 + item.value()) : -0.1 * item.value();
    };
  }

  private static void removeThrough(Iterator<? extends Item> items, int salt) {
    while (items.hasNext()) {
      if ((items.next().value() + salt) % 100 == 0) {
        items.remove();
      }
    }
  }

  private void changeView() {
    int salt = random.nextInt(1000);
    Predicate<Item> which = item -> (item.value() + salt) % 100 == 0;
    int[] at = IntStream.range(0, model.size()).filter(i -> model.get(i) instanceof Dot).toArray();
    int index = at.length == 0 ? -1 : random.nextInt(at.length);
    switch (index < 0 ? 0 : random.nextInt(9)) {
      case 0 ->
          assertThat(round.removeIf(which))
              .isEqualTo(model.removeIf(which.and(Round.class::isInstance)));
      case 1 -> {
        removeThrough(round.iterator(), salt);
        model.removeIf(which.and(Round.class::isInstance));
      }
      case 2 -> assertThat(dots.remove(index)).isEqualTo(model.remove(at[index]));
      case 3 ->
          assertThat(dots.set(index, new Dot(salt))).isEqualTo(model.set(at[index], new Dot(salt)));
      case 4 -> {
        dots.replaceAll(dot -> new Dot((dot.value() + salt) % 1000));
        model.replaceAll(
            item -> item instanceof Dot dot ? new Dot((dot.value() + salt) % 1000) : item);
      }
      case 6 -> {
        List<Dot> part =
            salt % 2 == 0
                ? dots.subList(index, at.length)
                : dots.reversed().subList(0, at.length - index);
        part.removeIf(which);
        model.subList(at[index], model.size()).removeIf(which.and(Dot.class::isInstance));
      }
      case 7 -> {
        dots.reversed().removeIf(which);
        model.removeIf(which.and(Dot.class::isInstance));
      }
      case 5 -> {
        dots.sort(Comparator.comparingInt(Dot::value));
        Iterator<Dot> sorted =
            only(Dot.class).stream().sorted(Comparator.comparingInt(Dot::value)).iterator();
        Arrays.stream(at).forEach(position -> model.set(position, sorted.next()));
      }
      default -> {
        try (OwningList<Round> released = round.releaseIf(which)) {
          assertThat(released).isEqualTo(only(Round.class).stream().filter(which).toList());
        }
        model.removeIf(which.and(Round.class::isInstance));
      }
    }
  }

  // Reads

  private <T> List<T> only(Class<T> type) {
    return model.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Compares a call's result, and the elements that it notes. */
  private void traced(BiFunction<List<Item>, List<Item>, Object> call) {
    List<Item> ours = new ArrayList<>();
    List<Item> theirs = new ArrayList<>();
    assertThat(call.apply(list, ours)).isEqualTo(call.apply(model, theirs));
    assertThat(ours.equals(theirs)).as("the same calls").isTrue();
  }

  private void query() {
    assertQueries(list, model);
  }

  private <T extends Item> void assertQueries(ClassifiedView<T> view, List<T> expected) {
    int salt = random.nextInt(1000);
    ToDoubleFunction<Item> real = item -> realOf(item, salt);
    Predicate<Item> rare = item -> item.value() == salt;
    switch (random.nextInt(9)) {
      case 0 -> assertThat(view.count(rare)).isEqualTo(expected.stream().filter(rare).count());
      case 1 ->
          assertThat(view.sumOfLong(Item::value))
              .isEqualTo(expected.stream().mapToLong(Item::value).sum());
      case 2 ->
          assertThat(Double.valueOf(view.sumOfDouble(real)))
              .isEqualTo(
                  Double.valueOf(expected.stream().mapToDouble(real).reduce(0, Double::sum)));
      case 3 ->
          assertThat(view.findFirst(rare)).isEqualTo(expected.stream().filter(rare).findFirst());
      case 4 ->
          assertThat(view.findMin(real))
              .isEqualTo(expected.stream().min(Comparator.comparingDouble(real)));
      case 5 ->
          assertThat(view.findMax(real))
              .isEqualTo(expected.stream().max(Comparator.comparingDouble(real)));
      case 6 ->
          assertThat(view.types())
              .isEqualTo(expected.stream().map(Object::getClass).distinct().toList());
      case 7 -> {
        Map<Item, Long> counts = new HashMap<>();
        view.forEachUnordered(item -> counts.merge(item, 1L, Long::sum));
        assertThat(counts).isEqualTo(countsOf(expected.stream()));
      }
      default ->
          assertThat(countsOf(view.stream().unordered().filter(item -> item.value() > salt)))
              .isEqualTo(countsOf(expected.stream().filter(item -> item.value() > salt)));
    }
  }

  private static Map<Item, Long> countsOf(Stream<? extends Item> items) {
    return items.collect(Collectors.groupingBy(item -> item, Collectors.counting()));
  }

  private void act() {
    int salt = random.nextInt(1000);
    Item other = item();
    switch (random.nextInt(4)) {
      case 0 ->
          traced(
              (each, calls) -> {
                each.forEach(item -> setAhead(each, calls, item, other));
                return 0;
              });
      case 1 ->
          traced(
              (each, calls) ->
                  each.stream()
                      .peek(calls::add)
                      .filter(item -> item.value() > salt)
                      .limit(500)
                      .toList());
      case 2 ->
          traced(
              (each, calls) ->
                  each.stream()
                      .filter(item -> calls.add(item) && item.value() != salt)
                      .mapToDouble(item -> realOf(item, salt))
                      .sum());
      default -> both(each -> each.parallelStream().filter(item -> item.value() > salt).toList());
    }
  }

  /**
   * Notes a call, and sometimes replaces an element: perhaps the very next that will be visited.
   */
  private static void setAhead(List<Item> target, List<Item> calls, Item item, Item replacement) {
    calls.add(item);
    if (item.value() % 97 == 0) {
      target.set((calls.size() + item.value() % 2) % target.size(), replacement);
    }
  }

  private void readView() {
    Item other = item();
    switch (random.nextInt(7)) {
      case 0 -> assertQueries(round, only(Round.class));
      case 1 -> assertQueries(dots, only(Dot.class));
      case 2 ->
          assertQueries(
              round.allOf(Plain.class), only(Wheel.class).stream().map(Plain.class::cast).toList());
      case 3 -> assertThat(dots.equals(only(Dot.class))).isTrue();
      case 4 ->
          assertThat(round.parallelStream().map(Item::value).toList())
              .isEqualTo(only(Round.class).stream().map(Item::value).toList());
      default -> {
        int way = random.nextInt(3);
        traced(
            (each, calls) -> {
              Consumer<Item> action = item -> setAhead(each, calls, item, other);
              if (each == model) {
                each.stream().filter(Round.class::isInstance).forEach(action);
              } else if (way == 0) {
                var unused = round.stream().peek(action).toList();
              } else if (way == 1) {
                for (Round item : round) {
                  action.accept(item);
                }
              } else {
                list.forEach(Round.class, action);
              }
              return 0;
            });
      }
    }
  }
}
