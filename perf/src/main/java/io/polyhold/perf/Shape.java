package io.polyhold.perf;

import io.polyhold.api.Clonable;

/**
 * The benchmarks' elements: eight classes with one-line methods. The base is a class because the
 * peers' calls through an interface would be slower still.
 */
abstract class Shape implements Clonable<Shape> {

  int size;

  public abstract void grow();

  public abstract long weight();

  final Shape sized(int newSize) {
    size = newSize;
    return this;
  }

  static final class Kind0 extends Shape {
    @Override
    public void grow() {
      size += 1;
    }

    @Override
    public long weight() {
      return size + 1L;
    }

    @Override
    public Shape copy() {
      return new Kind0().sized(size);
    }
  }

  static final class Kind1 extends Shape {
    @Override
    public void grow() {
      size += 2;
    }

    @Override
    public long weight() {
      return size + 2L;
    }

    @Override
    public Shape copy() {
      return new Kind1().sized(size);
    }
  }

  static final class Kind2 extends Shape {
    @Override
    public void grow() {
      size += 3;
    }

    @Override
    public long weight() {
      return size + 3L;
    }

    @Override
    public Shape copy() {
      return new Kind2().sized(size);
    }
  }

  static final class Kind3 extends Shape {
    @Override
    public void grow() {
      size += 4;
    }

    @Override
    public long weight() {
      return size + 4L;
    }

    @Override
    public Shape copy() {
      return new Kind3().sized(size);
    }
  }

  static final class Kind4 extends Shape {
    @Override
    public void grow() {
      size += 5;
    }

    @Override
    public long weight() {
      return size + 5L;
    }

    @Override
    public Shape copy() {
      return new Kind4().sized(size);
    }
  }

  static final class Kind5 extends Shape {
    @Override
    public void grow() {
      size += 6;
    }

    @Override
    public long weight() {
      return size + 6L;
    }

    @Override
    public Shape copy() {
      return new Kind5().sized(size);
    }
  }

  static final class Kind6 extends Shape {
    @Override
    public void grow() {
      size += 7;
    }

    @Override
    public long weight() {
      return size + 7L;
    }

    @Override
    public Shape copy() {
      return new Kind6().sized(size);
    }
  }

  static final class Kind7 extends Shape {
    @Override
    public void grow() {
      size += 8;
    }

    @Override
    public long weight() {
      return size + 8L;
    }

    @Override
    public Shape copy() {
      return new Kind7().sized(size);
    }
  }
}
