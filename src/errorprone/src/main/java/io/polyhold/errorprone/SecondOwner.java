package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getStartPosition;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;
import static io.polyhold.errorprone.Containers.CLOSINGS;
import static io.polyhold.errorprone.Containers.INSERTIONS;
import static io.polyhold.errorprone.Containers.identity;
import static io.polyhold.errorprone.Containers.isA;
import static io.polyhold.errorprone.Containers.isSame;
import static io.polyhold.errorprone.Containers.lenderOfAll;
import static io.polyhold.errorprone.Containers.lenderOfOne;
import static io.polyhold.errorprone.Containers.lenderToAction;
import static io.polyhold.errorprone.Containers.names;
import static io.polyhold.errorprone.Containers.onlyReads;
import static io.polyhold.errorprone.Containers.operation;
import static io.polyhold.errorprone.Containers.owns;
import static io.polyhold.errorprone.Containers.uses;
import static io.polyhold.errorprone.Trees.expressionOf;
import static io.polyhold.errorprone.Trees.fixedLocal;
import static io.polyhold.errorprone.Trees.isExpectedToThrow;
import static io.polyhold.errorprone.Trees.isLocal;
import static io.polyhold.errorprone.Trees.isMentionedLater;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.methodName;
import static io.polyhold.errorprone.Trees.source;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.MemberReferenceTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.MethodInvocationTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.NewClassTreeMatcher;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.fixes.SuggestedFixes;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds elements that go from one owner into another without a transfer. */
@BugPattern(
    summary =
        "Another container owns this too, so it would be closed twice: transfer it, copy it, or"
            + " give one container borrowing handlers",
    severity = WARNING,
    linkType = NONE)
public final class SecondOwner extends BugChecker
    implements MethodInvocationTreeMatcher, MemberReferenceTreeMatcher, NewClassTreeMatcher {
  private static final long serialVersionUID = 1;

  private static final Set<String> APPENDS = names("add addLast adopt addAll");

  /** Creates the check. */
  public SecondOwner() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree call, VisitorState state) {
    String name = methodName(call);
    boolean bulk = name.equals("addAll") || name.equals("putAll");
    if (!bulk && !INSERTIONS.contains(name)) {
      return NO_MATCH;
    }
    ExpressionTree target = getReceiver(call);
    if (target == null || !owns(target, state) || isExpectedToThrow(state)) {
      return NO_MATCH;
    }
    List<? extends ExpressionTree> arguments = call.getArguments();
    ExpressionTree inserted = arguments.get(arguments.size() - 1);
    ExpressionTree lender = bulk ? lenderOfAll(inserted, state) : lenderOfOne(inserted, state);
    if (lender == null && !bulk) {
      lender = earlierTaker(inserted, state);
    }
    if (lender == null || !keepsOwning(lender, target, state)) {
      return NO_MATCH;
    }
    if (arguments.size() > 1 || !APPENDS.contains(name)) {
      return describeMatch(call);
    }
    if (bulk) {
      boolean wrapsLender =
          inserted instanceof MethodInvocationTree wrapper
              && wrapper.getArguments().contains(lender);
      return inserted == lender || wrapsLender
          ? suggestTransfer(state.getPath(), lender, target, state)
          : describeMatch(call);
    }
    return isA(target, "OwningCollection", state) && isA(inserted, "Clonable", state)
        ? describeMatch(call, SuggestedFixes.renameMethodInvocation(call, "addCopy", state))
        : describeMatch(call);
  }

  /**
   * Returns the container that an earlier statement of this block has surely given a variable to.
   */
  private static @Nullable ExpressionTree earlierTaker(ExpressionTree element, VisitorState state) {
    TreePath statement = state.getPath().getParentPath();
    if (fixedLocal(element, state) == null
        || !(statement.getParentPath().getLeaf() instanceof BlockTree block)) {
      return null;
    }
    for (Tree earlier : block.getStatements()) {
      if (earlier == statement.getLeaf()) {
        break;
      }
      if (expressionOf(earlier) instanceof MethodInvocationTree call
          && INSERTIONS.contains(methodName(call))
          && !methodName(call).equals("putIfAbsent")
          && getReceiver(call) != null
          && owns(getReceiver(call), state)
          && isSame(element, call.getArguments().get(call.getArguments().size() - 1), state)) {
        return getReceiver(call);
      }
    }
    return null;
  }

  @Override
  public Description matchNewClass(NewClassTree creation, VisitorState state) {
    return creation.getArguments().size() == 1
            && owns(creation, state)
            && !isExpectedToThrow(state)
            && isKept(lenderOfAll(creation.getArguments().get(0), state), state)
        ? describeMatch(creation)
        : NO_MATCH;
  }

  @Override
  public Description matchMemberReference(MemberReferenceTree reference, VisitorState state) {
    ExpressionTree target = reference.getQualifierExpression();
    if (!INSERTIONS.contains(methodName(reference)) || !owns(target, state)) {
      return NO_MATCH;
    }
    ExpressionTree lender = lenderToAction(state.getPath(), state);
    if (lender == null || !keepsOwning(lender, target, state)) {
      return NO_MATCH;
    }
    TreePath loop = state.getPath().getParentPath();
    MethodInvocationTree forEach = (MethodInvocationTree) loop.getLeaf();
    return APPENDS.contains(methodName(reference))
            && getReceiver(forEach) == lender
            && forEach.getArguments().size() == 1
        ? suggestTransfer(loop, lender, target, state)
        : describeMatch(forEach);
  }

  /** Returns false if the two may be one container, or if the lender may give its elements up. */
  private static boolean keepsOwning(
      ExpressionTree lender, ExpressionTree target, VisitorState state) {
    Symbol owner = identity(lender, state);
    Symbol taker = identity(target, state);
    return isFixed(taker) && !Objects.equals(owner, taker) && isKept(lender, state);
  }

  private static boolean isKept(@Nullable ExpressionTree lender, VisitorState state) {
    return lender != null
        && isFixed(identity(lender, state))
        && uses(lender, member(state), state)
            .filter(use -> getStartPosition(use.getLeaf()) >= state.getEndPosition(lender))
            .allMatch(
                use ->
                    onlyReads(use)
                        || operation(use).equals("clear")
                        || CLOSINGS.contains(operation(use)));
  }

  /** A getter, or a local variable that changes, may stand for any container. */
  private static boolean isFixed(@Nullable Symbol symbol) {
    return symbol instanceof VarSymbol && (!isLocal(symbol) || isConsideredFinal(symbol));
  }

  /** A transfer empties its source, so it is offered only if the method is done with that. */
  private Description suggestTransfer(
      TreePath call, ExpressionTree lender, ExpressionTree target, VisitorState state) {
    if (!(call.getParentPath().getLeaf() instanceof ExpressionStatementTree)
        || !isA(lender, "OwningView", state)
        || !isA(target, "OwningCollection", state)
        || isMentionedLater(identity(lender, state), state)) {
      return describeMatch(call.getLeaf());
    }
    String transfer = "%s.transferFrom(%s)".formatted(source(target, state), source(lender, state));
    return describeMatch(call.getLeaf(), SuggestedFix.replace(call.getLeaf(), transfer));
  }
}
