package io.polyhold.testing;

import io.polyhold.api.Clonable;
import io.polyhold.api.OwningMultimap;
import java.util.Collection;
import java.util.Map;

/** The smallest resource, for tests that need very many. Closes are counted by serial number. */
public final class Token implements AutoCloseable, Clonable<Token>, Comparable<Token> {
  private static byte[] closes = {};
  private static int made;

  public final int serial;

  private Token(int serial) {
    this.serial = serial;
  }

  /** Forgets all tokens, and makes room to count so many. */
  public static void reset(int capacity) {
    closes = new byte[capacity];
    made = 0;
  }

  public static Token make() {
    Token token = new Token(made);
    made++;
    return token;
  }

  public static int made() {
    return made;
  }

  public static int closesOf(int serial) {
    return closes[serial];
  }

  /** Returns how many tokens have been closed exactly once. */
  public static int closedOnce() {
    int count = 0;
    for (int serial = 0; serial < made; serial++) {
      count += closes[serial] == 1 ? 1 : 0;
    }
    return count;
  }

  /** Puts an element in a container of any kind. */
  @SuppressWarnings("unchecked")
  public static void addTo(Object owner, int key, Object element) {
    if (owner instanceof Collection) {
      ((Collection<Object>) owner).add(element);
    } else if (owner instanceof Map) {
      ((Map<Object, Object>) owner).put(key, element);
    } else {
      ((OwningMultimap<Object, Object>) owner).put(key, element);
    }
  }

  /** Returns a container with so many new tokens. */
  public static Box fill(Kind kind, int count) {
    Box box = kind.of();
    for (int i = 0; i < count; i++) {
      addTo(box.owner(), made, make());
    }
    return box;
  }

  @Override
  public void close() {
    closes[serial]++;
  }

  @Override
  public Token copy() {
    return make();
  }

  @Override
  public int compareTo(Token other) {
    return Integer.compare(serial, other.serial);
  }
}
