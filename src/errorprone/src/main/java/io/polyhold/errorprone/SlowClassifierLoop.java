package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.hasImplicitType;
import static com.google.errorprone.util.ASTHelpers.isSameType;
import static com.google.errorprone.util.ASTHelpers.stripParentheses;
import static io.polyhold.errorprone.Containers.elementType;
import static io.polyhold.errorprone.Containers.isA;
import static io.polyhold.errorprone.Containers.uses;
import static io.polyhold.errorprone.Trees.isMentioned;
import static io.polyhold.errorprone.Trees.source;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.EnhancedForLoopTreeMatcher;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import org.jspecify.annotations.Nullable;

/** Finds a {@code for} loop over a classifier that one of its own, fast loops could replace. */
@BugPattern(
    summary = "A for loop over a whole classifier is not compiled per class, as its own loops are",
    severity = WARNING,
    linkType = NONE)
public final class SlowClassifierLoop extends BugChecker implements EnhancedForLoopTreeMatcher {
  private static final long serialVersionUID = 1;

  /** Creates the check. */
  public SlowClassifierLoop() {}

  @Override
  public Description matchEnhancedForLoop(EnhancedForLoopTree loop, VisitorState state) {
    ExpressionTree elements = loop.getExpression();
    // A lambda's parameter has the elements' own type. Another type may choose other overloads.
    if (!isA(elements, "ClassifiedView", state)
        || isA(elements, "Segment", state)
        || !isSameType(getType(loop.getVariable()), elementType(elements, state), state)
        || elements instanceof ConditionalExpressionTree
        || elements instanceof TypeCastTree) {
      return NO_MATCH;
    }
    boolean isList = isOfAList(elements, state);
    String replacement = byType(loop, /* prefersLambda= */ !isList, state);
    if (replacement != null) {
      return buildDescription(loop)
          .setMessage(
              "This loop visits every element, but the container can skip the other classes")
          .addFix(SuggestedFix.replace(loop, replacement))
          .build();
    }
    replacement = isList ? null : new LoopRewriter(loop, state).replacement();
    return replacement == null
        ? NO_MATCH
        : describeMatch(loop, SuggestedFix.replace(loop, replacement));
  }

  /** A list's {@code for} loop is no slower than before, and its queries call in another order. */
  private static boolean isOfAList(ExpressionTree elements, VisitorState state) {
    ExpressionTree receiver =
        elements instanceof MethodInvocationTree ? ASTHelpers.getReceiver(elements) : null;
    return isA(elements, "ClassifiedList", state)
        || (receiver != null && isOfAList(receiver, state));
  }

  /**
   * Rewrites a loop whose whole body is guarded by {@code instanceof} as a loop over {@code allOf},
   * or returns null.
   */
  private static @Nullable String byType(
      EnhancedForLoopTree loop, boolean prefersLambda, VisitorState state) {
    Symbol element = getSymbol(loop.getVariable());
    if (!(LoopRewriter.unwrap(loop.getStatement()) instanceof IfTree guard)
        || guard.getElseStatement() != null
        || !(stripParentheses(guard.getCondition()) instanceof InstanceOfTree test)
        || !element.equals(getSymbol(test.getExpression()))) {
      return null;
    }
    Type tested = getType(test.getType());
    StatementTree body = guard.getThenStatement();
    TreePath bodyPath = new TreePath(state.getPath(), body);
    BindingPatternTree binding =
        test.getPattern() instanceof BindingPatternTree named ? named : null;
    boolean keepsElement =
        test.getPattern() == null
            && tested != null
            && state.getTypes().isSubtype(tested, element.type);
    if (tested == null
        || !tested.tsym.getTypeParameters().isEmpty()
        || !isSameType(tested, state.getTypes().erasure(tested), state)
        || (binding == null ? !keepsElement : isMentioned(element, bodyPath))
        // A body that knows the container may change the classes that are still to come.
        || uses(loop.getExpression(), bodyPath, state).findAny().isPresent()
        || hasComment(loop, body, state)) {
      return null;
    }
    String elements = source(loop.getExpression(), state);
    String type = source(test.getType(), state);
    String code = source(body, state);
    if (binding != null && prefersLambda && new LoopRewriter(loop, state).fitsLambda(body)) {
      return "%s.forEach(%s.class, %s -> %s);"
          .formatted(
              elements,
              type,
              binding.getVariable().getName(),
              body instanceof BlockTree ? code : "{ " + code + " }");
    }
    VariableTree variable = binding == null ? loop.getVariable() : binding.getVariable();
    if (binding == null && hasImplicitType(variable, state)) {
      return null; // Its type would become narrower, which may choose other overloads.
    }
    return "for (%s : %s.allOf(%s.class)) %s"
        .formatted(source(variable, state), elements, type, code);
  }

  /** Returns whether a loop may have a comment outside a part of it. */
  private static boolean hasComment(Tree loop, Tree kept, VisitorState state) {
    return source(loop, state).replace(source(kept, state), "").contains("/");
  }
}
