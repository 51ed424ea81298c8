package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getStartPosition;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static io.polyhold.errorprone.Containers.INSERTIONS;
import static io.polyhold.errorprone.Containers.LOANS;
import static io.polyhold.errorprone.Containers.identity;
import static io.polyhold.errorprone.Containers.isA;
import static io.polyhold.errorprone.Containers.isSame;
import static io.polyhold.errorprone.Containers.lenderOfAll;
import static io.polyhold.errorprone.Containers.lenderOfOne;
import static io.polyhold.errorprone.Containers.names;
import static io.polyhold.errorprone.Containers.owns;
import static io.polyhold.errorprone.Containers.uses;
import static io.polyhold.errorprone.Trees.assignedValue;
import static io.polyhold.errorprone.Trees.callOn;
import static io.polyhold.errorprone.Trees.declaresEquals;
import static io.polyhold.errorprone.Trees.definedBy;
import static io.polyhold.errorprone.Trees.expressionOf;
import static io.polyhold.errorprone.Trees.fixedLocal;
import static io.polyhold.errorprone.Trees.following;
import static io.polyhold.errorprone.Trees.is;
import static io.polyhold.errorprone.Trees.isLocal;
import static io.polyhold.errorprone.Trees.isMentioned;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.mentions;
import static io.polyhold.errorprone.Trees.methodName;
import static io.polyhold.errorprone.Trees.source;
import static io.polyhold.errorprone.Trees.within;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.AssignmentTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.MethodInvocationTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.ReturnTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.VariableTreeMatcher;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Finds an element that is put to work after its container has disposed it. */
@BugPattern(
    summary = "The container has disposed this element",
    severity = WARNING,
    linkType = NONE)
public final class UseAfterDisposal extends BugChecker
    implements MethodInvocationTreeMatcher,
        VariableTreeMatcher,
        AssignmentTreeMatcher,
        ReturnTreeMatcher {
  private static final long serialVersionUID = 1;

  private static final Set<String> REMOVALS =
      names("remove removeFirstOccurrence removeLastOccurrence");
  private static final Set<String> DISPOSALS_OF_ALL =
      names("clear close closeOrThrow closeReporting compact");

  /** Creates the check. */
  public UseAfterDisposal() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree call, VisitorState state) {
    if (!REMOVALS.contains(methodName(call)) || !getSymbol(call).getReturnType().isPrimitive()) {
      return NO_MATCH;
    }
    ExpressionTree container = getReceiver(call);
    if (container == null || !owns(container, state)) {
      return NO_MATCH;
    }
    ExpressionTree element = call.getArguments().get(call.getArguments().size() - 1);
    if (fixedLocal(element, state) == null) {
      return NO_MATCH;
    }
    TreePath use = firstUse(getSymbol(element), afterSuccess(state.getPath()), state);
    if (use == null) {
      return NO_MATCH;
    }
    ExpressionTree lender = lenderOfOne(element, state);
    boolean lent =
        lender != null && Objects.equals(identity(lender, state), identity(container, state));
    if (!lent && mayBeProbe(use, state)) {
      return NO_MATCH;
    }
    Description.Builder finding = finding(use, methodName(call) + "(Object)", state);
    if (lent && isA(container, "OwningListView", state) && isAddedBackAtOnce(use, state)) {
      MethodInvocationTree insertion = (MethodInvocationTree) use.getParentPath().getLeaf();
      String move =
          "%1$s(%2$s.remove(%2$s.indexOf(%3$s)))"
              .formatted(
                  source(insertion.getMethodSelect(), state),
                  source(container, state),
                  source(element, state));
      finding.addFix(
          SuggestedFix.builder()
              .replace(call, move)
              .delete(use.getParentPath().getParentPath().getLeaf())
              .build());
    }
    return finding.build();
  }

  /** Returns the statements that run after a removal, and not only if it has failed. */
  private static List<TreePath> afterSuccess(TreePath removal) {
    TreePath parent = removal.getParentPath();
    if (parent.getLeaf() instanceof ExpressionStatementTree) {
      return following(parent);
    }
    return parent.getLeaf() instanceof ParenthesizedTree
            && parent.getParentPath().getLeaf() instanceof IfTree test
        ? List.of(new TreePath(parent.getParentPath(), test.getThenStatement()))
        : List.of();
  }

  /**
   * It is the stored element that is disposed, and the argument may be another that equals it. An
   * interface does not tell, but removing and inserting one variable is nearly always a move.
   */
  private static boolean mayBeProbe(TreePath use, VisitorState state) {
    Type type = requireNonNull(getType(use.getLeaf()));
    return declaresEquals(type, state) || (type.isInterface() && !isInserted(use, state));
  }

  private static boolean isAddedBackAtOnce(TreePath use, VisitorState state) {
    List<TreePath> next = following(state.getPath().getParentPath());
    return !next.isEmpty()
        && use.getParentPath().getLeaf() instanceof MethodInvocationTree insertion
        && expressionOf(next.get(0).getLeaf()) == insertion
        && insertion.getArguments().size() == 1;
  }

  @Override
  public Description matchVariable(VariableTree variable, VisitorState state) {
    return checkLoan(variable, state.getPath(), state);
  }

  @Override
  public Description matchAssignment(AssignmentTree assignment, VisitorState state) {
    TreePath parent = state.getPath().getParentPath();
    return parent.getLeaf() instanceof ExpressionStatementTree
        ? checkLoan(assignment, parent, state)
        : NO_MATCH;
  }

  /** Follows a variable that borrows, from its statement to where the lender disposes all. */
  private Description checkLoan(Tree definition, TreePath statement, VisitorState state) {
    Symbol variable = definedBy(definition);
    ExpressionTree lender = isLocal(variable) ? lender(assignedValue(definition), state) : null;
    if (lender == null) {
      return NO_MATCH;
    }
    boolean snapshot = lenderOfOne(requireNonNull(assignedValue(definition)), state) == null;
    Symbol container = identity(lender, state);
    for (TreePath next : following(statement)) {
      if (snapshot && mentions(variable, next).anyMatch(UseAfterDisposal::changesSnapshot)) {
        return NO_MATCH;
      }
      if (expressionOf(next.getLeaf()) instanceof MethodInvocationTree call
          && (DISPOSALS_OF_ALL.contains(methodName(call))
              || disposesLoan(call, definition, next, state))
          && getReceiver(call) instanceof IdentifierTree receiver
          && getSymbol(receiver).equals(container)) {
        return report(variable, following(next), methodName(call) + "()", state);
      }
      if (assigns(next, variable) || !uses(lender, next, state).allMatch(Containers::onlyReads)) {
        return NO_MATCH;
      }
    }
    TreePath outer = statement.getParentPath().getParentPath();
    return outer.getLeaf() instanceof TryTree attempt
            && closes(attempt, container)
            && attempt.getFinallyBlock() == null
        ? report(variable, following(outer), "The end of the try block", state)
        : NO_MATCH;
  }

  /** A snapshot that takes other elements no longer holds loans alone. */
  private static boolean changesSnapshot(TreePath snapshot) {
    MethodInvocationTree call = callOn(snapshot);
    return call != null && INSERTIONS.contains(methodName(call));
  }

  /**
   * Returns whether a call erases or overwrites the very key or index that a variable was read at.
   */
  private static boolean disposesLoan(
      MethodInvocationTree call, Tree definition, TreePath statement, VisitorState state) {
    return names("erase overwrite").contains(methodName(call))
        && assignedValue(definition) instanceof MethodInvocationTree loan
        && names("get at").contains(methodName(loan))
        && getReceiver(loan) instanceof IdentifierTree
        && Objects.equals(getSymbol(getReceiver(loan)), getSymbol(getReceiver(call)))
        && isSame(loan.getArguments().get(0), call.getArguments().get(0), state)
        && !isMentioned(definedBy(definition), statement);
  }

  @Override
  public Description matchReturn(ReturnTree exit, VisitorState state) {
    ExpressionTree lender = lender(exit.getExpression(), state);
    if (lender == null) {
      return NO_MATCH;
    }
    for (Tree outer : state.getPath()) {
      if (outer instanceof LambdaExpressionTree || outer instanceof MethodTree) {
        break;
      }
      if (outer instanceof TryTree attempt
          && closes(attempt, identity(lender, state))
          && uses(lender, member(state), state)
              .filter(use -> isBetween(use.getLeaf(), lender, exit) || runsAfter(use, exit, state))
              .allMatch(Containers::onlyReads)) {
        return buildDescription(exit)
            .setMessage("The end of the try block disposes what this returns: release or copy it")
            .build();
      }
    }
    return NO_MATCH;
  }

  private static boolean isBetween(Tree use, Tree loan, ReturnTree exit) {
    return getStartPosition(loan) < getStartPosition(use)
        && getStartPosition(use) < getStartPosition(exit);
  }

  /** Returns whether a use is in a {@code finally} block that a return must pass through. */
  private static boolean runsAfter(TreePath use, ReturnTree exit, VisitorState state) {
    for (TreePath path = use; path.getParentPath() != null; path = path.getParentPath()) {
      if (path.getParentPath().getLeaf() instanceof TryTree attempt
          && attempt.getFinallyBlock() == path.getLeaf()
          && getStartPosition(attempt) < getStartPosition(exit)
          && state.getEndPosition(exit) < state.getEndPosition(attempt)) {
        return true;
      }
    }
    return false;
  }

  /** Containers and their views are left out: they read as empty once they are closed. */
  private static @Nullable ExpressionTree lender(
      @Nullable ExpressionTree value, VisitorState state) {
    if (value == null) {
      return null;
    }
    ExpressionTree lender = lenderOfOne(value, state);
    return lender == null
            && (names("toList toArray select reject copyOf matching least greatest")
                    .contains(methodName(value))
                || (value instanceof NewClassTree && !isA(value, "Owner", state)))
        ? lenderOfAll(value, state)
        : lender;
  }

  private static boolean closes(TryTree attempt, @Nullable Symbol container) {
    return attempt.getResources().stream().anyMatch(tree -> getSymbol(tree).equals(container));
  }

  private static boolean assigns(TreePath root, @Nullable Symbol variable) {
    return within(root)
        .map(path -> definedBy(path.getLeaf()))
        .anyMatch(defined -> defined != null && defined.equals(variable));
  }

  private Description report(
      @Nullable Symbol variable, List<TreePath> statements, String cause, VisitorState state) {
    TreePath use = firstUse(variable, statements, state);
    return use == null ? NO_MATCH : finding(use, cause, state).build();
  }

  private Description.Builder finding(TreePath use, String cause, VisitorState state) {
    return buildDescription(use.getLeaf())
        .setMessage(
            "%s has disposed what %s refers to: release it from the container to keep it"
                .formatted(cause, source(use.getLeaf(), state)));
  }

  private static @Nullable TreePath firstUse(
      @Nullable Symbol variable, List<TreePath> statements, VisitorState state) {
    return statements.stream()
        .takeWhile(statement -> !assigns(statement, variable))
        .flatMap(statement -> mentions(variable, statement))
        .filter(mention -> needsLiveElement(mention, state))
        .findFirst()
        .orElse(null);
  }

  /** Logging a closed element, or asking for its name or state, is harmless. */
  private static boolean needsLiveElement(TreePath value, VisitorState state) {
    TreePath parent = value.getParentPath();
    Tree user = parent.getLeaf();
    if (user instanceof ReturnTree || isInserted(value, state)) {
      return true;
    }
    if (user instanceof ArrayAccessTree) {
      return needsLiveElement(parent, state);
    }
    if (user instanceof EnhancedForLoopTree loop) {
      return mentions(getSymbol(loop.getVariable()), parent)
          .anyMatch(element -> needsLiveElement(element, state));
    }
    MethodInvocationTree call = callOn(value);
    if (call == null) {
      return false;
    }
    if (is(getType(value.getLeaf()), "java.lang.AutoCloseable", state)) {
      return doesWork(getSymbol(call));
    }
    return methodName(call).equals("forEach")
        ? call.getArguments().get(0) instanceof MemberReferenceTree action
            && getSymbol(action).getParameters().isEmpty()
            && doesWork(getSymbol(action))
        : LOANS.contains(methodName(call)) && needsLiveElement(parent.getParentPath(), state);
  }

  private static boolean doesWork(MethodSymbol method) {
    return !method.getSimpleName().contentEquals("close")
        && !method.getSimpleName().toString().startsWith("is")
        && (method.getReturnType().getKind() == TypeKind.VOID
            || !method.getThrownTypes().isEmpty());
  }

  private static boolean isInserted(TreePath value, VisitorState state) {
    if (!(value.getParentPath().getLeaf() instanceof MethodInvocationTree call)
        || !INSERTIONS.contains(methodName(call))) {
      return false;
    }
    ExpressionTree target = getReceiver(call);
    return target != null
        && call.getArguments().indexOf(value.getLeaf()) == call.getArguments().size() - 1
        && owns(target, state);
  }
}
