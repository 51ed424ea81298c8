/**
 * Guards around the stores that users supply, which may evict, reorder or be in use already. They
 * report to their owner through a function, and never touch its books.
 */
@NullMarked
package io.polyhold.internal.adapter;

import org.jspecify.annotations.NullMarked;
