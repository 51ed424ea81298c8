package io.polyhold.perf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Records as an application has them: with strings, enums, and methods that branch. */
public sealed interface Event {
  String account();

  /** Returns what the event is worth, in cents. */
  long amount();

  /** Returns the same event after a unit of time. */
  Event aged();

  /** Whether a trade buys or sells. */
  enum Side {
    BUY,
    SELL
  }

  /** How a payment is made. */
  enum Channel {
    CARD,
    TRANSFER,
    CASH
  }

  /** Shares that changed hands. */
  record Trade(String account, Side side, int quantity, long price) implements Event {
    @Override
    public long amount() {
      return quantity * (side == Side.BUY ? price : price - 1);
    }

    @Override
    public Event aged() {
      return new Trade(account, side, quantity, price ^ 1);
    }
  }

  /** An offer to buy and to sell. */
  record Quote(String account, long bid, long ask) implements Event {
    @Override
    public long amount() {
      return Math.max(bid, ask);
    }

    @Override
    public Event aged() {
      return new Quote(account, bid ^ 1, ask);
    }
  }

  /** Money that was sent. */
  record Payment(String account, Channel channel, long cents) implements Event {
    @Override
    public long amount() {
      return channel == Channel.CARD ? cents - 30 : cents;
    }

    @Override
    public Event aged() {
      return new Payment(account, channel, cents ^ 1);
    }
  }

  /** Money that was sent back. */
  record Refund(String account, String reason, int cents) implements Event {
    @Override
    public long amount() {
      return cents;
    }

    @Override
    public Event aged() {
      return new Refund(account, reason, cents ^ 1);
    }
  }

  /** Returns events whose classes, enums and amounts are all random. Amounts are below 10,000. */
  static List<Event> shuffled(int size) {
    Random random = new Random(42);
    List<String> accounts = random.ints(50).mapToObj(id -> "account " + id).toList();
    List<Event> events = new ArrayList<>();
    while (events.size() < size) {
      String account = accounts.get(random.nextInt(accounts.size()));
      int cents = random.nextInt(10_000);
      events.add(
          switch (random.nextInt(4)) {
            case 0 -> new Trade(account, Side.values()[random.nextInt(2)], 10, cents / 10);
            case 1 -> new Quote(account, cents, cents - 5L + random.nextInt(10));
            case 2 -> new Payment(account, Channel.values()[random.nextInt(3)], cents);
            default -> new Refund(account, "returned", cents);
          });
    }
    return events;
  }
}
