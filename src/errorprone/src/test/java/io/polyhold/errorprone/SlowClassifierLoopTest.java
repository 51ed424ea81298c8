package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowClassifierLoopTest extends CheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      var seen = new ArrayList<>(); for (Number n : numbers) seen.add(n); return seen; \
        => numbers.forEach(n -> seen.add(n));
      var seen = new ArrayList<>(); for (var n : numbers) { int i = 0; i++; \
        seen.add(i + "" + n); } return seen; => numbers.forEach(n -> {
      var seen = new ArrayList<>(); \
        for (var n : numbers) if (n.intValue() > seen.size()) seen.add(n); return seen; \
        => numbers.forEach(n -> { if
      var seen = new ArrayList<>(); \
        for (var n : numbers) if (n.intValue() > 1) seen.add(n); return seen; \
        => seen.addAll(numbers.matching(n -> n.intValue() > 1));
      Map<Class<?>, Long> counts = new LinkedHashMap<>(); \
        for (Number n : numbers) counts.merge(n.getClass(), 1L, Long::sum); return counts; \
        => counts.putAll(numbers.groupedCount(n -> n.getClass()));
      var sums = new HashMap<Integer, Long>(); \
        for (Number n : numbers) sums.merge(n.intValue() % 2, n.longValue(), Long::sum); \
        return sums; => groupedSumOfLong(n -> n.intValue() % 2, n -> n.longValue())
      var counts = new HashMap<String, Long>(); for (Number n : numbers) \
        counts.merge(System.getProperty("no" + n), 1L, Long::sum); return counts; \
        => numbers.forEach(n -> counts.merge(
      Number top = null; for (Number n : numbers) \
        top = top == null || n.intValue() > top.intValue() ? n : top; return top; \
        => top = numbers.reduce(top, (topSoFar, n) -> topSoFar == null || n.intValue() > topSoFar.
      var seen = new ArrayList<>(); \
        for (Number n : numbers) { if (n instanceof Integer i) seen.add(i); } return seen; \
        => numbers.forEach(Integer.class, i -> { seen.add(i); });
      for (Number n : numbers) { if (n instanceof Integer i) { return i; } } return null; \
        => for (Integer i : numbers.allOf(Integer.class)) { return i; }
      var all = new ClassifiedArrayList<>(numbers); long sum = 0; \
        for (Number n : all) if (n instanceof Integer) sum += n.intValue(); return sum; \
        => for (Number n : all.allOf(Integer.class)) sum += n.intValue();
      var seen = new ArrayList<>(); for (var n : numbers) { /* why */ seen.add(n); } \
        return seen; => /* why */
      long sum = 5; for (Number n : numbers) sum += n.intValue(); return sum; \
        => sum += numbers.sumOfLong(n -> n.intValue());
      double sum = 0; for (Number n : numbers) { sum += n.doubleValue(); } return sum; \
        => sum += numbers.sumOfDouble(
      int big = 0; for (Number n : numbers) { if (n.intValue() > 1) big++; } return big; \
        => big += numbers.count(n -> n.intValue() > 1);
      for (Number n : numbers) { if (n.intValue() > 2) { return true; } } return false; \
        => if (numbers.anyMatch(
      long sum = 0; for (Integer n : numbers.allOf(Integer.class)) sum += n; return sum; \
        => .sumOfLong(n -> n);
      Classifier<? extends Number> some = numbers; long sum = 0; \
        for (Number n : some) sum += n.intValue(); return sum; => some.sumOfLong(
      """)
  void loop_isReplacedByOneWithTheSameResult(String code, String fastForm) throws Exception {
    Program program = reported(code);
    Object result = program.run();

    assertThat(program.fix(check)).contains(fastForm);
    assertThat(program.run()).isNotNull().isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      for (Integer n : numbers.segment(Integer.class)) n.toString();
      for (Res r : list) r.use();
      for (Number n : new ClassifiedArrayList<>(numbers)) n.toString();
      for (Integer n : new PackedArrayList<>(numbers).allOf(Integer.class)) n.toString();
      for (Number n : numbers) { if (n.intValue() > 1) break; }
      for (Number n : numbers) { if (n.intValue() > 1) return n; }
      for (Number n : numbers) { Thread.sleep(0); }
      for (int n : numbers.allOf(Integer.class)) Integer.toString(n);
      Number last = null; for (Number n : numbers) last = n;
      for (int i = 0; i < 2; i++) for (Number n : numbers) Objects.hash(n, i);
      double sum = 0.1; for (Number n : numbers) sum += n.doubleValue();
      long sum = 0; for (Number n : numbers) sum += n.doubleValue();
      long sum = 1; for (Number n : numbers) sum += sum;
      String text = ""; for (Number n : numbers) text += n;
      Long sum = 0L; for (Number n : numbers) sum = sum + 1;
      var all = new ClassifiedArrayList<>(numbers); \
        for (Number n : all) if (n instanceof Integer i) Objects.hash(i, n);
      var all = new ClassifiedArrayList<>(numbers); \
        for (Number n : all) if (n instanceof Integer i) all.overwrite(0, 1.5);
      var all = new ClassifiedArrayList<>(numbers); \
        for (Number n : all) if (n instanceof Comparable<?> c) c.toString();
      var all = new ClassifiedArrayList<>(numbers); \
        for (var n : all) if (n instanceof Integer) String.valueOf(n);
      var all = new ClassifiedArrayList<>(numbers); \
        for (Number n : all) if (n instanceof Integer i) i.toString(); else n.toString();
      Classifier raw = numbers; for (Object n : raw) n.toString();
      """)
  void loopWithNoFasterForm_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }
}
