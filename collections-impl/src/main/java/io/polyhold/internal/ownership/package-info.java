/**
 * The state of one owner: whether it is closed or locked, and which resources it holds. This
 * package reads an owner's store, and changes it only when asked to empty it. It may use {@code
 * disposal}, {@code store} and {@code element}.
 */
@NullMarked
package io.polyhold.internal.ownership;

import org.jspecify.annotations.NullMarked;
