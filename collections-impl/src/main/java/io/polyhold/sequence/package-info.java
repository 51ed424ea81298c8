/** Owning lists and deques, and the collectors. */
@NullMarked
package io.polyhold.sequence;

import org.jspecify.annotations.NullMarked;
