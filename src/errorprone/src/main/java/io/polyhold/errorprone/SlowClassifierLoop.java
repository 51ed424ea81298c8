package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getThrownExceptions;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.isCheckedExceptionType;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;
import static com.google.errorprone.util.ASTHelpers.isSameType;
import static com.google.errorprone.util.ASTHelpers.stripParentheses;
import static io.polyhold.errorprone.Containers.elementType;
import static io.polyhold.errorprone.Containers.isA;
import static io.polyhold.errorprone.Trees.assignedValue;
import static io.polyhold.errorprone.Trees.definitions;
import static io.polyhold.errorprone.Trees.expressionOf;
import static io.polyhold.errorprone.Trees.following;
import static io.polyhold.errorprone.Trees.isLocal;
import static io.polyhold.errorprone.Trees.source;
import static io.polyhold.errorprone.Trees.within;
import static java.util.stream.Collectors.toSet;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.EnhancedForLoopTreeMatcher;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Finds a {@code for} loop over a classifier that one of its own, fast loops could replace. */
@BugPattern(
    summary = "A for loop over a whole classifier is not compiled per class, as its own loops are",
    severity = WARNING,
    linkType = NONE)
public final class SlowClassifierLoop extends BugChecker implements EnhancedForLoopTreeMatcher {
  private static final long serialVersionUID = 1;

  private static final Set<Tree.Kind> JUMPS =
      Set.of(Tree.Kind.BREAK, Tree.Kind.CONTINUE, Tree.Kind.RETURN, Tree.Kind.YIELD);

  /** Creates the check. */
  public SlowClassifierLoop() {}

  @Override
  public Description matchEnhancedForLoop(EnhancedForLoopTree loop, VisitorState state) {
    ExpressionTree elements = loop.getExpression();
    if (!isA(elements, "ClassifiedView", state)
        || isA(elements, "Segment", state)
        || isOfAList(elements, state)) {
      return NO_MATCH;
    }
    // A lambda's parameter has the elements' own type. Another type may choose other overloads.
    if (!isSameType(getType(loop.getVariable()), elementType(elements, state), state)
        || elements instanceof ConditionalExpressionTree
        || elements instanceof TypeCastTree) {
      return NO_MATCH;
    }
    String replacement = replacement(loop, state);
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

  private static @Nullable String replacement(EnhancedForLoopTree loop, VisitorState state) {
    Tree body = unwrap(loop.getStatement());
    if (fitsLambda(body, state)) {
      // Braces stay if they may hold a comment.
      boolean keepsBlock =
          !(body instanceof ExpressionTree) || source(loop.getStatement(), state).contains("/");
      if (!keepsBlock) {
        return call(loop, "forEach", source(body, state), state) + ";";
      }
      String block = source(loop.getStatement(), state);
      return call(loop, "forEach", block.startsWith("{") ? block : "{ " + block + " }", state)
          + ";";
    }
    if (body instanceof CompoundAssignmentTree sum && sum.getKind() == Tree.Kind.PLUS_ASSIGNMENT) {
      return sum(loop, sum, state);
    }
    return body instanceof IfTree test && test.getElseStatement() == null
        ? search(loop, test, state)
        : null;
  }

  private static @Nullable String sum(
      EnhancedForLoopTree loop, CompoundAssignmentTree sum, VisitorState state) {
    ExpressionTree term = sum.getExpression();
    Symbol total = getSymbol(sum.getVariable());
    if (!(sum.getVariable() instanceof IdentifierTree) || !fitsLambda(term, state)) {
      return null;
    }
    TypeKind kind = total.type.getKind();
    boolean isLong =
        kind == TypeKind.LONG && state.getTypes().isAssignable(getType(term), total.type);
    // Rounding depends on the order of the additions, which is the same only from zero.
    boolean isDouble = kind == TypeKind.DOUBLE && startsAtZero(total, loop, state);
    if (!isLong && !isDouble) {
      return null;
    }
    String method = isLong ? "sumOfLong" : "sumOfDouble";
    return total.name + " += " + call(loop, method, source(term, state), state) + ";";
  }

  private static boolean startsAtZero(Symbol total, Tree loop, VisitorState state) {
    return definitions(total, state)
        .anyMatch(
            path ->
                assignedValue(path.getLeaf()) instanceof LiteralTree literal
                    && literal.getValue() instanceof Number start
                    && start.doubleValue() == 0
                    && following(path).stream().limit(1).anyMatch(next -> next.getLeaf() == loop));
  }

  private static @Nullable String search(
      EnhancedForLoopTree loop, IfTree test, VisitorState state) {
    ExpressionTree condition = stripParentheses(test.getCondition());
    if (!fitsLambda(condition, state)) {
      return null;
    }
    String predicate = source(condition, state);
    Tree action = unwrap(test.getThenStatement());
    if (action instanceof UnaryTree step
        && (step.getKind() == Tree.Kind.POSTFIX_INCREMENT
            || step.getKind() == Tree.Kind.PREFIX_INCREMENT)
        && step.getExpression() instanceof IdentifierTree counter
        && getSymbol(counter).type.isPrimitive()) {
      return counter.getName() + " += " + call(loop, "count", predicate, state) + ";";
    }
    // Outside a block, the new if could take an else that belongs to an outer one.
    return action instanceof ReturnTree exit
            && exit.getExpression() instanceof LiteralTree
            && state.getPath().getParentPath().getLeaf() instanceof BlockTree
        ? "if (%s) { %s }".formatted(call(loop, "anyMatch", predicate, state), source(exit, state))
        : null;
  }

  private static String call(
      EnhancedForLoopTree loop, String method, String body, VisitorState state) {
    return "%s.%s(%s -> %s)"
        .formatted(source(loop.getExpression(), state), method, loop.getVariable().getName(), body);
  }

  /** Looks through the braces around a single statement, and the semicolon after an expression. */
  private static Tree unwrap(Tree statement) {
    return statement instanceof BlockTree block && block.getStatements().size() == 1
        ? unwrap(block.getStatements().get(0))
        : expressionOf(statement);
  }

  /** Returns whether code in the current loop would compile, and mean the same, in a lambda. */
  private static boolean fitsLambda(Tree code, VisitorState state) {
    Set<Symbol> declared =
        within(state.getPath())
            .map(TreePath::getLeaf)
            .filter(VariableTree.class::isInstance)
            .map(ASTHelpers::getSymbol)
            .collect(toSet());
    Predicate<Tree> capturesMutable =
        tree ->
            tree instanceof IdentifierTree
                && isLocal(getSymbol(tree))
                && !isConsideredFinal(getSymbol(tree))
                && !declared.contains(getSymbol(tree));
    return within(new TreePath(state.getPath(), code))
            .map(TreePath::getLeaf)
            .noneMatch(capturesMutable.or(tree -> JUMPS.contains(tree.getKind())))
        && getThrownExceptions(code, state).stream()
            .noneMatch(thrown -> isCheckedExceptionType(thrown, state));
  }
}
