/**
 * The books of one owner: whether it is closed or busy, and which resources it holds. It reads
 * stores, and empties one only when told to. It may use {@code disposal}, {@code store} and {@code
 * element}.
 */
@NullMarked
package io.polyhold.internal.ownership;

import org.jspecify.annotations.NullMarked;
