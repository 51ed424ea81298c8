package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Times the first copy of a small bean in a new JVM, by "Polyhold" or by "Kryo", with its set-up.
 */
public final class FirstCopy {
  private static final class Order {
    int number = 1;
    String customer = "customer";
    final List<String> lines = new ArrayList<>(List.of("line"));
    final Map<String, Integer> counts = new HashMap<>(Map.of("line", 1));
  }

  private FirstCopy() {}

  public static void main(String[] arguments) {
    Order order = new Order();
    long start = System.nanoTime();
    Order copy =
        arguments[0].equals("Kryo") ? byKryo(order) : Copies.of(order, TypeHandlers.deep());
    long nanos = System.nanoTime() - start;
    if (copy.number != order.number
        || !copy.customer.equals(order.customer)
        || !copy.lines.equals(order.lines)
        || !copy.counts.equals(order.counts)) {
      throw new AssertionError("The copy differs");
    }
    System.out.println(arguments[0] + "\t" + nanos / 1e6);
  }

  private static Order byKryo(Order order) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    return kryo.copy(order);
  }
}
