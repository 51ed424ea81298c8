package io.polyhold.perf;

import java.util.List;

/** The immutable counterparts of the {@link Shape}s. */
sealed interface Body {
  List<Populations.Factory<Body>> KINDS =
      List.of(
          Kind0::new,
          Kind1::new,
          Kind2::new,
          Kind3::new,
          Kind4::new,
          Kind5::new,
          Kind6::new,
          Kind7::new);

  Body grown();

  long weight();

  record Kind0(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind0(size + step + 1, step);
    }

    @Override
    public long weight() {
      return size + step + 1L;
    }
  }

  record Kind1(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind1(size + step + 2, step);
    }

    @Override
    public long weight() {
      return size + step + 2L;
    }
  }

  record Kind2(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind2(size + step + 3, step);
    }

    @Override
    public long weight() {
      return size + step + 3L;
    }
  }

  record Kind3(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind3(size + step + 4, step);
    }

    @Override
    public long weight() {
      return size + step + 4L;
    }
  }

  record Kind4(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind4(size + step + 5, step);
    }

    @Override
    public long weight() {
      return size + step + 5L;
    }
  }

  record Kind5(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind5(size + step + 6, step);
    }

    @Override
    public long weight() {
      return size + step + 6L;
    }
  }

  record Kind6(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind6(size + step + 7, step);
    }

    @Override
    public long weight() {
      return size + step + 7L;
    }
  }

  record Kind7(int size, int step) implements Body {
    @Override
    public Body grown() {
      return new Kind7(size + step + 8, step);
    }

    @Override
    public long weight() {
      return size + step + 8L;
    }
  }
}
