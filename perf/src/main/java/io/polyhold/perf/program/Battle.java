package io.polyhold.perf.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A game of plain classes, whose search copies the whole state for each move that it tries. */
public final class Battle {
  private static final int DEPTH = 4;
  private static final int FIELDS = 12;

  private final List<Unit> units = new ArrayList<>();
  private final int[] scorched = new int[FIELDS];
  private int turn;

  private abstract static class Unit {
    int side;
    int field;
    int health = 20;
    @Nullable Unit lastAttacker;
    final List<String> wounds = new ArrayList<>();

    /** Returns the damage that it does to a target. */
    abstract int strike(Unit target);

    /** Returns a unit that has the state of this subclass. Only the copy by hand needs it. */
    abstract Unit blank();
  }

  private static final class Knight extends Unit {
    @Override
    int strike(Unit target) {
      field += Integer.signum(target.field - field);
      return target == lastAttacker ? 8 : 5;
    }

    @Override
    Unit blank() {
      return new Knight();
    }
  }

  private static final class Archer extends Unit {
    int arrows = 2;

    @Override
    int strike(Unit target) {
      return arrows-- > 0 ? Math.abs(target.field - field) : 1;
    }

    @Override
    Unit blank() {
      Archer archer = new Archer();
      archer.arrows = arrows;
      return archer;
    }
  }

  private static final class Mage extends Unit {
    int mana = 9;

    @Override
    int strike(Unit target) {
      mana /= 2;
      return mana + target.wounds.size();
    }

    @Override
    Unit blank() {
      Mage mage = new Mage();
      mage.mana = mana;
      return mage;
    }
  }

  private Battle() {}

  /** Returns a battle of five units a side. */
  public static Battle opening() {
    Battle battle = new Battle();
    for (int i = 0; i < 10; i++) {
      Unit unit = i % 3 == 0 ? new Knight() : i % 3 == 1 ? new Archer() : new Mage();
      unit.side = i % 2;
      unit.field = i * 7 % FIELDS;
      battle.units.add(unit);
    }
    return battle;
  }

  /** Returns the lead in health that the first side can force, after trying 780 positions. */
  public int search(UnaryOperator<Battle> copier) {
    return search(copier, DEPTH);
  }

  private int search(UnaryOperator<Battle> copier, int depth) {
    int side = turn % 2;
    int best = depth == 0 ? leadOf(side) : Integer.MIN_VALUE;
    for (int target = 0; depth > 0 && target < units.size(); target++) {
      if (units.get(target).side != side) {
        Battle next = copier.apply(this);
        next.attack(target);
        best = Math.max(best, -next.search(copier, depth - 1));
      }
    }
    return best;
  }

  private void attack(int index) {
    Unit attacker = units.get(turn++ % units.size());
    Unit target = units.get(index);
    target.health -= attacker.strike(target) + scorched[target.field]++;
    target.lastAttacker = attacker;
    target.wounds.add("cut");
  }

  private int leadOf(int side) {
    int lead = 0;
    for (Unit unit : units) {
      lead += unit.side == side ? unit.health : -unit.health;
    }
    return lead;
  }

  /** What the game would need if it had no library to copy it. */
  public Battle copyByHand() {
    Battle copy = new Battle();
    copy.turn = turn;
    System.arraycopy(scorched, 0, copy.scorched, 0, FIELDS);
    for (Unit unit : units) {
      Unit twin = unit.blank();
      twin.side = unit.side;
      twin.field = unit.field;
      twin.health = unit.health;
      twin.wounds.addAll(unit.wounds);
      copy.units.add(twin);
    }
    for (int i = 0; i < units.size(); i++) {
      Unit attacker = units.get(i).lastAttacker;
      copy.units.get(i).lastAttacker =
          attacker == null ? null : copy.units.get(units.indexOf(attacker));
    }
    return copy;
  }
}
