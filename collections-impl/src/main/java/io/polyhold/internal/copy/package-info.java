/**
 * Copies elements. It sees a container only as a {@code Clonable}, and may use {@code disposal} and
 * {@code element}.
 */
@NullMarked
package io.polyhold.internal.copy;

import org.jspecify.annotations.NullMarked;
