/** Finds leaked and doubly owned elements, in tests and while debugging. */
@NullMarked
package io.polyhold.audit;

import org.jspecify.annotations.NullMarked;
