package io.polyhold.perf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Four classes of record and four mutable classes, each with a key of few values and one of many.
 */
interface Sale {
  int CUSTOMERS = 2_000;

  Region region();

  String customer();

  /** Returns cents, of which about one in a hundred is below 10,000. */
  long amount();

  enum Region {
    AFRICA,
    AMERICAS,
    ASIA,
    EUROPE,
    OCEANIA,
    ONLINE
  }

  record Retail(Region region, String customer, long cents) implements Sale {
    @Override
    public long amount() {
      return cents;
    }
  }

  record Bulk(Region region, String customer, int price, int count) implements Sale {
    @Override
    public long amount() {
      return (long) price * count;
    }
  }

  record Rebated(Region region, String customer, long cents, int rebate) implements Sale {
    @Override
    public long amount() {
      return cents - rebate;
    }
  }

  record Shipped(Region region, String customer, int cents, int postage) implements Sale {
    @Override
    public long amount() {
      return (long) cents + postage;
    }
  }

  abstract class Order implements Sale {
    Region region = Region.ONLINE;
    String customer = "";
    int cents;

    @Override
    public Region region() {
      return region;
    }

    @Override
    public String customer() {
      return customer;
    }
  }

  class Open extends Order {
    @Override
    public long amount() {
      return cents;
    }
  }

  class Packed extends Order {
    @Override
    public long amount() {
      return cents + 50L;
    }
  }

  class Sent extends Order {
    @Override
    public long amount() {
      return cents + 400L;
    }
  }

  class Returned extends Order {
    @Override
    public long amount() {
      return cents - 20L;
    }
  }

  /** Returns sales whose classes, keys and amounts are all random. */
  static List<Sale> shuffled(int size, boolean mutable) {
    Random random = new Random(42);
    List<String> customers = random.ints(CUSTOMERS).mapToObj(id -> "customer " + id).toList();
    List<Supplier<Order>> orders = List.of(Open::new, Packed::new, Sent::new, Returned::new);
    List<Sale> sales = new ArrayList<>();
    while (sales.size() < size) {
      Region region = Region.values()[random.nextInt(Region.values().length)];
      String customer = customers.get(random.nextInt(CUSTOMERS));
      int cents = random.nextInt(1_000_000);
      int kind = random.nextInt(4);
      if (mutable) {
        Order order = orders.get(kind).get();
        order.region = region;
        order.customer = customer;
        order.cents = cents;
        sales.add(order);
      } else {
        sales.add(
            switch (kind) {
              case 0 -> new Retail(region, customer, cents);
              case 1 -> new Bulk(region, customer, cents / 4, 4);
              case 2 -> new Rebated(region, customer, cents, 20);
              default -> new Shipped(region, customer, cents, 400);
            });
      }
    }
    return sales;
  }
}
