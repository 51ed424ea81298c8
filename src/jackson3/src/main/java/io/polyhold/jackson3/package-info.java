/** The Jackson 3 module for Polyhold's containers. */
@NullMarked
package io.polyhold.jackson3;

import org.jspecify.annotations.NullMarked;
