package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.constValue;
import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getStartPosition;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.stripParentheses;
import static io.polyhold.errorprone.Containers.API;
import static io.polyhold.errorprone.Containers.INSERTIONS;
import static io.polyhold.errorprone.Containers.QUERIES;
import static io.polyhold.errorprone.Containers.elementType;
import static io.polyhold.errorprone.Containers.identity;
import static io.polyhold.errorprone.Containers.isA;
import static io.polyhold.errorprone.Containers.isSame;
import static io.polyhold.errorprone.Containers.names;
import static io.polyhold.errorprone.Containers.owns;
import static io.polyhold.errorprone.Containers.uses;
import static io.polyhold.errorprone.Trees.assignedValue;
import static io.polyhold.errorprone.Trees.callOn;
import static io.polyhold.errorprone.Trees.declaresEquals;
import static io.polyhold.errorprone.Trees.definedBy;
import static io.polyhold.errorprone.Trees.definitions;
import static io.polyhold.errorprone.Trees.fixedLocal;
import static io.polyhold.errorprone.Trees.following;
import static io.polyhold.errorprone.Trees.is;
import static io.polyhold.errorprone.Trees.isExpectedToThrow;
import static io.polyhold.errorprone.Trees.isLocal;
import static io.polyhold.errorprone.Trees.isMentioned;
import static io.polyhold.errorprone.Trees.isMentionedLater;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.methodName;
import static io.polyhold.errorprone.Trees.within;
import static java.util.stream.Collectors.toSet;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.MemberReferenceTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.MethodInvocationTreeMatcher;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Finds an element that a container hands to the caller, who ignores it. */
@BugPattern(
    summary = "This hands an element to you, and nothing closes it",
    severity = WARNING,
    linkType = NONE)
public final class DroppedElement extends BugChecker
    implements MethodInvocationTreeMatcher, MemberReferenceTreeMatcher {
  private static final long serialVersionUID = 1;

  private static final Set<String> REMOVALS =
      names(
          "removeFirst removeLast pop poll pollFirst pollLast pollFirstEntry pollLastEntry disown");
  private static final Set<String> RELEASES =
      names("release releaseFirst releaseLast releaseInstance releaseIf releaseAll");

  /** Creates the check. */
  public DroppedElement() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree call, VisitorState state) {
    List<? extends ExpressionTree> arguments = call.getArguments();
    String name = methodName(call);
    if (names("fill copy replaceAll").contains(name)
        && is(getSymbol(call).owner.type, "java.util.Collections", state)) {
      return owns(arguments.get(0), state) && mayDisplace(arguments.get(0), state)
          ? report(call, "Collections." + name + " drops what it replaces: overwrite in a loop")
          : NO_MATCH;
    }
    ExpressionTree container = getReceiver(call);
    if (container == null) {
      return NO_MATCH;
    }
    if (names("compute computeIfPresent merge replaceAll replaceValues").contains(name)) {
      return owns(container, state) ? checkFunction(call, container, state) : NO_MATCH;
    }
    Tree parent = state.getPath().getParentPath().getLeaf();
    boolean ignored =
        parent instanceof ExpressionStatementTree
            || (parent instanceof LambdaExpressionTree && returnsVoid(parent, state));
    return ignored ? checkIgnored(call, container, arguments, state) : NO_MATCH;
  }

  @Override
  public Description matchMemberReference(MemberReferenceTree reference, VisitorState state) {
    ExpressionTree container = reference.getQualifierExpression();
    return getSymbol(container) instanceof VarSymbol && returnsVoid(reference, state)
        ? checkIgnored(reference, container, List.of(), state)
        : NO_MATCH;
  }

  private static boolean returnsVoid(Tree function, VisitorState state) {
    Type descriptor = state.getTypes().findDescriptorType(getType(function));
    return descriptor.getReturnType().getKind() == TypeKind.VOID;
  }

  private Description checkIgnored(
      ExpressionTree call,
      ExpressionTree container,
      List<? extends ExpressionTree> arguments,
      VisitorState state) {
    if (!(getSymbol(call) instanceof MethodSymbol method)
        || !owns(container, state)
        || isExpectedToThrow(state)) {
      return NO_MATCH;
    }
    String name = methodName(call);
    boolean returnsElement = !method.getReturnType().isPrimitiveOrVoid();
    if (name.equals("put") && returnsElement) {
      return mayCollide(container, arguments, state) ? rename(call, "overwrite", state) : NO_MATCH;
    }
    if (name.equals("putIfAbsent") || (name.equals("add") && refusesEquals(container, state))) {
      return checkRefusal(call, container, arguments, state);
    }
    if (!returnsElement || !mayDisplace(container, state)) {
      return NO_MATCH;
    }
    if (name.equals("set")) {
      return rename(call, "overwrite", state);
    }
    if (name.equals("remove") && !method.getParameters().isEmpty()) {
      return rename(call, "erase", state);
    }
    if (RELEASES.contains(name) && call instanceof MethodInvocationTree) {
      return report(
          call, "Nothing closes the new owner", SuggestedFix.postfixWith(call, ".close()"));
    }
    return REMOVALS.contains(name) || names("remove replace").contains(name)
        ? report(call, name + " hands what leaves to you: close the result")
        : NO_MATCH;
  }

  private Description checkRefusal(
      ExpressionTree call,
      ExpressionTree container,
      List<? extends ExpressionTree> arguments,
      VisitorState state) {
    boolean keptByCaller =
        !arguments.isEmpty()
            && getSymbol(arguments.get(arguments.size() - 1)) instanceof VarSymbol element
            && (!isLocal(element) || isMentionedLater(element, state));
    if (keptByCaller || !mayCollide(container, arguments, state)) {
      return NO_MATCH;
    }
    String message = "A refused element stays yours, and nothing closes it: adopt disposes it";
    return isA(container, "Owner", state)
        ? report(call, message, renamed(call, "adopt", state))
        : report(call, message);
  }

  private Description checkFunction(
      MethodInvocationTree call, ExpressionTree container, VisitorState state) {
    List<? extends ExpressionTree> arguments = call.getArguments();
    boolean merges = methodName(call).equals("merge");
    boolean mayInsert = merges || methodName(call).equals("compute");
    if (!(arguments.get(arguments.size() - 1) instanceof LambdaExpressionTree function)
        || !(mayInsert ? mayCollide(container, arguments, state) : mayDisplace(container, state))) {
      return NO_MATCH;
    }
    TreePath body = new TreePath(state.getPath(), function);
    if (within(body).anyMatch(path -> path.getLeaf() instanceof ThrowTree)) {
      return NO_MATCH;
    }
    // The last parameter is an element, and so are both of merge's. The caller may have another
    // name for the new value of a merge.
    List<? extends VariableTree> parameters = function.getParameters();
    int first = merges ? 0 : parameters.size() - 1;
    int end = merges && getSymbol(arguments.get(1)) instanceof VarSymbol ? 1 : parameters.size();
    return parameters.subList(first, end).stream()
        .filter(element -> !isMentioned(getSymbol(element), body))
        .findFirst()
        .map(element -> report(call, "The function owns " + element.getName() + ": close it"))
        .orElse(NO_MATCH);
  }

  /** A hash set refuses only the instance that it holds already, unless elements can be equal. */
  private static boolean refusesEquals(ExpressionTree container, VisitorState state) {
    Type element = elementType(container, state);
    return isA(container, "OwningSortedSetView", state)
        || (isA(container, "OwningSetView", state)
            && element != null
            && declaresEquals(element, state));
  }

  /**
   * Returns false if the method may have the departing element in hand already, as in a swap or
   * after a {@code peek}, or if it may be filling the empty slots of a new container.
   */
  private static boolean mayDisplace(ExpressionTree container, VisitorState state) {
    boolean hasEmptySlots =
        is(elementType(container, state), API + "Nullable", state)
            && creation(container, state) != null;
    return !hasEmptySlots
        && earlierUses(container, state)
            .map(Containers::operation)
            .allMatch(name -> INSERTIONS.contains(name) || QUERIES.contains(name));
  }

  /** Returns false if the method may know that the key, which is the first argument, is absent. */
  private static boolean mayCollide(
      ExpressionTree container, List<? extends ExpressionTree> arguments, VisitorState state) {
    List<TreePath> earlier = earlierUses(container, state).toList();
    ExpressionTree key = arguments.isEmpty() ? null : arguments.get(0);
    if (key != null && isKnownPresent(container, key, state)) {
      return mayDisplace(container, state);
    }
    if (!earlier.stream().map(Containers::operation).allMatch(INSERTIONS::contains)) {
      return false;
    }
    ExpressionTree creation = creation(container, state);
    if (creation != null && !startsWithElements(creation, state)) {
      return key != null && earlier.stream().anyMatch(use -> insertsFirst(use, key, state));
    }
    return key == null || !(isGenerated(key) || isTested(key, state));
  }

  /** Returns whether the current statement is the first of {@code if (map.containsKey(key))}. */
  private static boolean isKnownPresent(
      ExpressionTree container, ExpressionTree key, VisitorState state) {
    TreePath branch = state.getPath().getParentPath();
    if (branch.getParentPath().getLeaf() instanceof BlockTree block
        && block.getStatements().get(0) == branch.getLeaf()) {
      branch = branch.getParentPath();
    }
    return branch.getParentPath().getLeaf() instanceof IfTree guard
        && guard.getThenStatement() == branch.getLeaf()
        && stripParentheses(guard.getCondition()) instanceof MethodInvocationTree test
        && methodName(test).equals("containsKey")
        && getSymbol(container) instanceof VarSymbol map
        && getReceiver(test) != null
        && map.equals(getSymbol(getReceiver(test)))
        && isSame(test.getArguments().get(0), key, state);
  }

  private static boolean startsWithElements(Tree creation, VisitorState state) {
    return creation instanceof NewClassTree constructor
        && constructor.getArguments().stream()
            .map(ASTHelpers::getType)
            .anyMatch(
                type ->
                    is(type, "java.util.Map", state) || is(type, "java.util.Collection", state));
  }

  /** Returns whether a use inserts the same constant key, on every way to the current tree. */
  private static boolean insertsFirst(TreePath use, ExpressionTree key, VisitorState state) {
    MethodInvocationTree insertion = callOn(use);
    TreePath statement = use.getParentPath().getParentPath().getParentPath();
    Tree current = state.getPath().getParentPath().getLeaf();
    return insertion != null
        && constValue(key) != null
        && Objects.equals(constValue(key), constValue(insertion.getArguments().get(0)))
        && following(statement).stream().anyMatch(next -> next.getLeaf() == current);
  }

  private static boolean isGenerated(ExpressionTree key) {
    return key instanceof UnaryTree
        || names("incrementAndGet getAndIncrement randomUUID").contains(methodName(key));
  }

  /** Returns whether the method makes up the key, or has a condition on it that may be a guard. */
  private static boolean isTested(ExpressionTree key, VisitorState state) {
    TreePath local = fixedLocal(key, state);
    ExpressionTree value = local == null ? null : assignedValue(local.getLeaf());
    return (value != null && isGenerated(value))
        || within(member(state))
            .anyMatch(
                path ->
                    path.getLeaf() instanceof IfTree test
                        && isMentioned(getSymbol(key), new TreePath(path, test.getCondition())));
  }

  /** Returns what gave a container its value, if this method or constructor may be filling it. */
  private static @Nullable ExpressionTree creation(ExpressionTree container, VisitorState state) {
    Symbol variable = identity(container, state);
    if (variable == null) {
      return null;
    }
    TreePath member = member(state);
    boolean initializes =
        !(member.getLeaf() instanceof MethodTree method) || getSymbol(method).isConstructor();
    return (initializes ? definitions(variable, state) : within(member))
        .map(TreePath::getLeaf)
        .filter(tree -> variable.equals(definedBy(tree)))
        .map(Trees::assignedValue)
        .filter(value -> value instanceof NewClassTree || value instanceof MethodInvocationTree)
        .findFirst()
        .orElse(null);
  }

  /** Returns the container's other uses in this method, up to the end of the current call. */
  private static Stream<TreePath> earlierUses(ExpressionTree container, VisitorState state) {
    int end = state.getEndPosition(state.getPath().getLeaf());
    Set<Tree> own =
        within(new TreePath(state.getPath(), container)).map(TreePath::getLeaf).collect(toSet());
    return uses(container, member(state), state)
        .filter(use -> getStartPosition(use.getLeaf()) < end && !own.contains(use.getLeaf()))
        .filter(use -> !(use.getParentPath().getLeaf() instanceof AssignmentTree));
  }

  private Description rename(ExpressionTree call, String safeForm, VisitorState state) {
    return report(
        call,
        """
        %1$s hands the old element to you, and nothing closes it: %2$s disposes it. If other code \
        holds that element and closes it later, write "var unused =" before %1$s instead"""
            .formatted(methodName(call), safeForm),
        renamed(call, safeForm, state));
  }

  private static SuggestedFix renamed(ExpressionTree call, String name, VisitorState state) {
    int end =
        state.getEndPosition(
            call instanceof MethodInvocationTree invocation ? invocation.getMethodSelect() : call);
    return SuggestedFix.replace(end - methodName(call).length(), end, name);
  }

  private Description report(Tree call, String message, SuggestedFix... fixes) {
    return buildDescription(call).setMessage(message).addAllFixes(List.of(fixes)).build();
  }
}
