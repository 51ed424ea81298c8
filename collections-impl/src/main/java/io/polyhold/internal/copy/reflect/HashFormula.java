package io.polyhold.internal.copy.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.LazyCollections;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of the usual ways to combine the hash codes of some fields, such as {@code Objects.hash}. A
 * formula that reproduces a number with an identity hash code in it is, all but surely, the one
 * that made it.
 */
final class HashFormula {
  /** With more fields than this, they are tried only in the order of their declaration. */
  private static final int MAX_PERMUTED = 5;

  private static final int MAX_FIELDS = 10;

  /** How an array enters a formula. */
  private enum ArrayAs {
    MEMBERS,
    ONE_HASH_OF_MEMBERS
  }

  /** Multiplies and adds, or, if there is no multiplier, takes the exclusive or. */
  private record Fold(int seed, int multiplier) {
    int add(int sum, int[] terms) {
      int result = sum;
      for (int term : terms) {
        result = multiplier == 0 ? result ^ term : multiplier * result + term;
      }
      return result;
    }
  }

  private static final List<Fold> FOLDS =
      List.of(
          new Fold(1, 31),
          new Fold(0, 31),
          new Fold(0, 1),
          new Fold(0, 0),
          new Fold(17, 31),
          new Fold(7, 31),
          new Fold(17, 37),
          new Fold(1, 59));

  /** The hash codes of an object's fields, for each way to take an array. */
  static final class Terms {
    private final Map<ArrayAs, int[][]> byWay = new EnumMap<>(ArrayAs.class);

    Terms(List<@Nullable Object> values) {
      int count = Math.min(values.size(), MAX_FIELDS);
      for (ArrayAs way : ArrayAs.values()) {
        byWay.put(way, new int[count][]);
      }
      for (int i = 0; i < count; i++) {
        Object value = values.get(i);
        int[] own = {hashOf(value)};
        int[] members = value != null && value.getClass().isArray() ? membersOf(value) : own;
        of(ArrayAs.MEMBERS)[i] = members;
        of(ArrayAs.ONE_HASH_OF_MEMBERS)[i] =
            members == own ? own : new int[] {Arrays.hashCode(members)};
      }
    }

    private static int[] membersOf(Object array) {
      int[] hashes = new int[Array.getLength(array)];
      Arrays.setAll(hashes, i -> hashOf(Array.get(array, i)));
      return hashes;
    }

    private static int hashOf(@Nullable Object value) {
      return value == null || LazyCollections.isUnloaded(value)
          ? 0
          : requireNonNullElse(StoredHash.hashOf(value), 0);
    }

    private int[][] of(ArrayAs way) {
      return requireNonNull(byWay.get(way));
    }

    boolean areSameAs(Terms other) {
      return Arrays.deepEquals(of(ArrayAs.MEMBERS), other.of(ArrayAs.MEMBERS));
    }
  }

  private final ArrayAs arrays;
  private final Fold fold;

  /** The indexes of the fields that count, in order. */
  private final List<Integer> fields = new ArrayList<>();

  private HashFormula(ArrayAs arrays, Fold fold) {
    this.arrays = arrays;
    this.fold = fold;
  }

  /**
   * Finds the formulas that turn the original's terms into its hash code, and returns their results
   * for the copy's terms. There may be more than one answer: a sum and an exclusive or agree where
   * the terms have no bit in common.
   */
  static List<Integer> carryOver(int hash, Terms before, Terms after) {
    List<Integer> answers = new ArrayList<>();
    for (ArrayAs arrays : ArrayAs.values()) {
      for (Fold fold : FOLDS) {
        HashFormula formula = new HashFormula(arrays, fold);
        if (formula.extend(fold.seed(), hash, before.of(arrays))) {
          answers.add(formula.apply(after));
        }
      }
    }
    return answers.stream().distinct().toList();
  }

  /** Adds fields, depth first, until the sum is the one wanted. */
  private boolean extend(int sum, int wanted, int[][] terms) {
    boolean inOrder = terms.length > MAX_PERMUTED && !fields.isEmpty();
    for (int i = inOrder ? fields.get(fields.size() - 1) + 1 : 0; i < terms.length; i++) {
      if (!fields.contains(i)) {
        int longer = fold.add(sum, terms[i]);
        fields.add(i);
        if (longer == wanted || extend(longer, wanted, terms)) {
          return true;
        }
        fields.remove(fields.size() - 1);
      }
    }
    return false;
  }

  private int apply(Terms terms) {
    int sum = fold.seed();
    for (int field : fields) {
      sum = fold.add(sum, terms.of(arrays)[field]);
    }
    return sum;
  }
}
