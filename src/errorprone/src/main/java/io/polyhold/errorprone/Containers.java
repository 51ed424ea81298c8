package io.polyhold.errorprone;

import static com.google.errorprone.util.ASTHelpers.constValue;
import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.stripParentheses;
import static io.polyhold.errorprone.Trees.assignedValue;
import static io.polyhold.errorprone.Trees.callOn;
import static io.polyhold.errorprone.Trees.definitions;
import static io.polyhold.errorprone.Trees.fixedLocal;
import static io.polyhold.errorprone.Trees.is;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.mentions;
import static io.polyhold.errorprone.Trees.methodName;
import static io.polyhold.errorprone.Trees.within;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the source tells about Polyhold's containers: which of them own, and what they lend. */
final class Containers {
  static final String API = "io.polyhold.api.";
  static final String CONCURRENT_MAP = "io.polyhold.associative.OwningConcurrentMap";

  /** Methods that take ownership of their last argument. */
  static final Set<String> INSERTIONS =
      names(
          "add addFirst addLast offer offerFirst offerLast push adopt put putIfAbsent overwrite"
              + " set");

  /** Methods that close an owner. */
  static final Set<String> CLOSINGS = names("close closeOrThrow closeReporting");

  /** Methods that neither show an element nor change the container. */
  static final Set<String> QUERIES = names("size isEmpty contains containsKey indexOf");

  /** Methods that return an element, or an {@code Optional} of one, which stays where it is. */
  static final Set<String> LOANS =
      names(
          "get at getFirst getLast peek peekFirst peekLast element first last find findFirst"
              + " findAny findMin findMax");

  private static final Set<String> VIEWS =
      names(
          "values subList reversed asList asRich segment allOf headMap tailMap subMap headSet"
              + " tailSet subSet descendingMap descendingSet");
  private static final Set<String> SELECTIONS =
      names(
          "stream filter sorted distinct limit skip toList toArray select reject matching least greatest");
  private static final Set<String> WRAPPERS =
      names("copyOf unmodifiableCollection unmodifiableList unmodifiableSet unmodifiableMap");

  private Containers() {}

  static Set<String> names(String separatedBySpaces) {
    return Set.of(separatedBySpaces.split(" "));
  }

  /** Returns whether an expression has one of the API's types. */
  static boolean isA(Tree tree, String simpleName, VisitorState state) {
    return is(getType(tree), API + simpleName, state);
  }

  /** Returns the type of a container's elements or values, or null for anything else. */
  static @Nullable Type elementType(Tree container, VisitorState state) {
    return Stream.of(
            API + "OwningView", API + "OwningMapView", API + "OwningMultimapView", CONCURRENT_MAP)
        .map(view -> lastTypeArgument(getType(container), view, state))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Type lastTypeArgument(
      @Nullable Type type, String generic, VisitorState state) {
    if (type == null || !is(type, generic, state)) {
      return null;
    }
    Types types = state.getTypes();
    Type supertype = types.asSuper(types.capture(type), state.getSymbolFromString(generic));
    return supertype == null || supertype.getTypeArguments().isEmpty()
        ? null
        : supertype.getTypeArguments().last();
  }

  /** Returns whether an expression is a container, or a view of one, that closes its elements. */
  static boolean owns(ExpressionTree container, VisitorState state) {
    Type element = elementType(container, state);
    Type content = lastTypeArgument(element, API + "Nullable", state);
    return is(content == null ? element : content, "java.lang.AutoCloseable", state)
        && !mayBorrow(new TreePath(state.getPath(), container), new HashSet<>(), state);
  }

  /** Looks for unusual handlers in a tree, and in the definitions of the containers in it. */
  private static boolean mayBorrow(TreePath root, Set<Symbol> seen, VisitorState state) {
    for (TreePath path : within(root).toList()) {
      Tree tree = path.getLeaf();
      if (!(tree instanceof ExpressionTree)) {
        continue;
      }
      if (isA(tree, "Handlers", state) && !names("standard deep").contains(methodName(tree))) {
        return true;
      }
      Symbol symbol = getSymbol(tree);
      if (symbol != null
          && elementType(tree, state) != null
          && seen.add(symbol)
          && definitions(symbol, state).anyMatch(origin -> mayBorrow(origin, seen, state))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the container behind an expression, looking through views and local aliases. */
  static ExpressionTree whole(ExpressionTree view, VisitorState state) {
    ExpressionTree tree = stripParentheses(view);
    if (tree instanceof MethodInvocationTree) {
      ExpressionTree receiver = getReceiver(tree);
      return receiver != null && isView(tree, receiver, state) ? whole(receiver, state) : tree;
    }
    TreePath local = fixedLocal(tree, state);
    ExpressionTree value = local == null ? null : assignedValue(local.getLeaf());
    ExpressionTree aliased = value == null ? null : whole(value, state);
    return aliased != null && getSymbol(aliased) instanceof VarSymbol ? aliased : tree;
  }

  private static boolean isView(Tree call, Tree receiver, VisitorState state) {
    return VIEWS.contains(methodName(call))
        || (methodName(call).equals("get") && isA(receiver, "OwningMultimapView", state));
  }

  /** Returns what tells a container from others: its variable, or the method that returns it. */
  static @Nullable Symbol identity(ExpressionTree view, VisitorState state) {
    return getSymbol(whole(view, state));
  }

  /**
   * Returns the places in a tree that use a container or a view of it. Whatever is not a call, such
   * as a loop over the container or passing it on, has an empty {@link #operation}.
   */
  static Stream<TreePath> uses(ExpressionTree container, TreePath root, VisitorState state) {
    return Stream.of(getSymbol(container), identity(container, state))
        .distinct()
        .flatMap(symbol -> mentions(symbol, root));
  }

  /** Returns the method that one of the {@link #uses} calls, on the container or on a view. */
  static String operation(TreePath use) {
    String name = methodName(callOn(use));
    return VIEWS.contains(name) ? operation(use.getParentPath().getParentPath()) : name;
  }

  /** Returns whether one of the {@link #uses} surely leaves every element where it is. */
  static boolean onlyReads(TreePath use) {
    String name = operation(use);
    return QUERIES.contains(name)
        || LOANS.contains(name)
        || SELECTIONS.contains(name)
        || name.equals("forEach")
        || use.getParentPath().getLeaf() instanceof EnhancedForLoopTree;
  }

  /**
   * Returns whether two expressions are surely the same value: one constant, or one fixed local.
   */
  static boolean isSame(ExpressionTree one, ExpressionTree other, VisitorState state) {
    Object constant = constValue(one);
    return constant != null
        ? constant.equals(constValue(other))
        : fixedLocal(one, state) != null && getSymbol(one).equals(getSymbol(other));
  }

  /** Returns the owner of the element that an expression borrows, or null if that is unknown. */
  static @Nullable ExpressionTree lenderOfOne(ExpressionTree element, VisitorState state) {
    ExpressionTree tree = stripParentheses(element);
    if (tree instanceof TypeCastTree cast) {
      return lenderOfOne(cast.getExpression(), state);
    }
    if (tree instanceof MethodInvocationTree) {
      ExpressionTree receiver = getReceiver(tree);
      if (receiver == null || isView(tree, receiver, state)) {
        return null;
      }
      if (is(getType(receiver), "java.util.Optional", state)) {
        return names("get orElseThrow").contains(methodName(tree))
            ? lenderOfOne(receiver, state)
            : null;
      }
      return LOANS.contains(methodName(tree)) ? lenderOfAll(receiver, state) : null;
    }
    TreePath local = fixedLocal(tree, state);
    return local == null ? null : lenderOfVariable(local, state);
  }

  private static @Nullable ExpressionTree lenderOfVariable(TreePath local, VisitorState state) {
    TreePath parent = local.getParentPath();
    if (parent.getLeaf() instanceof EnhancedForLoopTree loop) {
      return lenderOfAll(loop.getExpression(), state);
    }
    if (parent.getLeaf() instanceof LambdaExpressionTree lambda) {
      List<? extends VariableTree> parameters = lambda.getParameters();
      return parameters.indexOf(local.getLeaf()) == parameters.size() - 1
          ? lenderToAction(parent, state)
          : null;
    }
    ExpressionTree value = assignedValue(local.getLeaf());
    return value == null ? null : lenderOfOne(value, state);
  }

  /** Returns the owner whose elements a {@code forEach} passes to a lambda or method reference. */
  static @Nullable ExpressionTree lenderToAction(TreePath action, VisitorState state) {
    return action.getParentPath().getLeaf() instanceof MethodInvocationTree call
            && names("forEach forEachOrdered forEachUnordered").contains(methodName(call))
        ? lenderOfAll(getReceiver(call), state)
        : null;
  }

  /** Returns the owner of the elements in a collection, stream or array, or null if unknown. */
  static @Nullable ExpressionTree lenderOfAll(
      @Nullable ExpressionTree elements, VisitorState state) {
    if (elements == null) {
      return null;
    }
    if (elementType(elements, state) != null) {
      return owns(elements, state) ? elements : null;
    }
    if (elements instanceof NewClassTree snapshot) {
      return snapshot.getArguments().size() == 1
              && getSymbol(snapshot).owner.toString().startsWith("java.util.")
          ? lenderOfAll(snapshot.getArguments().get(0), state)
          : null;
    }
    if (!(elements instanceof MethodInvocationTree call)) {
      TreePath local = fixedLocal(elements, state);
      return local != null && uses(elements, member(state), state).allMatch(Containers::onlyReads)
          ? lenderOfAll(assignedValue(local.getLeaf()), state)
          : null;
    }
    String name = methodName(call);
    if (WRAPPERS.contains(name) && getSymbol(call).owner.toString().startsWith("java.util.")) {
      return lenderOfAll(call.getArguments().get(0), state);
    }
    return SELECTIONS.contains(name) || VIEWS.contains(name)
        ? lenderOfAll(getReceiver(call), state)
        : null;
  }
}
