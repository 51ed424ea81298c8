package io.polyhold.internal.classifier.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Classifier;
import io.polyhold.api.Segment;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.testing.Loaders;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FusedStreamTest {
  private static final int SIZE = LoopSlot.HOT;

  /** Its constructor alters negative values, so that storing one unpacks the segment. */
  private record Cell(int value) {
    Cell {
      value = value < 0 ? value - 1 : value;
    }
  }

  private static Classifier<Cell> cells(boolean packed) {
    List<Cell> all = IntStream.range(0, SIZE).mapToObj(Cell::new).toList();
    return packed ? new PackedClassifier<>(all) : new ArrayClassifier<>(all);
  }

  private static boolean runsFused(Stream<?> stream) {
    return stream.map(each -> Script.isInFusedLoop()).findFirst().orElseThrow();
  }

  @Test
  void everyView_hasFusedStreams() {
    Classifier<Cell> cells = cells(true);
    PackedHashClassifier<Integer, Cell> byKey = new PackedHashClassifier<>();
    cells.forEach(cell -> byKey.overwrite(cell.value(), cell));

    assertThat(
            List.of(
                cells,
                cells(false),
                cells.segment(Cell.class),
                cells.allOf(Record.class),
                byKey.values()))
        .allMatch(view -> runsFused(view.stream()) && runsFused(view.parallelStream()));
  }

  @Test
  @Tag("once")
  void pipeline_isFusedOnlyOnceHot() {
    Classifier<Cell> half = new PackedClassifier<>(Collections.nCopies(SIZE / 2, new Cell(1)));
    Supplier<Boolean> run = () -> half.stream().anyMatch(cell -> Script.isInFusedLoop());

    assertThat(run.get()).isFalse();
    assertThat(run.get()).isTrue();
  }

  @Test
  void veryLongPipeline_isLeftToTheJdk() {
    Stream<Cell> stream = cells(true).stream();
    for (int i = 0; i < 40; i++) {
      stream = stream.filter(cell -> true);
    }

    assertThat(runsFused(stream)).isFalse();
  }

  @Test
  void stream_bindsAtItsTerminalOperation() {
    Classifier<Cell> cells = cells(true);
    IntStream summed = cells.stream().mapToInt(cell -> 1);
    Stream<Cell> sorted =
        cells.stream().filter(cell -> true).sorted(Comparator.comparing(Cell::value));
    Iterator<Cell> iterator = cells.stream().filter(cell -> cell.value() == SIZE).iterator();

    cells.add(new Cell(SIZE));

    assertThat(summed.sum()).isEqualTo(SIZE + 1);
    assertThat(sorted.toList()).hasSize(SIZE + 1);
    assertThat(iterator).toIterable().containsExactly(new Cell(SIZE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @SuppressWarnings("ModifySourceCollectionInStream")
  void removalInMidStream_failsBeforeTheNextElement(boolean packed) {
    List<Function<Stream<Cell>, Object>> ends =
        List.of(Stream::toList, Stream::count, stream -> stream.anyMatch(cell -> false));
    for (Function<Stream<Cell>, Object> end : ends) {
      Classifier<Cell> cells = cells(packed);
      List<Cell> seen = new ArrayList<>();
      Stream<Cell> stream =
          cells.stream().peek(seen::add).filter(cell -> cell.value() != 2 || cells.remove(cell));

      assertThatThrownBy(() -> end.apply(stream))
          .isInstanceOf(ConcurrentModificationException.class);
      assertThat(seen).hasSize(3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {77, -77})
  void writesInMidStream_showInLaterElementsOnly(int written) {
    PackedClassifier<Cell> cells = new PackedClassifier<>(cells(true));
    Segment<Cell> segment = cells.segment(Cell.class);
    Cell replacement = new Cell(written);

    List<Cell> passed =
        cells.stream()
            .filter(
                cell -> {
                  if (cell.value() == 1) {
                    segment.overwrite(1, replacement);
                    segment.overwrite(2, replacement);
                  }
                  return true;
                })
            .toList();

    assertThat(passed).hasSize(SIZE).startsWith(new Cell(0), new Cell(1), replacement, new Cell(3));
    assertThat(cells.isPacked(Cell.class)).isEqualTo(written > 0);
  }

  @Test
  void iterator_goesOnAfterAStageHasThrown() {
    Iterator<Integer> quotients = cells(true).stream().map(cell -> 6 / cell.value()).iterator();

    assertThatThrownBy(quotients::next).isInstanceOf(ArithmeticException.class);
    assertThat(quotients.next()).isEqualTo(6);
  }

  @Test
  void spliteratorOfAParallelStream_splits() {
    Spliterator<Integer> second = cells(true).parallelStream().map(Cell::value).spliterator();
    Spliterator<Integer> first = second.trySplit();

    assertThat(first.getExactSizeIfKnown()).isEqualTo(SIZE / 2);
    assertThat(StreamSupport.stream(second, false).findFirst()).contains(SIZE / 2);
    assertThat(cells(true).stream().map(Cell::value).spliterator().trySplit()).isNull();
  }

  @Test
  void streamsOfOnePipeline_shareTheirFlagAndTheirCloseHandlers() {
    List<String> closed = new ArrayList<>();
    Stream<Cell> source = cells(true).stream().onClose(() -> closed.add("source"));
    Stream<Cell> filtered = source.filter(cell -> true).onClose(() -> closed.add("filtered"));
    Stream<Cell> distinct = filtered.distinct().onClose(() -> closed.add("distinct"));

    assertThat(distinct.parallel().isParallel() && source.isParallel()).isTrue();
    assertThat(source.sequential().isParallel() || distinct.isParallel()).isFalse();
    filtered.close();
    assertThat(closed).containsExactly("source", "filtered", "distinct");
    assertThat(distinct.count()).isEqualTo(SIZE); // The JDK lets a later stage run.
    source.close();
    distinct.close();
    assertThat(closed).hasSize(3);
  }

  @Test
  void closedSource_cannotBeRun() {
    Stream<Cell> source = cells(true).stream();
    IntStream values = source.mapToInt(Cell::value);

    source.close();

    assertThatThrownBy(values::sum).isInstanceOf(IllegalStateException.class);
  }

  /** Runs every pipeline of thirteen filters and peeks, and counts those that are fused. */
  private static final class Greedy implements LongSupplier {
    @Override
    public long getAsLong() {
      Collection<Cell> cells = cells(true);
      Collection<Cell> few = new PackedClassifier<>(List.of(new Cell(1)));
      long fused = 0;
      for (int choice = 0; choice < 2 * PipelineLoops.MAX_SIGNATURES; choice++) {
        Stream<Cell> stream = (choice % 4 == 0 ? cells : few).stream();
        for (int bit = 0; bit < 13; bit++) {
          stream = (choice >> bit & 1) == 0 ? stream.filter(cell -> true) : stream.peek(cell -> {});
        }
        fused += runsFused(stream) ? 1 : 0;
      }
      assertThat(cells.stream().mapToLong(cell -> 1).sum()).isEqualTo(SIZE);
      return fused;
    }
  }

  private static long fusedInFreshLibrary() {
    ClassLoader loader = Loaders.redefining(name -> name.startsWith("io.polyhold."), true);
    return Loaders.<LongSupplier>instantiate(loader, Greedy.class).getAsLong();
  }

  @Test
  void beyondTheLimits_eachHotPipelineStillGetsALoop() {
    // Each of these pipelines takes two of the 2,048 loops: one for any class, and one for cells.
    assertThat(fusedInFreshLibrary()).isEqualTo(PipelineLoops.MAX_SIGNATURES / 2);
  }

  @Test
  void withSpecializingOff_nothingIsFused() {
    assertThat(
            Loaders.withProperty(
                "polyhold.specialize", "false", FusedStreamTest::fusedInFreshLibrary))
        .isZero();
  }

  @Test
  @EnabledForJreRange(minVersion = 24)
  void gather_leavesAParallelLimitLazy_andFreeToBecomeSequential() throws Exception {
    Object windows =
        Class.forName("java.util.stream.Gatherers")
            .getMethod("windowFixed", int.class)
            .invoke(null, 2);
    Method gather = Stream.class.getMethod("gather", Class.forName("java.util.stream.Gatherer"));
    for (boolean sequential : List.of(true, false)) {
      Set<Thread> callers = ConcurrentHashMap.newKeySet();
      AtomicInteger calls = new AtomicInteger();
      Stream<Cell> limited =
          cells(true).parallelStream()
              .peek(cell -> callers.add(Thread.currentThread()))
              .filter(cell -> calls.incrementAndGet() > 0)
              .limit(6);

      Stream<?> gathered = (Stream<?>) gather.invoke(limited, windows);

      assertThat(calls).hasValue(0);
      assertThat((sequential ? gathered.sequential() : gathered).toList())
          .isEqualTo(
              ((Stream<?>) gather.invoke(List.copyOf(cells(true)).stream().limit(6), windows))
                  .toList());
      assertThat(
              !sequential || (calls.get() == 6 && callers.equals(Set.of(Thread.currentThread()))))
          .isTrue();
    }
  }

  @Test
  void anUndecidedSpliterator_runsInParallelOnlyIfItIsAskedForItsParts() {
    for (boolean split : List.of(false, true)) {
      AtomicInteger calls = new AtomicInteger();
      Stream<Integer> limited =
          IntStream.range(0, SIZE)
              .boxed()
              .parallel()
              .filter(n -> calls.incrementAndGet() > 0)
              .limit(6);

      Stream<Integer> values =
          StreamSupport.stream(new UndecidedSpliterator<>(limited, true), split);

      assertThat(calls).hasValue(0);
      assertThat(values.toList()).containsExactly(0, 1, 2, 3, 4, 5);
      assertThat(limited.isParallel()).isEqualTo(split);
    }
  }
}
