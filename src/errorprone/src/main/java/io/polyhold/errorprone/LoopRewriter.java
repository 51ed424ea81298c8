package io.polyhold.errorprone;

import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getStartPosition;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getThrownExceptions;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.isCheckedExceptionType;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;
import static com.google.errorprone.util.ASTHelpers.stripParentheses;
import static io.polyhold.errorprone.Trees.assignedValue;
import static io.polyhold.errorprone.Trees.definedBy;
import static io.polyhold.errorprone.Trees.definitions;
import static io.polyhold.errorprone.Trees.expressionOf;
import static io.polyhold.errorprone.Trees.following;
import static io.polyhold.errorprone.Trees.isLocal;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.mentions;
import static io.polyhold.errorprone.Trees.methodName;
import static io.polyhold.errorprone.Trees.source;
import static io.polyhold.errorprone.Trees.within;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.errorprone.VisitorState;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Rewrites a {@code for} loop over a classifier as a call of one of its own loops. */
final class LoopRewriter {
  private static final Set<Tree.Kind> JUMPS =
      Set.of(Tree.Kind.BREAK, Tree.Kind.CONTINUE, Tree.Kind.RETURN, Tree.Kind.YIELD);

  private final EnhancedForLoopTree loop;
  private final VisitorState state;

  LoopRewriter(EnhancedForLoopTree loop, VisitorState state) {
    this.loop = loop;
    this.state = state;
  }

  /** Returns the statement that does what the loop does, or null if there is none. */
  @Nullable String replacement() {
    Tree body = unwrap(loop.getStatement());
    String collecting = body instanceof IfTree test ? matching(test) : grouping(body);
    if (collecting != null) {
      return collecting;
    }
    if (fitsLambda(body)) {
      // Braces stay if they may hold a comment.
      boolean keepsBlock =
          !(body instanceof ExpressionTree) || source(loop.getStatement(), state).contains("/");
      if (!keepsBlock) {
        return call("forEach", source(body, state)) + ";";
      }
      String block = source(loop.getStatement(), state);
      return call("forEach", block.startsWith("{") ? block : "{ " + block + " }") + ";";
    }
    if (body instanceof AssignmentTree fold) {
      return reduce(fold);
    }
    if (body instanceof CompoundAssignmentTree sum && sum.getKind() == Tree.Kind.PLUS_ASSIGNMENT) {
      return sum(sum);
    }
    return body instanceof IfTree test && test.getElseStatement() == null ? search(test) : null;
  }

  private @Nullable String sum(CompoundAssignmentTree sum) {
    ExpressionTree term = sum.getExpression();
    Symbol total = getSymbol(sum.getVariable());
    if (!(sum.getVariable() instanceof IdentifierTree) || !fitsLambda(term)) {
      return null;
    }
    TypeKind kind = total.type.getKind();
    boolean isLong =
        kind == TypeKind.LONG && state.getTypes().isAssignable(getType(term), total.type);
    // Rounding depends on the order of the additions, which is the same only from zero.
    boolean isDouble = kind == TypeKind.DOUBLE && startsAtZero(total);
    if (!isLong && !isDouble) {
      return null;
    }
    String method = isLong ? "sumOfLong" : "sumOfDouble";
    return total.name + " += " + call(method, source(term, state)) + ";";
  }

  private boolean startsAtZero(Symbol total) {
    return valueBeforeLoop(total) instanceof LiteralTree literal
        && literal.getValue() instanceof Number start
        && start.doubleValue() == 0;
  }

  /** Returns what the statement just before the loop gives a variable, if anything. */
  private @Nullable ExpressionTree valueBeforeLoop(Symbol variable) {
    return definitions(variable, state)
        .filter(path -> following(path).stream().limit(1).anyMatch(next -> next.getLeaf() == loop))
        .findFirst()
        .map(path -> assignedValue(path.getLeaf()))
        .orElse(null);
  }

  /**
   * Returns the local variable that a call is made on, if it holds a collection of one of some JDK
   * classes, which the statement before the loop has made, and which nothing else in the loop uses.
   */
  private @Nullable Symbol newCollection(MethodInvocationTree call, String classes) {
    Symbol variable = getReceiver(call) instanceof IdentifierTree name ? getSymbol(name) : null;
    return variable != null
            && isLocal(variable)
            && valueBeforeLoop(variable) instanceof NewClassTree made
            && made.getArguments().isEmpty()
            && made.getClassBody() == null
            && getSymbol(made).owner.toString().matches("java\\.util\\.(" + classes + ")")
            && mentions(variable, state.getPath()).count() == 1
        ? variable
        : null;
  }

  /** Rewrites {@code if (test) found.add(element)}. */
  private @Nullable String matching(IfTree test) {
    ExpressionTree condition = stripParentheses(test.getCondition());
    Symbol found =
        test.getElseStatement() == null
                && unwrap(test.getThenStatement()) instanceof MethodInvocationTree add
                && methodName(add).equals("add")
                && add.getArguments().size() == 1
                && getSymbol(loop.getVariable()).equals(getSymbol(add.getArguments().get(0)))
                && fitsLambda(condition)
            ? newCollection(add, "ArrayList|LinkedList|ArrayDeque")
            : null;
    return found == null
        ? null
        : found.name + ".addAll(" + call("matching", source(condition, state)) + ");";
  }

  /** Rewrites {@code sums.merge(key, value, Long::sum)}. */
  private @Nullable String grouping(Tree body) {
    if (!(body instanceof MethodInvocationTree merge)
        || !methodName(merge).equals("merge")
        || merge.getArguments().size() != 3
        || !source(merge.getArguments().get(2), state).equals("Long::sum")) {
      return null;
    }
    Symbol sums = newCollection(merge, "HashMap|LinkedHashMap");
    ExpressionTree key = merge.getArguments().get(0);
    ExpressionTree value = merge.getArguments().get(1);
    // A hash map would accept a null key.
    boolean hasKey =
        isPrimitive(key) || key instanceof NewClassTree || methodName(key).equals("getClass");
    if (sums == null || !hasKey || !isPrimitive(value) || !fitsLambda(key) || !fitsLambda(value)) {
      return null;
    }
    String grouped =
        value instanceof LiteralTree literal && literal.getValue().equals(1L)
            ? call("groupedCount", source(key, state))
            : call(
                "groupedSumOfLong",
                "%s, %s -> %s"
                    .formatted(
                        source(key, state), loop.getVariable().getName(), source(value, state)));
    return sums.name + ".putAll(" + grouped + ");";
  }

  private static boolean isPrimitive(Tree expression) {
    return requireNonNull(getType(expression)).isPrimitive();
  }

  /** Rewrites {@code best = f(best, element)}, where a lambda needs another name for the local. */
  private @Nullable String reduce(AssignmentTree fold) {
    Symbol result = getSymbol(fold.getVariable());
    ExpressionTree step = fold.getExpression();
    if (result == null
        || !isLocal(result)
        || state.getTypes().unboxedTypeOrType(result.type).isPrimitive()
        || !fitsLambda(step, result)) {
      return null;
    }
    String soFar = result.name + "SoFar";
    List<TreePath> uses = mentions(result, new TreePath(state.getPath(), step)).toList();
    if (uses.isEmpty() || source(member(state).getLeaf(), state).contains(soFar)) {
      return null;
    }
    StringBuilder code = new StringBuilder(source(step, state));
    for (int i = uses.size() - 1; i >= 0; i--) {
      code.insert(state.getEndPosition(uses.get(i).getLeaf()) - getStartPosition(step), "SoFar");
    }
    return "%1$s = %2$s.reduce(%1$s, (%3$s, %4$s) -> %5$s);"
        .formatted(
            result.name,
            source(loop.getExpression(), state),
            soFar,
            loop.getVariable().getName(),
            code);
  }

  private @Nullable String search(IfTree test) {
    ExpressionTree condition = stripParentheses(test.getCondition());
    if (!fitsLambda(condition)) {
      return null;
    }
    String predicate = source(condition, state);
    Tree action = unwrap(test.getThenStatement());
    if (action instanceof UnaryTree step
        && (step.getKind() == Tree.Kind.POSTFIX_INCREMENT
            || step.getKind() == Tree.Kind.PREFIX_INCREMENT)
        && step.getExpression() instanceof IdentifierTree counter
        && getSymbol(counter).type.isPrimitive()) {
      return counter.getName() + " += " + call("count", predicate) + ";";
    }
    // Outside a block, the new if could take an else that belongs to an outer one.
    return action instanceof ReturnTree exit
            && exit.getExpression() instanceof LiteralTree
            && state.getPath().getParentPath().getLeaf() instanceof BlockTree
        ? "if (%s) { %s }".formatted(call("anyMatch", predicate), source(exit, state))
        : null;
  }

  private String call(String method, String body) {
    return "%s.%s(%s -> %s)"
        .formatted(source(loop.getExpression(), state), method, loop.getVariable().getName(), body);
  }

  /** Looks through the braces around a single statement, and the semicolon after an expression. */
  static Tree unwrap(Tree statement) {
    return statement instanceof BlockTree block && block.getStatements().size() == 1
        ? unwrap(block.getStatements().get(0))
        : expressionOf(statement);
  }

  /** Returns whether code in the current loop would compile, and mean the same, in a lambda. */
  boolean fitsLambda(Tree code) {
    return fitsLambda(code, null);
  }

  /** Does the same, where one local variable becomes a parameter that the code only reads. */
  private boolean fitsLambda(Tree code, @Nullable Symbol parameter) {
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
                && !declared.contains(getSymbol(tree))
                && !getSymbol(tree).equals(parameter);
    return within(new TreePath(state.getPath(), code))
            .map(TreePath::getLeaf)
            .noneMatch(
                capturesMutable.or(
                    tree ->
                        JUMPS.contains(tree.getKind())
                            || (parameter != null && parameter.equals(definedBy(tree)))))
        && getThrownExceptions(code, state).stream()
            .noneMatch(thrown -> isCheckedExceptionType(thrown, state));
  }
}
