/**
 * A classifier's streams, which fuse a pipeline into one loop per element class. This package may
 * use {@code segment} and {@code loop}, and changes no segment.
 *
 * <h2>The problem</h2>
 *
 * <p>The JDK has one class per kind of stage, which all pipelines of a program share. So the JIT
 * sees every function at each call, inlines none, and must allocate every packed record. A stream
 * must still behave as the JDK's does, down to its exceptions and its laziness.
 *
 * <h2>The delegate</h2>
 *
 * <p>Each stream of this package wraps a <i>delegate</i>: a JDK stream with the same source and the
 * same stages. The delegate checks the arguments, enforces single use, and keeps the close handlers
 * and the parallel flag. A {@code Pipeline} lists the same stages, for generating loops. Calls such
 * as {@code filter}, {@code map}, {@code peek}, {@code limit} and {@code takeWhile} only add a
 * stage to both. Any other operation runs in one of three ways.
 *
 * <ol>
 *   <li><b>The delegate runs it</b>, if the pipeline has no loop. A pipeline has none before it is
 *       hot, once the limit on loops is reached, or if specializing is turned off. The delegate
 *       also runs a parallel {@code limit} or {@code takeWhile}, whose parts would have to agree on
 *       where to stop.
 *   <li><b>It becomes the last stage</b>, if it is a terminal operation that {@code Operation} can
 *       express. The delegate is marked as used without being run, and a {@code Traversal} runs the
 *       loops.
 *   <li><b>It continues on a new JDK stream</b>, as {@code sorted} does. That stream's source is a
 *       {@code FusedSpliterator}, which runs the stages so far.
 * </ol>
 *
 * <h2>The loops</h2>
 *
 * <p>Pipelines with the same operations and the same classes of function have the same {@code
 * Signature}, and share their {@code PipelineLoops}. Once a signature is hot, it gets a loop that
 * serves any segment, and then one for each element class that it is hot on. {@code LoopWriter}
 * generates them. For {@code filter(p).mapToLong(f).sum()} over packed records, it writes:
 *
 * <pre>{@code
 * for (int i = from; i < to; i++) {
 *   Object element = codec.apply(i);
 *   if (p.test(element)) {
 *     sum = add.applyAsLong(sum, f.applyAsLong(element));
 *   }
 *   // Fails if the classifier has changed.
 * }
 * }</pre>
 *
 * <p>Each call in that class has only ever seen one receiver, so the JIT inlines them all and does
 * not allocate the record. But if an object escapes on any path, the JIT allocates it on every
 * path. In {@code filter(p).toList()}, it would allocate even the records that the filter rejects.
 * So if a later stage may keep the record, the loop reads the record a second time after the
 * filter, and only that second instance escapes. There is no second read before a stage that maps
 * the record to a number. Such a stage rarely keeps the record, and the read would double the
 * loop's time.
 *
 * <p>A parallel stream lets the JDK split the source and combine the results, and runs the loops on
 * each part. The parts are those that the delegate would have had, so a floating-point sum has the
 * same bits.
 */
@NullMarked
package io.polyhold.internal.classifier.stream;

import org.jspecify.annotations.NullMarked;
