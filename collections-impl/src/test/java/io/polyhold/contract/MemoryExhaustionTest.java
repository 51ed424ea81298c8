package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningView;
import io.polyhold.testing.Box;
import io.polyhold.testing.Forks;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Token;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Real {@link OutOfMemoryError}s, each in a JVM with a small heap. */
class MemoryExhaustionTest {
  @Test
  void close_ofMostOfTheHeap_closesAll() throws Exception {
    assertThat(Forks.inJvm(Crowd.class, "-Xmx52m", "-XX:+UseG1GC")).isEqualTo("1100000");
  }

  @Test
  void everyBulkChange_keepsOneOwnerEach() throws Exception {
    assertThat(Forks.inJvm(Sweep.class, "-Xmx12m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"))
        .matches("[1-9]\\d+ ran out of memory, [1-9]\\d+ did not");
  }

  static final class Crowd {
    public static void main(String[] arguments) {
      int size = Integer.getInteger("size", 1_100_000);
      Token.reset(size);
      Token.fill(Kind.ARRAY_LIST, size).close();
      System.out.println(Token.closedOnce());
    }
  }

  /** Runs each operation with ever more of the heap free, so that each allocation fails in turn. */
  static final class Sweep {
    private static final int SIZE = 6_000;
    private static final int CHUNK = 8 << 10;
    private static final byte[][] BALLAST = new byte[2_000][];

    private record Change(String name, BiFunction<Box, Box, Box> call) {}

    private static final List<Change> CHANGES =
        List.of(
            change("close", (box, other) -> box.close()),
            change("clear", (box, other) -> box.view().clear()),
            change(
                "removeIf", (box, other) -> tokens(box).removeIf(token -> token.serial % 2 == 0)),
            change("remove", (box, other) -> tokens(box).remove(tokens(box).iterator().next())),
            change("transfer", Sweep::transfer),
            new Change("copy", (box, other) -> box.copy()));

    private static Change change(String name, BiConsumer<Box, Box> call) {
      return new Change(
          name,
          (box, other) -> {
            call.accept(box, other);
            return null;
          });
    }

    @SuppressWarnings("unchecked")
    private static OwningView<Token> tokens(Box box) {
      return (OwningView<Token>) (Object) box.view();
    }

    @SuppressWarnings("unchecked")
    private static void transfer(Box box, Box other) {
      if (box.map() != null) {
        ((OwningMap<Object, Token>) box.owner()).transferFrom(tokens(other), token -> token.serial);
      } else {
        ((OwningCollection<Token>) box.owner()).transferFrom(tokens(other));
      }
    }

    public static void main(String[] arguments) {
      int[] outcomes = new int[2];
      for (Kind kind :
          List.of(
              Kind.ARRAY_LIST,
              Kind.LINKED_LIST,
              Kind.PACKED_LIST,
              Kind.HASH_SET,
              Kind.TREE_MAP,
              Kind.HASH_CLASSIFIER)) {
        for (Change change : CHANGES) {
          for (int free : new int[] {200, 40, 12, 5, 2}) {
            outcomes[run(kind, change, free) ? 1 : 0]++;
          }
        }
      }
      System.out.println(outcomes[0] + " ran out of memory, " + outcomes[1] + " did not");
    }

    private static boolean run(Kind kind, Change change, int freeChunks) {
      Token.reset(3 * SIZE);
      Box box = Token.fill(kind, SIZE);
      Box other = Token.fill(Kind.ARRAY_LIST, SIZE);
      Box copy = null;
      boolean succeeded = false;
      fillHeapBut(freeChunks);
      try {
        copy = change.call().apply(box, other);
        succeeded = true;
      } catch (OutOfMemoryError expected) {
        // What matters is the state that it leaves.
      }
      Arrays.fill(BALLAST, null);
      String run = kind + " " + change.name() + " with " + freeChunks + " chunks free";
      for (Box each : copy == null ? List.of(box, other) : List.of(box, other, copy)) {
        check(
            tokens(each).stream().allMatch(token -> Token.closesOf(token.serial) == 0),
            run + " holds a closed token");
        each.close();
      }
      check(
          Token.closedOnce() == Token.made(),
          run + " closed " + Token.closedOnce() + " of " + Token.made() + " once");
      return succeeded;
    }

    private static void fillHeapBut(int freeChunks) {
      int filled = 0;
      try {
        for (; filled < BALLAST.length; filled++) {
          BALLAST[filled] = new byte[CHUNK];
        }
      } catch (OutOfMemoryError full) {
        Arrays.fill(BALLAST, Math.max(0, filled - freeChunks), filled, null);
      }
    }

    private static void check(boolean condition, String failure) {
      if (!condition) {
        throw new AssertionError(failure);
      }
    }
  }
}
