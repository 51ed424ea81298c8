/**
 * Owners of a single value: alone, shared, copied on write, loaded once, or linked two ways; and
 * {@link io.polyhold.handle.OwningScope}, which owns a bag of resources. All are {@link
 * AutoCloseable}, work as elements of any container, do nothing on a second {@code close}, and
 * throw {@link IllegalStateException} when used after the first.
 */
@NullMarked
package io.polyhold.handle;

import org.jspecify.annotations.NullMarked;
