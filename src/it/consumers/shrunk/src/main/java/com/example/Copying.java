package com.example;

import static com.example.Tour.expect;

import com.google.common.collect.ImmutableSet;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Copies of classes with members that nothing but Polyhold uses. */
final class Copying {
  record Path(int[] steps, List<int[]> detours, long unread) {}

  static final class Sheep implements Cloneable {
    int generation;

    @Override
    public Sheep clone() {
      Sheep lamb = new Sheep();
      lamb.generation = generation + 1;
      return lamb;
    }
  }

  static final class Draft {
    final int revision;

    Draft() {
      revision = 0;
    }

    Draft(Draft original) {
      revision = original.revision + 1;
    }
  }

  static final class Player {
    final Map<Player, int[]> scores = new HashMap<>();
    final OwningList<Player> team = new OwningArrayList<>();
    final Hand hand = new Hand();
    final Suit trumps = Suit.HEARTS;
  }

  static final class Hand extends ArrayList<Object> {
    private static final long serialVersionUID = 1;
  }

  /** Interned by readResolve. */
  static final class Suit implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Map<String, Suit> ALL = new HashMap<>();
    static final Suit HEARTS = named("hearts");

    private final String name;

    private Suit(String name) {
      this.name = name;
    }

    static Suit named(String name) {
      return ALL.computeIfAbsent(name, Suit::new);
    }

    private Object readResolve() {
      return named(name);
    }
  }

  /** Its hash code depends on the identity of its part. */
  static final class Key {
    final Draft part;
    private final int hash;

    Key(Draft part) {
      this.part = part;
      hash = Objects.hash(part);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.part == part;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private Copying() {}

  static void records() {
    Path path = new Path(new int[] {1}, List.of(new int[] {2}), 3);
    Path copy = Copies.of(path);
    expect(copy.steps() != path.steps() && copy.detours().get(0)[0] == 2, "a record is copied");
    expect(Copies.of(new Sheep()).generation == 1, "clone() is called");
    Handlers constructors = TypeHandlers.builder().copyConstructors(Draft.class).build();
    expect(Copies.of(new Draft(), constructors).revision == 1, "a copy constructor is called");
  }

  static void plainClasses() {
    Player player = new Player();
    player.scores.put(player, new int[] {7});
    player.team.add(new Player());
    player.hand.add(player);
    Player copy = Copies.of(player, TypeHandlers.deep());
    expect(copy != player && copy.scores.get(copy)[0] == 7, "a cycle through a key is copied");
    expect(copy.team.get(0) != player.team.get(0), "a container's elements are copied");
    expect(copy.hand.get(0) == copy, "a subclass of a list is copied");
    expect(copy.trumps == Suit.HEARTS, "an interned value keeps its identity");

    Key key = Copies.of(new Key(new Draft()), TypeHandlers.deep());
    expect(key.hashCode() == new Key(key.part).hashCode(), "a stored hash code is computed again");
  }

  static void foreignCollections() {
    record Tables(Draft member, Set<Object> guava, io.vavr.collection.Set<Draft> vavr) {}
    Draft member = new Draft();
    Tables copy =
        Copies.of(
            new Tables(
                member,
                ImmutableSet.of(member, "text"),
                io.vavr.collection.HashSet.of(member, new Draft(), new Draft())),
            TypeHandlers.deep());
    expect(copy.member() != member, "the member is copied");
    expect(copy.guava().contains(copy.member()), "Guava's set finds it");
    expect(copy.vavr().contains(copy.member()), "Vavr's set finds it");
  }
}
