package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Flat;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** The two classified lists, and elements of several classes to fill them with. */
enum Lists {
  BY_REFERENCE,
  PACKED;

  interface Item {
    int value();
  }

  interface Round extends Item {}

  record Dot(int value) implements Round {}

  record Ring(int value, String name) implements Round {
    Ring {
      requireNonNull(name); // So a hole in its columns cannot be read.
    }
  }

  record Box(int value, double weight) implements Item {}

  /** Columns cannot hold it if its tag is null. */
  record Tagged(int value, @Flat Dot tag) implements Item {}

  /** Never packed, and not final. */
  static class Plain implements Item {
    final int value;

    Plain(int value) {
      this.value = value;
    }

    @Override
    public int value() {
      return value;
    }

    @Override
    public String toString() {
      return getClass().getSimpleName() + value;
    }
  }

  static final class Wheel extends Plain implements Round {
    Wheel(int value) {
      super(value);
    }
  }

  static final List<Class<? extends Item>> CLASSES =
      List.of(Dot.class, Ring.class, Box.class, Tagged.class, Plain.class, Wheel.class);

  /** Returns an element whose class and value depend on a number alone. */
  static Item item(int number) {
    int value = number / CLASSES.size() % 1000;
    return switch (number % CLASSES.size()) {
      case 0 -> new Dot(value);
      case 1 -> new Ring(value, "ring");
      case 2 -> new Box(value, value / 3.0);
      case 3 -> new Tagged(value, new Dot(value));
      case 4 -> new Plain(value);
      default -> new Wheel(value);
    };
  }

  static List<Item> shuffled(int size) {
    return new Random(size)
        .ints(size, 0, 6000)
        .mapToObj(Lists::item)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  <E> ClassifiedList<E> of(Collection<? extends E> elements) {
    return this == PACKED ? new PackedArrayList<>(elements) : new ClassifiedArrayList<>(elements);
  }
}
