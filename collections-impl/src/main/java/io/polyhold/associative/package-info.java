/** Owning sets, maps, multisets and multimaps. */
@NullMarked
package io.polyhold.associative;

import org.jspecify.annotations.NullMarked;
