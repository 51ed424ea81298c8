package io.polyhold.internal.kryo;

import java.util.AbstractCollection;
import java.util.Iterator;

/**
 * Tells a user of Kryo what to configure, where its default serializers cannot rebuild a container.
 *
 * <p>Kryo rebuilds a collection or map by calling its no-argument constructor, even a private one,
 * and adding the elements. If there is no such constructor, the Kryo in Spark and Flink allocates
 * the object without any, and the container fails on a null field. So a container that needs
 * arguments has a private constructor that throws {@link #toCreate}.
 *
 * <p>Kryo writes any other object field by field, in the order of their names. So a multimap has a
 * field that comes first in that order, and holds {@link #TO_READ_FIELDS}.
 *
 * <p>Kryo's {@code DefaultSerializer} annotation would not do: it overrides the serializers that a
 * user has added, and javac warns of it wherever Kryo is absent.
 */
public final class KryoRefusal {
  /** An object that Kryo takes for a collection, and that throws when Kryo looks into it. */
  public static final Object TO_READ_FIELDS = new NeedsPolyholdKryo();

  private KryoRefusal() {}

  /** Returns the error for a container that is made without an argument, such as its "capacity". */
  public static UnsupportedOperationException toCreate(String container, String argument) {
    return refusal("Cannot create %s without its %s".formatted(container, argument));
  }

  private static UnsupportedOperationException refusal(String problem) {
    return new UnsupportedOperationException(
        """
        %s. If Kryo is trying to, as in Spark or Flink, give it the serializers of polyhold-kryo: \
        see docs/spark-and-flink.md in Polyhold's manual"""
            .formatted(problem));
  }

  private static final class NeedsPolyholdKryo extends AbstractCollection<Object> {
    @Override
    public int size() {
      throw toReadFields();
    }

    @Override
    public Iterator<Object> iterator() {
      throw toReadFields();
    }

    /** For debuggers, since the inherited method iterates. */
    @Override
    public String toString() {
      return "NeedsPolyholdKryo";
    }

    private static UnsupportedOperationException toReadFields() {
      return refusal("Cannot write or copy an owning multimap field by field");
    }
  }
}
