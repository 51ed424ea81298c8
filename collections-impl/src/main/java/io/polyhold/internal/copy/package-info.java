/**
 * Walks what is being copied, and applies the rules of the packages below this one. It sees a
 * container only as a {@code Clonable} and a {@code ContainerCopy}.
 *
 * <h2>Design</h2>
 *
 * <p>One outermost copy is a {@code CopySession}. It owns a log of what has been copied, the {@code
 * Placements} that have been put off, and two walkers. {@code PartCopier} applies the standard
 * rules: it recurses through one element, and then forgets it. {@code GraphCopier} applies the deep
 * rules: it keeps a stack of its own, and one {@code CopyTable} of every object for the whole
 * session. Both ask {@code RuleHandlers} for a class's rule, and keep the answer in a {@code Plan}.
 *
 * <p>A rule with parts is a {@code Structure}. The walker asks it to <i>begin</i> a copy, replaces
 * each of its parts by a copy, and asks it to <i>finish</i>. Most copies can be begun before they
 * have any part, so a cycle simply closes on them. A record cannot be, and whatever meets it too
 * early waits.
 *
 * <h2>The states of an entry in the table</h2>
 *
 * <ul>
 *   <li>{@code NEW}: the object has just been met.
 *   <li>{@code UNBUILT}: its copy cannot exist until it has its parts, or until a user's copier
 *       returns.
 *   <li>{@code AWAITED}: the same, and some holder is among the {@code Waiters} for it.
 *   <li>{@code RESERVED}: its copy has been allocated beside its neighbours in a classifier, and
 *       nobody is filling it yet.
 *   <li>{@code OPEN}: its copy exists and may be referred to, but some parts are still the
 *       original's.
 *   <li>{@code DONE}: its copy has all its parts.
 * </ul>
 *
 * <p>An entry only moves down this list. Whenever a holder takes a copy that is not {@code DONE},
 * the session becomes <i>unsettled</i>: a set may now hash a member that will change.
 *
 * <h2>Starting again</h2>
 *
 * <p>The result must not depend on the order of fields, yet a walk may meet a constant, a view or a
 * lambda before the object that explains it. It notes such {@code Guesses}. If one proves wrong,
 * the outermost {@code CopyScope} disposes what was made, and walks again with {@code Hindsight}.
 *
 * <h2>The finishing phases</h2>
 *
 * <p>{@code CopySession.finish} runs these in order, once the outermost copy has been walked.
 *
 * <ol>
 *   <li>Check that no shared lambda reaches an object that was duplicated.
 *   <li>Check that nothing still waits, that each view is with its owner, and that something will
 *       dispose each resource. The checks come first so that no user's code sees a wrong copy.
 *   <li>Fill the collections that could not take their members before.
 *   <li>Point the borrowing containers at the copies of their elements.
 *   <li>Call each {@code Relinkable}, which may read any collection.
 *   <li>If the session is unsettled, refresh the stored hash codes, and then place again each
 *       member that its collection no longer finds.
 *   <li>Do the same for other libraries' collections, whose tables were copied as they stood. That
 *       may change their hash codes, so it alternates with the phase before until nothing is lost.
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
 *   <li>The team is a record, so it is {@code UNBUILT}. The walker goes on to its set.
 *   <li>The set is begun empty, and is {@code OPEN}. Ann is begun as a shallow copy, and is {@code
 *       OPEN}.
 *   <li>Ann's part is the team, which has no copy. The team becomes {@code AWAITED}, Ann waits for
 *       it, and the session is unsettled.
 *   <li>The set takes Ann's incomplete copy, and is {@code DONE}. It leaves a task for the sixth
 *       phase.
 *   <li>The team's constructor takes the set, and the team is {@code DONE}. Ann gets it, and is
 *       {@code DONE} too.
 *   <li>In the sixth phase the set looks Ann up. If her hash code has changed, the set is filled
 *       again.
 * </ol>
 */
@NullMarked
package io.polyhold.internal.copy;

import org.jspecify.annotations.NullMarked;
