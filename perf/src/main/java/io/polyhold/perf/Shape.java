package io.polyhold.perf;

import io.polyhold.api.Clonable;

/**
 * The benchmarks' elements: eight mutable classes with two ints and one-line methods. The base is a
 * class because the peers' calls through an interface would be slower still.
 */
abstract class Shape implements Clonable<Shape> {

  int size;
  int step;

  public abstract void grow();

  public abstract long weight();

  final Shape with(int newSize, int newStep) {
    size = newSize;
    step = newStep;
    return this;
  }

  static final class Kind0 extends Shape {
    @Override
    public void grow() {
      size += step + 1;
    }

    @Override
    public long weight() {
      return size + step + 1L;
    }

    @Override
    public Shape copy() {
      return new Kind0().with(size, step);
    }
  }

  static final class Kind1 extends Shape {
    @Override
    public void grow() {
      size += step + 2;
    }

    @Override
    public long weight() {
      return size + step + 2L;
    }

    @Override
    public Shape copy() {
      return new Kind1().with(size, step);
    }
  }

  static final class Kind2 extends Shape {
    @Override
    public void grow() {
      size += step + 3;
    }

    @Override
    public long weight() {
      return size + step + 3L;
    }

    @Override
    public Shape copy() {
      return new Kind2().with(size, step);
    }
  }

  static final class Kind3 extends Shape {
    @Override
    public void grow() {
      size += step + 4;
    }

    @Override
    public long weight() {
      return size + step + 4L;
    }

    @Override
    public Shape copy() {
      return new Kind3().with(size, step);
    }
  }

  static final class Kind4 extends Shape {
    @Override
    public void grow() {
      size += step + 5;
    }

    @Override
    public long weight() {
      return size + step + 5L;
    }

    @Override
    public Shape copy() {
      return new Kind4().with(size, step);
    }
  }

  static final class Kind5 extends Shape {
    @Override
    public void grow() {
      size += step + 6;
    }

    @Override
    public long weight() {
      return size + step + 6L;
    }

    @Override
    public Shape copy() {
      return new Kind5().with(size, step);
    }
  }

  static final class Kind6 extends Shape {
    @Override
    public void grow() {
      size += step + 7;
    }

    @Override
    public long weight() {
      return size + step + 7L;
    }

    @Override
    public Shape copy() {
      return new Kind6().with(size, step);
    }
  }

  static final class Kind7 extends Shape {
    @Override
    public void grow() {
      size += step + 8;
    }

    @Override
    public long weight() {
      return size + step + 8L;
    }

    @Override
    public Shape copy() {
      return new Kind7().with(size, step);
    }
  }
}
