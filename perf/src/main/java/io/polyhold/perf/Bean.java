package io.polyhold.perf;

import java.util.List;

/** Eight flat classes with no copy code: the counterparts of {@link Shape}'s. */
abstract class Bean {

  int size;
  int step;

  Bean(int size, int step) {
    this.size = size;
    this.step = step;
  }

  abstract void grow();

  static List<Populations.Factory<Bean>> kinds() {
    return List.of(
        Flat0::new,
        Flat1::new,
        Flat2::new,
        Flat3::new,
        Flat4::new,
        Flat5::new,
        Flat6::new,
        Flat7::new);
  }

  static final class Flat0 extends Bean {
    Flat0(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 1;
    }
  }

  static final class Flat1 extends Bean {
    Flat1(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 2;
    }
  }

  static final class Flat2 extends Bean {
    Flat2(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 3;
    }
  }

  static final class Flat3 extends Bean {
    Flat3(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 4;
    }
  }

  static final class Flat4 extends Bean {
    Flat4(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 5;
    }
  }

  static final class Flat5 extends Bean {
    Flat5(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 6;
    }
  }

  static final class Flat6 extends Bean {
    Flat6(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 7;
    }
  }

  static final class Flat7 extends Bean {
    Flat7(int size, int step) {
      super(size, step);
    }

    @Override
    void grow() {
      size += step + 8;
    }
  }
}
