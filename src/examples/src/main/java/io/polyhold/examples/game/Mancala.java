package io.polyhold.examples.game;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Kalah with four pits a side. These are plain objects in a ring, and none has any copy code. */
final class Mancala {
  private static final int PITS = 4;
  private static final int SEEDS = 3;

  static final class Player {
    final String name;
    final List<Pit> pits = new ArrayList<>();
    final Pit store = new Pit(this, 0);
    Player opponent = this;

    Player(String name) {
      this.name = name;
      while (pits.size() < PITS) {
        pits.add(new Pit(this, SEEDS));
      }
    }

    int seedsInPlay() {
      return pits.stream().mapToInt(pit -> pit.seeds).sum();
    }
  }

  static final class Pit {
    final Player owner;
    int seeds;
    Pit next = this;
    Pit opposite = this;

    Pit(Player owner, int seeds) {
      this.owner = owner;
      this.seeds = seeds;
    }
  }

  final Player south = new Player("South");
  final Player north = new Player("North");
  Player toMove = south;

  Mancala() {
    face(south, north);
    face(north, south);
  }

  private static void face(Player player, Player opponent) {
    player.opponent = opponent;
    player.store.next = opponent.pits.get(0);
    for (int i = 0; i < PITS; i++) {
      player.pits.get(i).next = i + 1 < PITS ? player.pits.get(i + 1) : player.store;
      player.pits.get(i).opposite = opponent.pits.get(PITS - 1 - i);
    }
  }

  boolean isOver() {
    return south.seedsInPlay() == 0 || north.seedsInPlay() == 0;
  }

  int[] moves() {
    return IntStream.range(0, PITS).filter(index -> toMove.pits.get(index).seeds > 0).toArray();
  }

  /**
   * Sows a pit. To end in one's store earns another move, and in an empty pit of one's own a
   * capture.
   */
  void play(int index) {
    Pit pit = toMove.pits.get(index);
    int hand = pit.seeds;
    pit.seeds = 0;
    for (; hand > 0; hand--) {
      pit = pit.next == toMove.opponent.store ? pit.next.next : pit.next;
      pit.seeds++;
    }
    if (pit != toMove.store) {
      if (pit.owner == toMove && pit.seeds == 1 && pit.opposite.seeds > 0) {
        toMove.store.seeds += 1 + pit.opposite.seeds;
        pit.seeds = 0;
        pit.opposite.seeds = 0;
      }
      toMove = toMove.opponent;
    }
  }

  int score(Player player) {
    return player.store.seeds + (isOver() ? player.seedsInPlay() : 0);
  }
}
