package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Times the first work of a new JVM, and prints its name and the milliseconds. */
public final class ColdStart {
  private static final class Order {
    int number = 1;
    String customer = "customer";
    final List<String> lines = new ArrayList<>(List.of("line"));
    final Map<String, Integer> counts = new HashMap<>(Map.of("line", 1));
  }

  private ColdStart() {}

  /** Takes "copy" or "kryo", or else "classifier" or "list" with a number of loops. */
  public static void main(String[] arguments) {
    String[] words = arguments[0].split(" ", -1);
    long nanos =
        switch (words[0]) {
          case "copy" -> timeCopy(order -> Copies.of(order, TypeHandlers.deep()));
          case "kryo" -> timeCopy(ColdStart::byKryo);
          case "list" -> timeLoops(Populations.shuffled(100_000), words[1]);
          default -> timeLoops(new ArrayClassifier<>(Populations.shuffled(100_000)), words[1]);
        };
    System.out.println(words[0] + "\t" + nanos / 1e6);
  }

  private static long timeLoops(Collection<Shape> shapes, String count) {
    Consumer<Shape> grow = Shape::grow;
    long start = System.nanoTime();
    for (int left = Integer.parseInt(count); left > 0; left--) {
      shapes.forEach(grow);
    }
    return System.nanoTime() - start;
  }

  private static long timeCopy(UnaryOperator<Order> copier) {
    Order order = new Order();
    long start = System.nanoTime();
    Order copy = copier.apply(order);
    long nanos = System.nanoTime() - start;
    if (copy.number != order.number
        || !copy.customer.equals(order.customer)
        || !copy.lines.equals(order.lines)
        || !copy.counts.equals(order.counts)) {
      throw new AssertionError("The copy differs");
    }
    return nanos;
  }

  private static Order byKryo(Order order) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    return kryo.copy(order);
  }
}
