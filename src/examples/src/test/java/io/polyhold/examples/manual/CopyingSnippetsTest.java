package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Handlers;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's examples of choosing what a deep copy takes. */
class CopyingSnippetsTest {
  record Price(int cents) {}

  static final class Order {
    long id = 7;
    transient Object cache = new Object();
    final Price price = new Price(100);
  }

  @Test
  void omitFields() {
    Order order = new Order();
    // snippet: omit-fields
    Handlers handlers =
        TypeHandlers.builder()
            .omitFields(field -> field.getName().equals("id"))
            .omitFields(field -> Modifier.isTransient(field.getModifiers()))
            .shareImmutables()
            .deep()
            .build();
    Order again = Copies.of(order, handlers); // its id is 0, and it has the same Price
    // end snippet
    assertThat(again.id).isZero();
    assertThat(again.cache).isNull();
    assertThat(again.price).isSameAs(order.price);
  }

  static final class Game {
    final List<Board> boards = new ArrayList<>();
  }

  static final class Board {
    final Game game;

    Board(Game game) {
      this.game = game;
      game.boards.add(this);
    }
  }

  @Test
  void explain() {
    Game game = new Game();
    Board board = new Board(game);
    for (int i = 1; i < 40; i++) {
      var unused = new Board(game);
    }
    // snippet: explain-copy
    String report = Copies.explain(board, TypeHandlers.deep());
    // end snippet
    assertThat(report)
        .containsPattern("Board +40 +0 +0  the root")
        .contains("Board.game -> Game.boards");
  }
}
