package io.polyhold.internal.copy.reflect;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.LazyCollections;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private final Fold fold;

  /** The indexes of the fields that the formula uses, in the order in which it uses them. */
  private final List<Integer> fields = new ArrayList<>();

  private HashFormula(Fold fold) {
    this.fold = fold;
  }

  /**
   * Finds the formulas that turn the original's values into its hash code, and returns their
   * results for the copy's values. There may be more than one answer: a sum and an exclusive or
   * agree where the terms have no bit in common.
   */
  static List<Integer> hashesForCopy(int hash, List<?> originals, List<?> copies) {
    List<Integer> results = new ArrayList<>();
    for (boolean spreadsArrays : List.of(true, false)) {
      int[][] before = termsOf(originals, spreadsArrays);
      int[][] after = termsOf(copies, spreadsArrays);
      if (Arrays.deepEquals(before, after)) {
        return List.of(hash);
      }
      for (Fold fold : FOLDS) {
        HashFormula formula = new HashFormula(fold);
        if (formula.searchFields(fold.seed(), hash, before)) {
          results.add(
              formula.fields.stream().reduce(fold.seed(), (sum, i) -> fold.add(sum, after[i])));
        }
      }
    }
    return results.stream().distinct().toList();
  }

  /** An array gives one term for each member if it is spread, and else one for them all. */
  private static int[][] termsOf(List<?> values, boolean spreadsArrays) {
    int[][] terms = new int[Math.min(values.size(), MAX_FIELDS)][];
    for (int i = 0; i < terms.length; i++) {
      Object value = values.get(i);
      boolean isArray = value != null && value.getClass().isArray();
      int[] hashes = new int[isArray ? Array.getLength(value) : 1];
      Arrays.setAll(hashes, member -> hashOf(isArray ? Array.get(value, member) : value));
      terms[i] = isArray && !spreadsArrays ? new int[] {Arrays.hashCode(hashes)} : hashes;
    }
    return terms;
  }

  private static int hashOf(@Nullable Object value) {
    return value == null || LazyCollections.isUnloaded(value)
        ? 0
        : requireNonNullElse(StoredHash.hashOf(value), 0);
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
}
