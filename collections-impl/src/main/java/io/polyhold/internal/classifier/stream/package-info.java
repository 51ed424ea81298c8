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
 * <h2>The twin</h2>
 *
 * <p>Each of our streams wraps its <i>twin</i>: a JDK stream with the same source and the same
 * stages. The twin checks the arguments, enforces single use, and keeps the close handlers and the
 * parallel flag. Beside it, a {@code Pipeline} lists the stages. An operation that is not a
 * stateless stage, {@code limit} or {@code takeWhile} then goes one of three ways.
 *
 * <ol>
 *   <li><b>The twin runs it</b>, if the pipeline has no loop. That is so until the pipeline is hot,
 *       beyond the limit on loops, and with specializing turned off. It is also so for a parallel
 *       {@code limit} or {@code takeWhile}, whose parts would have to agree on where to stop.
 *   <li><b>It becomes the last stage</b>, if it is a terminal operation that {@code Operation} can
 *       express. The twin is used up without being run, and a {@code Traversal} runs the loops.
 *   <li><b>It continues on a new JDK stream</b>, such as {@code sorted} does. That stream's source
 *       is a {@code FusedSpliterator}, which runs the stages so far.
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
 * not allocate the record. But the JIT allocates an object on every path if it escapes on any. So
 * where a later stage may keep what passes, as {@code toList} does, the loop reads the record again
 * after the filter. It does not before a stage that makes a number of it: that rarely keeps it, and
 * the second read would double the loop's time.
 *
 * <p>A parallel stream lets the JDK split the source and combine the results, and runs the loops on
 * each part. The parts are those that the twin would have had, so a floating-point sum has the same
 * bits.
 */
@NullMarked
package io.polyhold.internal.classifier.stream;

import org.jspecify.annotations.NullMarked;
