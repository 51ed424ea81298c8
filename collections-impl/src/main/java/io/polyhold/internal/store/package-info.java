/**
 * Plain collections for containers to keep their elements in. They know nothing of ownership, and
 * may use no other package.
 */
@NullMarked
package io.polyhold.internal.store;

import org.jspecify.annotations.NullMarked;
