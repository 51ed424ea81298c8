/**
 * The rules for JSON that name no framework: which class to create, what to carry or refuse, and
 * who owns an element while it is read. Not for users: it may change in any release.
 */
@NullMarked
package io.polyhold.json;

import org.jspecify.annotations.NullMarked;
