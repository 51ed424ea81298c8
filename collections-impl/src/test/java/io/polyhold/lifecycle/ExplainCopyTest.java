package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExplainCopyTest {
  static final class Game {
    static final Piece NOBODY = new Piece();

    final List<Board> boards = new ArrayList<>();
    final Random dice = new Random(1);
    final Object winner = NOBODY;
    final Rules rules = new Rules(8);
    final Date started = new Date(0);
    Thread clock = Thread.currentThread();
  }

  static final class Board {
    final Game game;
    final Piece[] pieces = {new Piece(), new Piece()};

    Board(Game game) {
      this.game = game;
      game.boards.add(this);
    }
  }

  static final class Piece {
    int square;
  }

  record Rules(int width) {}

  /** Returns the lines with single spaces and without the names of packages and outer classes. */
  private static List<String> explain(Object root, Handlers handlers) {
    return Copies.explain(root, handlers)
        .replaceAll("\\b(java|io)[a-z.]+(ExplainCopyTest\\$)?", "")
        .lines()
        .map(line -> line.strip().replaceAll(" +", " "))
        .toList();
  }

  @Test
  void theTable_showsThatOneBoardTakesTheWholeGame() {
    Game game = new Game();
    Board board = new Board(game);
    var unused = new Board(game);
    Handlers handlers =
        TypeHandlers.builder()
            .omit(Date.class)
            .omitFields(field -> field.getName().equals("clock"))
            .deep()
            .build();

    assertThat(explain(board, handlers))
        .startsWith(
            "Class Copied Shared Omitted First reached at", "Piece 4 1 0 Board.game -> Game.winner")
        .contains(
            "Board 2 0 0 the root",
            "Game 1 0 0 Board.game",
            "Date 0 0 1 Board.game -> Game.started",
            "Thread 0 0 1 Board.game -> Game.clock")
        .containsSequence("These are slow to copy, so share or omit them if you can:", "Random")
        .containsSequence("These are immutable, so shareImmutables() would share them:", "Rules")
        .noneMatch(line -> line.contains("NOBODY"));
  }

  interface Kinds {
    Kind WALL = new Kind();
  }

  static final class Kind {
    int cost;
  }

  static final class Table {
    final Object[] buckets = new Object[4];

    void put(Object key) {
      buckets[key.hashCode() & 3] = key;
    }
  }

  @Test
  void theNotes_pointAtWhatACopyCannotKnow() {
    Table table = new Table();
    table.put(Kinds.WALL);

    assertThat(String.join("\n", explain(table, TypeHandlers.deep())))
        .containsPattern("shareConstantsOf.*\nKinds.WALL")
        .containsPattern("may be hash tables.*\nTable");
  }

  static final class Stack {
    static int made;
    final Object[] items = new Object[4];

    void push(Object item) {
      items[0] = item.toString();
    }
  }

  static final class Fingerprint {
    int sum;

    void add(Object item) {
      sum += item.hashCode();
    }
  }

  @Test
  void ordinaryClasses_getNoNote_andImmutableValuesNoRow() {
    Object[] root = {new Stack(), new Fingerprint(), "text", 1};

    assertThat(explain(root, TypeHandlers.deep()))
        .containsExactlyInAnyOrder(
            "Class Copied Shared Omitted First reached at",
            "Object[] 2 0 0 the root",
            "Stack 1 0 0 [0]",
            "Fingerprint 1 0 0 [1]");
  }

  @Test
  void theCopy_isDisposed_underEitherSetOfRules() {
    Census census = new Census();
    try (OwningList<Object> list = new OwningArrayList<>(census.makeAll(1, 2))) {
      assertThat(explain(list, TypeHandlers.standard())).contains("Resource 2 0 0 index 0");
      assertThat(explain(new Bean(0, list).and(list.get(0)), TypeHandlers.deep()))
          .contains("Resource 2 0 0 Bean.second");
      try (var loose = census.make(3)) {
        assertThat(explain(new Bean(0, loose), TypeHandlers.deep()))
            .contains("Resource 1 0 0 Bean.first");
        assertThat(explain(loose, TypeHandlers.standard())).contains("Resource 1 0 0 the root");
      }
    }

    assertThat(census.made()).hasSize(9);
    census.assertAllClosedOnce();
  }

  @Test
  void aRefusal_isThrown() {
    assertThatThrownBy(() -> Copies.explain(new Game(), TypeHandlers.deep()))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("at Game.clock");
  }
}
