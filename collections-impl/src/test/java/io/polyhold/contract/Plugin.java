package io.polyhold.contract;

import io.polyhold.api.Classifier;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Elements, an action and a small program, to be loaded by a throwaway class loader. */
final class Plugin implements Supplier<List<Object>>, Consumer<Object>, Runnable {
  record Point(int x, String name, List<Point> near) {}

  static final class Stamp extends Date {}

  static final class Node {
    Node() {}

    Node(Node other) {}
  }

  @Override
  public List<Object> get() {
    return List.of(
        new Point(1, "a", List.of(new Point(2, "b", List.of()))), new Stamp(), new Node());
  }

  @Override
  public void accept(Object element) {}

  @Override
  public void run() {
    try (OwnershipAudit audit = OwnershipAudit.start();
        Classifier<Object> classifier =
            new ArrayClassifier<>(Collections.nCopies(30_000, "text"))) {
      classifier.addAll(List.of(new Date(), new ArrayList<>(), get().get(0), Unique.of("nested")));
      classifier.forEach(this);
      classifier.copy().close();
      var unused = Copies.of(get(), TypeHandlers.deep());
    }
  }
}
