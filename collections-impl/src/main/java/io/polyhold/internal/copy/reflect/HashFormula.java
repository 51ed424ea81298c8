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
 * One of the usual ways to combine the hash codes of some fields, such as {@code Objects.hash}. It
 * is used to work out the stored hash code of a copy without running the class's constructor.
 *
 * <p>A formula is a {@link Fold}, a treatment of arrays, and a list of fields. The search tries
 * these combinations on the original's fields until the result is the original's stored hash code,
 * and then applies the same formula to the copy's fields. For example, if the original stores
 * {@code 31 * a.hashCode() + b.hashCode()}, the search finds the seed 0, the multiplier 31 and the
 * fields {@code a, b}. Identity hash codes are effectively random, so a formula that reproduces a
 * result built from them is almost surely the one that the class uses.
 */
final class HashFormula {
  /** Up to this many fields are tried in every order. More are tried only in declaration order. */
  private static final int MAX_PERMUTED_FIELDS = 5;

  private static final int MAX_FIELDS = 10;

  /**
   * How an array enters a formula: as one term per member, or as a single {@code Arrays.hashCode}.
   */
  private enum ArrayAs {
    MEMBERS,
    ONE_HASH_OF_MEMBERS
  }

  /**
   * Starts from the seed, and takes in each term as {@code multiplier * result + term}. A
   * multiplier of zero stands for {@code result ^ term}.
   */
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

  /** The hash codes of an object's fields, under each treatment of arrays. */
  static final class Terms {
    private final Map<ArrayAs, int[][]> byArrayTreatment = new EnumMap<>(ArrayAs.class);

    Terms(List<@Nullable Object> values) {
      int count = Math.min(values.size(), MAX_FIELDS);
      for (ArrayAs treatment : ArrayAs.values()) {
        byArrayTreatment.put(treatment, new int[count][]);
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

    private int[][] of(ArrayAs treatment) {
      return requireNonNull(byArrayTreatment.get(treatment));
    }

    boolean hasSameHashesAs(Terms other) {
      return Arrays.deepEquals(of(ArrayAs.MEMBERS), other.of(ArrayAs.MEMBERS));
    }
  }

  private final ArrayAs arrays;
  private final Fold fold;

  /** The indexes of the fields that the formula uses, in the order in which it uses them. */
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
  static List<Integer> hashesForCopy(int hash, Terms before, Terms after) {
    List<Integer> results = new ArrayList<>();
    for (ArrayAs arrays : ArrayAs.values()) {
      for (Fold fold : FOLDS) {
        HashFormula formula = new HashFormula(arrays, fold);
        if (formula.searchFields(fold.seed(), hash, before.of(arrays))) {
          results.add(formula.apply(after));
        }
      }
    }
    return results.stream().distinct().toList();
  }

  /**
   * Searches depth first for further fields that turn {@code sum} into {@code wanted}. On success,
   * {@link #fields} holds the whole list.
   */
  private boolean searchFields(int sum, int wanted, int[][] terms) {
    boolean inOrder = terms.length > MAX_PERMUTED_FIELDS && !fields.isEmpty();
    for (int i = inOrder ? fields.get(fields.size() - 1) + 1 : 0; i < terms.length; i++) {
      if (!fields.contains(i)) {
        int extendedSum = fold.add(sum, terms[i]);
        fields.add(i);
        if (extendedSum == wanted || searchFields(extendedSum, wanted, terms)) {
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
