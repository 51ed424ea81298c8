package io.polyhold.perf;

import java.util.List;

/** Records that hold another record. */
sealed interface Marker {
  List<Populations.Factory<Marker>> KINDS =
      List.of(
          (a, b) -> new Pin(a, new Point(a, b)),
          (a, b) -> new Flag(a, new Point(a, b)),
          (a, b) -> new Label(a, new Point(a, b)),
          (a, b) -> new Arrow(a, new Point(a, b)));

  Marker moved();

  record Point(int x, int y) {
    Point plus(int step) {
      return new Point(x + step, y - step);
    }
  }

  record Pin(int id, Point at) implements Marker {
    @Override
    public Marker moved() {
      return new Pin(id, at.plus(1));
    }
  }

  record Flag(int id, Point at) implements Marker {
    @Override
    public Marker moved() {
      return new Flag(id, at.plus(2));
    }
  }

  record Label(int id, Point at) implements Marker {
    @Override
    public Marker moved() {
      return new Label(id, at.plus(3));
    }
  }

  record Arrow(int id, Point at) implements Marker {
    @Override
    public Marker moved() {
      return new Arrow(id, at.plus(4));
    }
  }
}
