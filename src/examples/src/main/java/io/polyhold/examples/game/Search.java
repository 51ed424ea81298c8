package io.polyhold.examples.game;

import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;

/** Plays a game by trying each move on a copy of it. */
public final class Search {
  private int copies;

  private Search() {}

  /** Lets a player who looks six moves ahead play one who looks only at the next. */
  public static void run(PrintStream out) {
    Search search = new Search();
    Mancala game = new Mancala();
    while (!game.isOver()) {
      int move = search.bestMove(game, game.toMove == game.south ? 6 : 1);
      out.println(game.toMove.name + " sows pit " + (move + 1));
      game.play(move);
    }
    out.printf(
        Locale.ROOT,
        "South %d, North %d, after trying %,d copies of the game%n",
        game.score(game.south),
        game.score(game.north),
        search.copies);
  }

  private int bestMove(Mancala game, int depth) {
    int best = -1;
    int bestLead = Integer.MIN_VALUE;
    for (int move : game.moves()) {
      int lead = leadAfter(game, move, depth);
      if (lead > bestLead) {
        best = move;
        bestLead = lead;
      }
    }
    return best;
  }

  /** Returns by how much the player to move can expect to lead. */
  private int leadAfter(Mancala game, int move, int depth) {
    copies++;
    // snippet: search
    Mancala trial = Copies.of(game, TypeHandlers.deep()); // players, pits and all their cycles
    // hidden
    Mancala.Player mover = trial.toMove;
    trial.play(move); // leaves the game alone
    // end snippet
    if (depth == 1 || trial.isOver()) {
      return trial.score(mover) - trial.score(mover.opponent);
    }
    int reply =
        Arrays.stream(trial.moves())
            .map(next -> leadAfter(trial, next, depth - 1))
            .max()
            .orElseThrow();
    return trial.toMove == mover ? reply : -reply;
  }
}
