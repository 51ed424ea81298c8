package io.polyhold.perf;

import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.perf.GameState.Card;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.fory.Fory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Copies each small state from its previous copy, as a search does. */
@State(Scope.Thread)
public class SmallCopyBenchmark {
  /** The times are for a whole copy. */
  @Param("1")
  public int size;

  /** The name of a collection stands for one with four cards. */
  @Param({"game", "card"})
  public String subject = "game";

  private final Fory fory = Copiers.fory();
  private Object state = "";

  @Setup
  public void setUp() {
    Pollution.ofCopying();
    state = stateOf(subject);
    for (int round = 0; round < 3_000; round++) {
      Object game = new GameState();
      Pollution.sink +=
          Copies.of(game, TypeHandlers.deep()).hashCode() ^ fory.copy(game).hashCode();
    }
  }

  static Object stateOf(String subject) {
    List<Card> cards = new ArrayList<>(List.of(new Card(1), new Card(2), new Card(3), new Card(4)));
    return switch (subject) {
      case "game" -> new GameState();
      case "card" -> new Card(1);
      case "ArrayList" -> cards;
      case "subclass" -> filled(new GameState.Hand(), cards);
      case "unmodifiableList" -> Collections.unmodifiableList(cards);
      case "ArrayDeque" -> filled(new ArrayDeque<>(), cards);
      case "HashSet" -> filled(new HashSet<>(), cards);
      case "LinkedHashMap" -> byRank(new LinkedHashMap<>(), cards);
      case "TreeMap" -> byRank(new TreeMap<>(), cards);
      case "HashMap" -> {
        Map<Card, Integer> ranks = new HashMap<>();
        cards.forEach(card -> ranks.put(card, card.rank));
        yield ranks;
      }
      default -> throw new IllegalArgumentException(subject);
    };
  }

  private static Object filled(Collection<Card> empty, List<Card> cards) {
    empty.addAll(cards);
    return empty;
  }

  private static Object byRank(Map<Integer, Card> empty, List<Card> cards) {
    cards.forEach(card -> empty.put(card.rank, card));
    return empty;
  }

  @Benchmark
  public Object ours() {
    state = Copies.of(state, TypeHandlers.deep());
    return state;
  }

  @Benchmark
  public Object byFory() {
    state = fory.copy(state);
    return state;
  }

  /** For the hash set alone. It shows what the JVM takes to hash four new objects. */
  @Benchmark
  public Object byHand() {
    Collection<Card> copy = new HashSet<>();
    for (Object card : (HashSet<?>) state) {
      copy.add(new Card(((Card) card).rank));
    }
    state = copy;
    return copy;
  }
}
