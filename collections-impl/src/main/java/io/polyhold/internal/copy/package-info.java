/**
 * Walks the objects that are being copied, and applies the copy rules of the subpackages to them.
 * This package sees a container only as a {@code Clonable} and a {@code ContainerCopy}.
 *
 * <h2>Terms</h2>
 *
 * <ul>
 *   <li>A <i>root</i> is an object at which a walk through the originals starts.
 *   <li>A <i>part</i> is an object that another object, its <i>holder</i>, refers to: the value of
 *       a field, a slot of an array, or a member of a collection.
 *   <li>An <i>owner</i> is a Polyhold container or handle, which disposes its <i>elements</i>. The
 *       owner of a <i>view</i>, such as a key set or a read lock, is the map or lock that the view
 *       belongs to.
 *   <li>An object is <i>shared</i> if the copy refers to the original itself, and <i>duplicated</i>
 *       if the copy has a new instance in its place.
 *   <li>The <i>counterpart</i> of an object is its copy, or the object itself if it has no copy.
 *   <li>A hashed or sorted collection <i>places</i> a member by the member's hash code or order. If
 *       that changes later, the collection no longer finds the member.
 *   <li>A <i>refusal</i> is the exception that says why an object cannot be copied safely.
 * </ul>
 *
 * <h2>Design</h2>
 *
 * <p>One outermost copy is a {@code CopySession}. The session has a log of what has been copied, a
 * list of deferred work on collections ({@code Placements}), and three walkers. {@code PartCopier}
 * applies the standard rules: it recurses through one element, and then forgets that element's
 * parts. The deep rules keep one {@code CopyTable} of every object for the whole session. A {@code
 * Descent} applies them by recursion, and hands what it cannot finish to the {@code GraphCopier},
 * which has a stack of its own. All three find a class's rule in its {@code Plan}.
 *
 * <p>The rule for an object with parts is a {@code Structure}. The walker asks the structure to
 * <i>begin</i> a copy, copies each part, and then asks the structure to <i>finish</i>. Most copies
 * can be begun before any part is copied, so a part that leads back to its holder simply gets the
 * unfinished copy. A record cannot be begun, since its constructor needs all the parts. An object
 * that refers back to a record must therefore wait until the record's copy has been built.
 *
 * <h2>The states of an entry in the table</h2>
 *
 * <ul>
 *   <li>{@code NEW}: the object has just been met.
 *   <li>{@code UNBUILT}: the copy cannot exist until the parts have been copied, or until a user's
 *       copier returns.
 *   <li>{@code AWAITED}: like {@code UNBUILT}, and some holder is waiting for the copy; see {@code
 *       Waiters}.
 *   <li>{@code RESERVED}: the copy has been allocated early, so that it lies beside its neighbours
 *       in a classifier, and nothing is filling it yet.
 *   <li>{@code OPEN}: the copy exists and may be referred to, but it does not have the copies of
 *       all its parts yet.
 *   <li>{@code DONE}: the copy has all its parts.
 *   <li>{@code SETTLED}: so has everything that the copy reaches.
 * </ul>
 *
 * <p>An entry only moves down this list. Whenever a holder takes a copy that is not yet done, the
 * session becomes <i>unsettled</i>: from then on, a set may hash a member whose fields will still
 * change.
 *
 * <h2>Starting again</h2>
 *
 * <p>The result must not depend on the order of fields. Yet a walk may meet a constant before the
 * class that declares it, a view before its map, or a lambda before the object that it captures.
 * The walk then guesses, and records the guess in {@code Guesses}. If a guess proves wrong, the
 * outermost {@code CopyScope} disposes the copies made so far, and walks again with the right
 * answers, which are kept in {@code Hindsight}.
 *
 * <h2>The finishing phases</h2>
 *
 * <p>{@code CopySession.finish} runs these phases in order, once the outermost copy has been
 * walked.
 *
 * <ol>
 *   <li>Check that no shared lambda reaches an object that was duplicated.
 *   <li>Check that no holder is still waiting, that no view was copied separately from its owner,
 *       and that something will dispose each copied resource. The checks come first so that the
 *       user's code never sees a wrong copy.
 *   <li>Fill the collections that could not hash or compare their members during the walk.
 *   <li>Point the borrowing containers at the copies of their elements.
 *   <li>Call each {@code Relinkable}, which may read any collection.
 *   <li>If the session is unsettled, recompute the hash codes that objects cache in fields, and
 *       then refill each collection that no longer finds all its members.
 *   <li>Repair other libraries' collections, whose hash tables were copied field by field. A repair
 *       may change a collection's own hash code, so this phase alternates with the refilling of
 *       phase 6 until every collection finds its members.
 * </ol>
 *
 * <h2>A worked cycle</h2>
 *
 * <pre>{@code
 * record Team(Set<Player> players) {}
 * class Player { Team team; }     // team.players = {ann}, and ann.team = team
 * }</pre>
 *
 * <ol>
 *   <li>The team is a record, so it is {@code UNBUILT}. The walker goes on to the team's set.
 *   <li>The set's copy is begun empty, and is {@code OPEN}. Ann's copy is begun as a shallow copy,
 *       and is {@code OPEN}.
 *   <li>Ann's only part is the team, which has no copy yet. The team becomes {@code AWAITED}, Ann
 *       waits for it, and the session is unsettled.
 *   <li>The new set takes Ann's incomplete copy, and is {@code DONE}. It leaves a task for phase 6.
 *   <li>The team's constructor takes the new set, and the team is {@code DONE}. Ann's copy gets the
 *       new team, and is {@code DONE} too.
 *   <li>In phase 6 the new set looks up Ann's copy. If her hash code has changed, the set is filled
 *       again.
 * </ol>
 */
@NullMarked
package io.polyhold.internal.copy;

import org.jspecify.annotations.NullMarked;
