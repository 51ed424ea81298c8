/**
 * Walks what is being copied, and applies the rules of {@code copy.rule}. It sees a container only
 * as a {@code Clonable} and a {@code ContainerCopy}, and may also use {@code disposal} and {@code
 * element}.
 */
@NullMarked
package io.polyhold.internal.copy;

import org.jspecify.annotations.NullMarked;
