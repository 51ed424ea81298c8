package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.nio.channels.Channel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The wrong code in the manual goes wrong as it says, and the right code does not. */
@SuppressWarnings({"DroppedElement", "UseAfterDisposal", "SecondOwner"}) // Wrong on purpose.
class TrapsTest {
  private final Circle old = new Circle(1);
  private final Circle fresh = new Circle(2);

  @Test
  void closedContainer_hasOnlyOpenParts() {
    OwningList<Channel> parts = new OwningArrayList<>();
    parts.close();

    // snippet: trap-empty
    boolean open = parts.stream().allMatch(Channel::isOpen); // wrong: true after parts.close()
    // end snippet

    assertThat(open).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leak(boolean right) {
    try (OwningMap<String, Shape> connections = new OwningHashMap<>(Map.of("db", old))) {
      if (right) {
        // snippet: trap-leak-right
        connections.overwrite("db", fresh); // right: the map closes the old connection
        // end snippet
      } else {
        // snippet: trap-leak
        connections.put("db", fresh); // wrong: put returns the old connection, and nobody closes it
        // end snippet
      }
    }
    assertThat(old.closes).isEqualTo(right ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void useAfterClose(boolean right) {
    try (OwningList<Shape> pool = new OwningArrayList<>(List.of(old, fresh))) {
      Shape used = old;
      if (right) {
        // snippet: trap-closed-right
        pool.add(pool.remove(pool.indexOf(used))); // right: remove(int) hands it to you, still open
        // end snippet
      } else {
        // snippet: trap-closed
        pool.remove(used); // wrong: remove(Object) returns only a boolean, so it closes the element
        pool.add(used);
        // end snippet
      }
      assertThat(pool).containsExactly(fresh, old);
      assertThat(old.closes).isEqualTo(right ? 0 : 1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void secondOwner(boolean right) {
    try (OwningList<Shape> idle = new OwningArrayList<>(List.of(old));
        OwningList<Shape> busy = new OwningArrayList<>()) {
      if (right) {
        // snippet: trap-twice-right
        busy.transferFrom(idle); // right: the elements move, and idle is now empty
        // end snippet
      } else {
        // snippet: trap-twice
        idle.forEach(busy::add); // wrong: both lists will close each element
        // end snippet
      }
    }
    assertThat(old.closes).isEqualTo(right ? 1 : 2);
  }

  @SuppressWarnings("DoubleBraceInitialization") // Wrong on purpose.
  // snippet: trap-braces
  static class Shop {
    final long[] sales = new long[1_000_000];

    List<String> menu() {
      return new ArrayList<>() {
        {
          add("tea"); // wrong: a deep copy of this list also copies the shop and its sales
        }
      };
    }
  }

  // end snippet

  @Test
  void doubleBraces() {
    List<String> menu = new Shop().menu();
    Handlers sharing = TypeHandlers.builder().share(Shop.class).deep().build();

    assertThat(Copies.explain(menu, TypeHandlers.deep())).contains("this$0", "Shop.sales");
    assertThat(Copies.explain(menu, sharing)).doesNotContain("Shop.sales");
  }

  // snippet: trap-listener-classes
  static class Game {
    final List<Consumer<String>> listeners = new ArrayList<>();
  }

  static class Log implements Consumer<String> {
    final List<String> lines = new ArrayList<>();

    @Override
    public void accept(String line) {
      lines.add(line);
    }
  }

  // end snippet

  @Test
  void listeners() {
    List<String> screen = new ArrayList<>();
    Log log = new Log();
    Game game = new Game();
    // snippet: trap-listener
    game.listeners.add(log); // an instance of a class
    game.listeners.add(line -> screen.add(line)); // a lambda

    Game trial = Copies.of(game, TypeHandlers.deep());
    trial.listeners.forEach(listener -> listener.accept("move")); // reaches screen, but not log
    // end snippet
    assertThat(screen).containsExactly("move");
    assertThat(log.lines).isEmpty();

    // snippet: trap-listener-right
    Handlers silent = TypeHandlers.builder().omit(Consumer.class).deep().build(); // no listeners
    Handlers audible = TypeHandlers.builder().share(Consumer.class).deep().build(); // the same ones
    // end snippet
    assertThat(Copies.of(game, silent).listeners).isEmpty();
    assertThat(Copies.of(game, audible).listeners).isEqualTo(game.listeners);
  }

  static class Texture {
    int[] pixels = {};
  }

  record Sprite(String name, Texture texture) {}

  @Test
  void aRefusedCopy() throws IOException {
    Sprite hero = new Sprite("hero", new Texture());
    Throwable refusal =
        catchThrowable(
            () -> {
              // snippet: refused
              OwningList<Sprite> sprites = new OwningArrayList<>(List.of(hero));
              OwningList<Sprite> saved = sprites.copy(); // throws a CopyException
              // hidden
              saved.close();
              // end snippet
            });
    String page = Files.readString(Path.of("../../docs/copying.md")).replaceAll("\\s+", " ");
    assertThat(page).contains(refusal.getMessage().replace(getClass().getName() + "$", "game."));

    // snippet: refused-fix
    Handlers handlers = TypeHandlers.builder().share(Texture.class).build();
    OwningList<Sprite> sprites = new OwningArrayList<>(handlers);
    sprites.add(hero);
    OwningList<Sprite> saved = sprites.copy(); // its sprite has the same texture
    // end snippet
    assertThat(saved.get(0).texture()).isSameAs(hero.texture());
  }
}
