package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.Shared;
import io.polyhold.handle.Unique;
import io.polyhold.junit.OwnershipAuditExtension;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The code with which the manual's pages begin. It needs no class that the reader has not seen. */
@ExtendWith(OwnershipAuditExtension.class)
class FirstExamplesTest {
  private Path path;
  private List<Path> paths;

  @BeforeEach
  void writeFiles(@TempDir Path folder) throws IOException {
    paths = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      paths.add(Files.writeString(folder.resolve(name), "text"));
    }
    path = paths.get(0);
  }

  @Test
  void ownership() throws IOException {
    List<FileChannel> opened = new ArrayList<>();
    // snippet: first-ownership
    try (OwningList<FileChannel> files = new OwningArrayList<>()) {
      for (Path path : paths) {
        files.adopt(FileChannel.open(path)); // the list now owns the channel
      }
      // hidden
      opened.addAll(files);
      long size = files.get(0).size(); // get only lends it
      // hidden
      assertThat(size).isEqualTo(4);

      files.erase(0); // nothing is returned, so the list closes the channel
      FileChannel mine = files.remove(0); // it is returned, so you must close it
      mine.close();
    } // closes the rest, also if opening a file has failed
    // end snippet
    assertThat(opened).hasSize(3).noneMatch(FileChannel::isOpen);
  }

  @Test
  void release() throws IOException {
    try (OwningList<FileChannel> files = new OwningArrayList<>()) {
      files.adopt(FileChannel.open(path));
      // snippet: release
      try (Owned<FileChannel> first = files.release(0)) {
        long size = first.get().size();
        // hidden
        assertThat(size).isEqualTo(4);
      } // the handle closes the channel
      // end snippet
    }
  }

  @Test
  void containers() throws IOException {
    // snippet: first-containers
    try (OwningDeque<FileChannel> waiting = new OwningArrayDeque<>();
        OwningMap<String, FileChannel> busy = new OwningHashMap<>()) {
      waiting.adopt(FileChannel.open(path));
      busy.overwrite("worker 1", waiting.removeFirst()); // from the deque, through you, to the map
      // hidden
      FileChannel channel = busy.at("worker 1");
      busy.erase("worker 1"); // closes the channel
      // hidden
      assertThat(channel.isOpen()).isFalse();
    }
    // end snippet
  }

  @Test
  void readme_loop() {
    // snippet: readme-loop
    ClassifiedList<Shape> shapes = new ClassifiedArrayList<>(); // was: new ArrayList<>()
    shapes.addAll(List.of(new Circle(1), new Square(2), new Circle(3)));

    for (Shape shape : shapes) { // the same order and speed as before
      shape.grow();
    }
    for (Circle circle : shapes.allOf(Circle.class)) { // skips the others, with no instanceof
      circle.size /= 2;
    }
    double total = shapes.sumOfDouble(Shape::area); // one compiled loop per class
    // end snippet
    assertThat(total).isEqualTo(shapes.get(0).area() + shapes.get(1).area() + shapes.get(2).area());
    assertThat(shapes).hasExactlyElementsOfTypes(Circle.class, Square.class, Circle.class);
    shapes.close();
  }

  @Test
  void classifiedList() {
    // snippet: first-list
    ClassifiedList<Shape> shapes = new ClassifiedArrayList<>();
    shapes.addAll(List.of(new Square(2), new Circle(1), new Square(1)));

    Shape first = shapes.get(0); // the larger square: the order is that of insertion
    List<Square> squares = shapes.segment(Square.class); // a live list of both squares
    int large = shapes.count(shape -> shape.area() > 2); // 2
    shapes.sortByDouble(Shape::area); // asks each shape for its area once
    // end snippet
    assertThat(large).isEqualTo(2);
    assertThat(squares).hasSize(2).last().isSameAs(first);
    assertThat(shapes).hasExactlyElementsOfTypes(Square.class, Circle.class, Square.class);
    shapes.close();
  }

  @Test
  void packedList() {
    // snippet: packed-list
    interface Event {
      long cents();
    }
    record Sale(String item, long cents) implements Event {}
    record Fee(long cents) implements Event {}

    ClassifiedList<Event> log = new PackedArrayList<>();
    log.addAll(List.of(new Sale("tea", 450), new Fee(-30), new Sale("cake", 600)));
    long balance = log.sumOfLong(Event::cents); // 1020
    Event second = log.get(1); // a new Fee that equals the one that was added
    // end snippet
    assertThat(balance).isEqualTo(1020);
    assertThat(second).isEqualTo(new Fee(-30));
  }

  @Test
  void classifier() {
    // snippet: first-classifier
    interface Event {
      long cents();
    }
    record Sale(String item, long cents) implements Event {}
    record Fee(long cents) implements Event {}

    Classifier<Event> events = new PackedClassifier<>();
    events.add(new Sale("tea", 450));
    events.add(new Fee(-30));
    events.add(new Sale("cake", 600));

    long balance = events.sumOfLong(Event::cents); // 1020
    List<Event> large = events.stream().filter(event -> event.cents() > 500).toList(); // the cake
    List<Sale> sales = events.segment(Sale.class); // a live list of the two sales
    // end snippet
    assertThat(balance).isEqualTo(1020);
    assertThat(large).containsExactly(new Sale("cake", 600));
    assertThat(sales).hasSize(2);
  }

  // snippet: first-copying-classes
  static class Room {
    final List<Room> exits = new ArrayList<>();
  }

  static class Vault extends Room {
    int gold = 100;
  }

  // end snippet

  @Test
  void copying() {
    // snippet: first-copying
    Room hall = new Room();
    Vault vault = new Vault();
    hall.exits.add(vault);
    vault.exits.add(hall);

    Room saved = Copies.of(hall, TypeHandlers.deep());
    vault.gold = 0;

    Vault savedVault = (Vault) saved.exits.get(0); // it has 100 gold, and leads back to saved
    // end snippet
    assertThat(savedVault.gold).isEqualTo(100);
    assertThat(savedVault.exits).containsExactly(saved);
  }

  @Test
  void theTwoRules_copyAsThePictureShows() {
    record Player(String name, int[] scores) {}
    int[] scores = {1};
    List<Player> players = List.of(new Player("Ann", scores), new Player("Bob", scores));
    OwningList<Player> deep = new OwningArrayList<>(TypeHandlers.deep());
    deep.addAll(players);

    List<Player> apart = new OwningArrayList<>(players).copy();
    List<Player> together = deep.copy();

    assertThat(apart.get(0).scores()).isNotSameAs(apart.get(1).scores());
    assertThat(together.get(0).scores()).isSameAs(together.get(1).scores()).isNotSameAs(scores);
  }

  @Test
  void handles() throws IOException {
    // snippet: first-handles
    Shared<FileChannel> reader = Shared.of(FileChannel.open(path));
    Shared<FileChannel> indexer = reader.share(); // a second owner of the same channel

    reader.close(); // the channel stays open
    long size = indexer.get().size();
    // hidden
    FileChannel channel = indexer.get();
    indexer.close(); // the last owner closes the channel
    // end snippet
    assertThat(size).isEqualTo(4);
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void unique() throws IOException {
    // snippet: unique
    try (Unique<FileChannel> log = Unique.of(FileChannel.open(path))) {
      // hidden
      FileChannel first = log.get();
      log.reset(FileChannel.open(path)); // closes the first channel
      // hidden
      assertThat(first.isOpen()).isFalse();
    } // closes the second
    // end snippet
  }

  @Test
  void copyOnWrite() {
    // snippet: copy-on-write
    try (CopyOnWrite<int[]> board = CopyOnWrite.of(new int[64]);
        CopyOnWrite<int[]> snapshot = board.copy()) { // copies nothing yet
      board.write()[0] = 1; // copies the array first
      int before = snapshot.read()[0]; // still 0
      // hidden
      assertThat(before).isZero();
    }
    // end snippet
  }

  @Test
  @SuppressWarnings("ModifiedButNotUsed") // Closing the list is its use.
  void guarantees() {
    List<String> closed = new ArrayList<>();
    assertThatThrownBy(
            () -> {
              // snippet: first-guarantees
              try (OwningList<AutoCloseable> resources = new OwningArrayList<>()) {
                resources.add(() -> closed.add("first"));
                resources.add(
                    () -> {
                      throw new IOException("disk full");
                    });
                resources.add(() -> closed.add("third"));
              } // closes "third" and "first", and then throws a DisposalException
              // end snippet
            })
        .hasRootCauseMessage("disk full");
    assertThat(closed).containsExactly("third", "first");
  }

  @Test
  void audit() throws IOException {
    List<AutoCloseable> leaked = new ArrayList<>();
    assertThatThrownBy(
            () -> {
              // snippet: audit
              try (OwnershipAudit audit = OwnershipAudit.start()) {
                OwningList<FileChannel> files = new OwningArrayList<>();
                // hidden
                leaked.add(files);
                files.adopt(FileChannel.open(path));
              } // throws: the list was left open
              // end snippet
            })
        .hasMessageContaining("was left open");
    ((OwningList<?>) leaked.get(0)).close();
  }
}
