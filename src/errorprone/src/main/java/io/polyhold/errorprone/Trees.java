package io.polyhold.errorprone;

import static com.google.errorprone.util.ASTHelpers.getStartPosition;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;
import static com.google.errorprone.util.ASTHelpers.isSubtype;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Questions about Java source that have nothing to do with Polyhold. */
final class Trees {
  private Trees() {}

  /** Returns the paths of a tree and of everything in it, in the order of the source. */
  static Stream<TreePath> within(TreePath root) {
    Stream.Builder<TreePath> paths = Stream.<TreePath>builder().add(root);
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree != null) {
          paths.add(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(root, null);
    return paths.build();
  }

  /** Returns the places in a tree that name a variable or call a method. */
  static Stream<TreePath> mentions(@Nullable Symbol symbol, TreePath root) {
    return within(root)
        .filter(path -> isName(path.getLeaf()) && getSymbol(path.getLeaf()).equals(symbol));
  }

  /** Returns whether a tree names a variable or calls a method. */
  static boolean isMentioned(@Nullable Symbol symbol, TreePath root) {
    return mentions(symbol, root).findAny().isPresent();
  }

  private static boolean isName(Tree tree) {
    return (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
        && getSymbol(tree) != null;
  }

  /** Returns whether the current method names a variable again after the current tree. */
  static boolean isMentionedLater(@Nullable Symbol symbol, VisitorState state) {
    int end = state.getEndPosition(state.getPath().getLeaf());
    return mentions(symbol, member(state)).anyMatch(use -> getStartPosition(use.getLeaf()) >= end);
  }

  /** Returns the method, field or initializer that holds the current tree. */
  static TreePath member(VisitorState state) {
    TreePath path = state.getPath();
    while (!(path.getParentPath().getLeaf() instanceof ClassTree)) {
      path = path.getParentPath();
    }
    return path;
  }

  /**
   * Returns the declaration of a symbol and all assignments to it, as far as this file has them.
   */
  static Stream<TreePath> definitions(Symbol symbol, VisitorState state) {
    return within(new TreePath(state.getPath().getCompilationUnit()))
        .filter(path -> symbol.equals(definedBy(path.getLeaf())));
  }

  /** Returns what a tree declares or assigns, if anything. */
  static @Nullable Symbol definedBy(Tree tree) {
    if (tree instanceof AssignmentTree assignment) {
      return getSymbol(assignment.getVariable());
    }
    return tree instanceof VariableTree || tree instanceof MethodTree ? getSymbol(tree) : null;
  }

  /** Returns the value that a declaration or an assignment gives, if any. */
  static @Nullable ExpressionTree assignedValue(Tree definition) {
    if (definition instanceof AssignmentTree assignment) {
      return assignment.getExpression();
    }
    return definition instanceof VariableTree variable ? variable.getInitializer() : null;
  }

  /** Returns the declaration of the local variable that a tree names, if it never changes. */
  static @Nullable TreePath fixedLocal(Tree tree, VisitorState state) {
    Symbol symbol = getSymbol(tree);
    return tree instanceof IdentifierTree && isLocal(symbol) && isConsideredFinal(symbol)
        ? definitions(symbol, state).findFirst().orElse(null)
        : null;
  }

  /** Returns whether a symbol is a local variable or a parameter. */
  static boolean isLocal(@Nullable Symbol symbol) {
    return symbol instanceof VarSymbol && !symbol.getKind().isField();
  }

  /** Returns the call whose receiver is a tree, if there is one. */
  static @Nullable MethodInvocationTree callOn(TreePath receiver) {
    TreePath parent = receiver.getParentPath();
    return parent.getLeaf() instanceof MemberSelectTree select
            && parent.getParentPath().getLeaf() instanceof MethodInvocationTree call
            && call.getMethodSelect() == select
        ? call
        : null;
  }

  /** Returns the name of the method that a tree calls or refers to, or else an empty string. */
  static String methodName(@Nullable Tree tree) {
    return tree != null && getSymbol(tree) instanceof MethodSymbol method
        ? method.getSimpleName().toString()
        : "";
  }

  /** Returns the statements that follow a statement in its block. */
  static List<TreePath> following(TreePath statement) {
    TreePath parent = statement.getParentPath();
    if (!(parent.getLeaf() instanceof BlockTree block)) {
      return List.of();
    }
    return block.getStatements().stream()
        .skip(block.getStatements().indexOf(statement.getLeaf()) + 1)
        .map(next -> new TreePath(parent, next))
        .toList();
  }

  /** Returns the expression of an expression statement, and any other tree as it is. */
  static Tree expressionOf(Tree tree) {
    return tree instanceof ExpressionStatementTree statement ? statement.getExpression() : tree;
  }

  /** Returns whether a type is a subtype of the named one. */
  static boolean is(@Nullable Type type, String supertype, VisitorState state) {
    return type != null
        && type.getKind() != TypeKind.NULL
        && isSubtype(type, state.getTypeFromString(supertype), state);
  }

  /** Returns whether a type says that two of its instances can be equal. */
  static boolean declaresEquals(Type type, VisitorState state) {
    return state.getTypes().closure(type).stream()
        .map(supertype -> supertype.tsym)
        .filter(owner -> owner instanceof ClassSymbol)
        .filter(owner -> !owner.equals(state.getSymtab().objectType.tsym))
        .anyMatch(owner -> owner.members().findFirst(state.getNames().equals) != null);
  }

  /** Returns whether the current tree is in a lambda that a test expects to throw. */
  static boolean isExpectedToThrow(VisitorState state) {
    LambdaExpressionTree lambda = state.findEnclosing(LambdaExpressionTree.class);
    return lambda != null
        && Stream.of(
                "org.assertj.core.api.ThrowableAssert$ThrowingCallable",
                "org.junit.function.ThrowingRunnable",
                "org.junit.jupiter.api.function.Executable")
            .anyMatch(name -> is(getType(lambda), name, state));
  }

  /** Returns the source of a tree. */
  static String source(Tree tree, VisitorState state) {
    return requireNonNull(state.getSourceForNode(tree));
  }
}
