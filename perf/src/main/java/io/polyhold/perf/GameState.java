package io.polyhold.perf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A game of 43 plain objects and collections, with cycles, as a search would copy it. */
final class GameState {
  enum Suit {
    RED,
    BLACK
  }

  /** Equal only to itself. */
  static class Card {
    int rank;
    Suit suit = Suit.RED;

    Card(int rank) {
      this.rank = rank;
    }
  }

  static final class Trump extends Card {
    String name = "trump";

    Trump(int rank) {
      super(rank);
    }
  }

  @SuppressWarnings("serial")
  static final class Hand extends ArrayList<Card> {
    int limit = 7;
  }

  static final class Player {
    final GameState game;
    final String name;
    final Hand hand = new Hand();
    final int[] tricks = new int[4];

    Player(GameState game, String name) {
      this.game = game;
      this.name = name;
    }
  }

  final List<Player> players = new ArrayList<>();
  final List<Player> seats = Collections.unmodifiableList(players);
  final Map<String, Player> byName = new LinkedHashMap<>();
  final Map<Player, Integer> scores = new HashMap<>();
  final Map<Integer, Card> table = new TreeMap<>();
  final Set<Card> seen = new HashSet<>();
  final Deque<Card> stock = new ArrayDeque<>();
  int turn;

  GameState() {
    for (int rank = 0; rank < 26; rank++) {
      stock.add(rank % 5 == 0 ? new Trump(rank) : new Card(rank));
    }
    for (String name : List.of("north", "east", "west")) {
      Player player = new Player(this, name);
      players.add(player);
      byName.put(name, player);
      scores.put(player, 0);
      for (int i = 0; i < 5; i++) {
        player.hand.add(stock.remove());
      }
      seen.add(player.hand.get(0));
      table.put(table.size(), stock.remove());
    }
  }
}
