package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Nullable;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.api.Relinkable;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.Dispatchers;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.junit.OwnershipAuditExtension;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningCollectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The code in the README and the manual, run under the audit. */
@ExtendWith(OwnershipAuditExtension.class)
class SnippetsTest {
  @Test
  void nullable() {
    // snippet: nullable
    try (OwningList<Nullable<Shape>> layers = new OwningArray<>(3, index -> Nullable.empty())) {
      layers.overwrite(1, Nullable.of(new Circle(1)));
      layers.forEach(layer -> layer.ifPresent(Shape::grow));
      // hidden
      assertThat(((Circle) layers.get(1).get()).size).isEqualTo(2);
    }
    // end snippet
  }

  @Test
  void transfers() {
    try (OwningList<Shape> list =
            Stream.of(1, 2, 3).<Shape>map(Square::new).collect(OwningCollectors.adopting());
        OwningDeque<Shape> queue = new OwningArrayDeque<>();
        OwningSortedMap<Double, Shape> byArea = new OwningTreeMap<>()) {
      // snippet: transfers
      byArea.transferFrom(list, Shape::area); // into a map, under keys from a function
      queue.transferFrom(byArea.headMap(5.0).values()); // from a view
      // end snippet
      assertThat(List.of(list.size(), byArea.size(), queue.size())).containsExactly(0, 1, 2);
    }
  }

  @Test
  void classifier() {
    try (Classifier<Shape> shapes = new ArrayClassifier<>(List.of(new Circle(1), new Square(1)))) {
      // snippet: loops
      shapes.forEach(Shape::grow);
      double area = shapes.sumOfDouble(Shape::area);
      shapes.forEach(Circle.class, circle -> circle.size /= 2); // skips the other segments
      // end snippet
      assertThat(area).isEqualTo(4 * Math.PI + 4);

      List<String> lines = new ArrayList<>();
      // snippet: dispatcher
      Dispatcher<Shape> describe =
          Dispatchers.<Shape>builder()
              .on(Circle.class, circle -> lines.add("radius " + circle.size))
              .otherwise(shape -> lines.add("area " + shape.area()))
              .build();
      shapes.accept(describe);
      // end snippet
      shapes.segment(Square.class).accept(describe);
      assertThat(lines).containsExactly("radius 1.0", "area 4.0", "area 4.0");
    }
  }

  // snippet: packed-records
  sealed interface Body {
    Body moved(float dt);
  }

  record Rock(float x, float vx) implements Body {
    @Override
    public Body moved(float dt) {
      return new Rock(x + vx * dt, vx);
    }
  }

  // end snippet

  // snippet: flat-records
  @Flat
  record Vec(double x, double y, double z) {} // flat wherever it is a component

  record Ball(Vec at, Vec speed, String name) {} // six columns of doubles, and one of strings

  record Pin(@Flat GeoPoint where) {} // for a record that you cannot change

  // end snippet

  record GeoPoint(double latitude, double longitude) {}

  record Route(GeoPoint from, GeoPoint to) {}

  @Test
  void explain() throws IOException {
    GeoPoint home = new GeoPoint(1, 2);
    Ball ball = new Ball(new Vec(1, 2, 3), new Vec(0, 0, 0), "ball");
    Classifier<Object> things =
        new PackedClassifier<>(List.of(ball, new Pin(home), new Route(home, home), "text"));

    assertThat(Files.readString(Path.of("../../docs/classifier.md")).replace("\r", ""))
        .contains(things.explain());
  }

  @Test
  void streams() {
    Classifier<Shape> shapes = new ArrayClassifier<>(List.of(new Circle(1), new Square(4)));
    // snippet: streams
    double large = shapes.stream().mapToDouble(Shape::area).filter(area -> area > 10).sum();
    Optional<Shape> smallest = shapes.findMin(Shape::area);
    // end snippet
    assertThat(large).isEqualTo(16);
    assertThat(smallest).containsInstanceOf(Circle.class);
    shapes.close();
  }

  @Test
  void packed() {
    // snippet: packed
    Classifier<Body> bodies = new PackedClassifier<>();
    bodies.add(new Rock(0, 2)); // its components are stored; the object is not
    bodies.replaceAll(body -> body.moved(0.5f)); // allocates nothing once it is compiled
    // end snippet
    assertThat(bodies).containsExactly(new Rock(1, 2));

    // snippet: allocation
    var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    bodies.replaceAll(body -> body.moved(0.5f));
    long bytesPerElement = (thread.getCurrentThreadAllocatedBytes() - before) / bodies.size();
    // end snippet
    assertThat(bytesPerElement).as("while the loop is cold").isPositive();
  }

  private static final class Font {}

  private static final class Window {
    int disposals;

    void dispose() {
      disposals++;
    }
  }

  @Test
  void handlers() {
    Window window = new Window();
    Font font = new Font();
    // snippet: handlers
    Handlers handlers =
        TypeHandlers.builder()
            .copy(Window.class, original -> new Window()) // how to copy a Window
            .dispose(Window.class, Window::dispose) // what to call in place of close()
            .share(Font.class) // immutable, so never copied
            .build();
    OwningList<Object> widgets = new OwningArrayList<>(handlers);
    // end snippet
    widgets.addAll(List.of(window, font));
    try (widgets;
        OwningList<Object> copy = widgets.copy()) {
      assertThat(copy).contains(font).doesNotContain(window);
    }
    assertThat(window.disposals).isOne();
  }

  @Test
  void deep() {
    // snippet: deep
    Handlers handlers = TypeHandlers.builder().share(Font.class).deep().build();
    OwningList<Object> scene = new OwningArrayList<>(handlers); // its copy() is now deep
    // end snippet
    Window window = new Window();
    window.disposals = 3;
    scene.addAll(List.of(window, window));

    try (scene;
        OwningList<Object> copy = scene.copy()) {
      assertThat(copy.get(0))
          .isNotSameAs(window)
          .isSameAs(copy.get(1))
          .hasFieldOrPropertyWithValue("disposals", 3);
    }
  }

  // snippet: relink
  static final class Unit implements Clonable<Unit>, Relinkable {
    Unit target; // not owned

    @Override
    public Unit copy() {
      Unit copy = new Unit();
      copy.target = target; // still the original's
      return copy;
    }

    @Override
    public void relink(Counterparts copies) {
      target = copies.of(target);
    }
  }

  // end snippet

  @Test
  void relink() {
    OwningList<Unit> units = new OwningArrayList<>(List.of(new Unit(), new Unit()));
    units.get(0).target = units.get(1);

    OwningList<Unit> copy = units.copy();

    assertThat(copy.get(0).target).isSameAs(copy.get(1));
  }

  @Test
  void readme_close(@TempDir Path directory) throws IOException {
    Path path = Files.writeString(directory.resolve("a.log"), "text");
    FileChannel first;
    // snippet: readme-close
    try (OwningMap<String, FileChannel> logs = new OwningHashMap<>()) {
      logs.overwrite("today", FileChannel.open(path));
      // hidden
      first = logs.at("today");
      logs.overwrite("today", FileChannel.open(path)); // closes the old channel
      // hidden
      assertThat(first.isOpen()).isFalse();
    } // closes the rest, even if one of them throws
    // end snippet
  }

  static final class Player {
    final List<Player> rivals = new ArrayList<>();
  }

  @Test
  void readme_copy() {
    // snippet: readme-copy
    Player player = new Player(); // a plain class, with a list of rivals and no copy code
    player.rivals.add(player);
    Player undo = Copies.of(player, TypeHandlers.deep()); // undo.rivals holds undo, not player
    // end snippet
    assertThat(undo.rivals).containsExactly(undo).doesNotContain(player);
  }

  static final class Card {
    boolean frozen;

    boolean isFrozen() {
      return frozen;
    }
  }

  static final class Cards {
    static final Card JOKER = new Card();
  }

  record Table(List<Card> cards, List<Runnable> listeners) {}

  @Test
  void omit() {
    Table table = new Table(List.of(Cards.JOKER, new Card(), new Card()), List.of(() -> {}));
    table.cards().get(1).frozen = true;
    // snippet: omit
    Handlers handlers =
        TypeHandlers.builder()
            .shareConstantsOf(Cards.class) // so that card == Cards.JOKER holds in a copy too
            .share(Card.class, Card::isFrozen) // other cards are still copied
            .omit(Runnable.class) // a trial move must not tell the real listeners
            .deep()
            .build();
    Table trial = Copies.of(table, handlers);
    // end snippet
    assertThat(trial.cards().stream().map(table.cards()::contains))
        .containsExactly(true, true, false);
    assertThat(trial.listeners()).isEmpty();
  }

  @Test
  void lruLoad(@TempDir Path directory) throws IOException {
    Path path = Files.writeString(directory.resolve("file"), "text");
    long size;
    // snippet: lru-load
    try (OwningLruMap<Path, FileChannel> files = new OwningLruMap<>(100)) {
      size = files.load(path, FileChannel::open).size(); // may throw IOException
    }
    // end snippet
    assertThat(size).isEqualTo(4);
  }

  @Test
  void idleValues(@TempDir Path directory) throws IOException {
    Path path = Files.writeString(directory.resolve("file"), "text");
    long size;
    // snippet: idle-values
    Function<Path, FileChannel> open =
        file -> {
          try {
            return FileChannel.open(file);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try (SharedTable<Path, FileChannel> files = new SharedTable<>(open)) {
      files.setIdleCapacity(100);
      try (Shared<FileChannel> file = files.acquire(path)) { // opens it, or finds it idle
        size = file.get().size();
      } // now it is idle, and still open
    } // closes the idle files
    // end snippet
    assertThat(size).isEqualTo(4);
  }

  @Test
  void entityStore() {
    // snippet: entity-store
    KeyedClassifier<Long, Body> world = new PackedHashClassifier<>();
    world.overwrite(7L, new Rock(0, 2));
    world.replaceValues(body -> body.moved(0.5f)); // one fast loop over all the values
    Body rock = world.get(7L); // Rock[x=1.0, vx=2.0]
    // end snippet
    assertThat(rock).hasToString("Rock[x=1.0, vx=2.0]");
  }

  @Test
  void boost() {
    // snippet: first-boost
    try (OwningList<Shape> shapes = new OwningArrayList<>()) { // boost::ptr_vector<Shape> shapes;
      shapes.adopt(new Circle(1)); // shapes.push_back(new Circle(1));
      try (OwningList<Shape> backup = shapes.copy(); // auto backup = shapes;
          Owned<Shape> first = shapes.release(0)) { // auto first = shapes.release(shapes.begin());
        first.get().grow();
        // hidden
        assertThat(backup.get(0).area()).isEqualTo(Math.PI);
      }
    }
    // end snippet
  }
}
