/**
 * The stores of the classified lists, which keep their elements in list order, and the index that
 * finds those elements by class. This package may use {@code segment} and all below it.
 *
 * <h2>Two orders</h2>
 *
 * <p>A {@code ListStore} is a plain list. {@code ReferenceList} keeps one array of references.
 * {@code PackedList} keeps a classifier's segments, and for each position the segment and slot of
 * its element. Code that must call its function in list order reads a store by position.
 *
 * <p>A query need only have the <i>result</i> of such a loop. It runs class by class, on the loops
 * of a classifier, through a {@code ClassIndex}. That is a table of segments which hold no
 * elements, but only the positions of one class's elements, in ascending order. For the list {@code
 * [circle, box, circle]}, the circles' segment is {@code [0, 2]} and the boxes' is {@code [1]}.
 * {@code Queries} uses the positions to break ties, and to add floating-point numbers in list
 * order.
 *
 * <h2>Small lists</h2>
 *
 * <p>All that costs more than it saves if a list has few elements. {@code SmallLoops} then visits
 * them directly, and no index is built.
 *
 * <h2>Threads</h2>
 *
 * <p>Any number of threads may read a list that nobody changes. So a read never changes a store. It
 * may bring the index up to date, which it does under the store's monitor.
 */
@NullMarked
package io.polyhold.internal.classifier.list;

import org.jspecify.annotations.NullMarked;
