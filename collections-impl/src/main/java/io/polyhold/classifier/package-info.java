/** Containers that group elements by class, to loop over them fast. */
@NullMarked
package io.polyhold.classifier;

import org.jspecify.annotations.NullMarked;
