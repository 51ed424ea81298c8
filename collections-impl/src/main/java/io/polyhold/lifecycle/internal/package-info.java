/** How elements are copied and disposed. Not API. */
@NullMarked
package io.polyhold.lifecycle.internal;

import org.jspecify.annotations.NullMarked;
