package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Wrapping;
import java.util.List;
import javax.xml.datatype.Duration;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Node;

/**
 * The values of {@code java.xml}. That module is optional, so no other class may refer to its
 * types.
 */
final class XmlValues extends Catalog {
  private static final List<Class<?>> SUPERTYPES =
      List.of(XMLGregorianCalendar.class, Duration.class, Document.class, Node.class);

  static final Catalog ALL = new XmlValues();

  private XmlValues() {
    declare(XMLGregorianCalendar.class)
        .underDeepRules(
            leaf(XMLGregorianCalendar.class, date -> (XMLGregorianCalendar) date.clone()));
    declare(Duration.class).underDeepRules(Copier.Keep.SHARE);
    declare(Document.class).underDeepRules(leaf(Document.class, XmlValues::copyDocument));
    declare(Node.class).underDeepRules(new Wrapping<>(XmlValues::partOfNode, XmlValues::nodeAfter));
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    return findAmong(SUPERTYPES, type);
  }

  private static Document copyDocument(Document document) {
    try {
      Document copy = (Document) document.cloneNode(true);
      copy.setDocumentURI(document.getDocumentURI());
      copy.setXmlVersion(document.getXmlVersion());
      copy.setXmlStandalone(document.getXmlStandalone());
      if (document.getDoctype() != null && !document.getDoctype().isEqualNode(copy.getDoctype())) {
        throw refusal(document, "loses part of its DTD");
      }
      return copy;
    } catch (StackOverflowError tooDeep) {
      throw refusal(document, "recurses, and it is too deep for the stack");
    }
  }

  private static Refusal refusal(Document document, String fault) {
    return new Refusal(
        document.getClass(),
        "its cloneNode "
            + fault
            + "; register a copier that writes and parses it, or share(...) it");
  }

  /**
   * A DOM node is copied by finding its counterpart in the copy of its document. A node's only part
   * is the node that leads to it: its previous sibling, or else its parent, or for an attribute its
   * element. The node's copy is one step on from that part's copy. For example, a first child's
   * copy is the first child of its parent's copy. A node that is attached to nothing has its
   * document as its part, and is imported into the document's copy.
   */
  private static Node partOfNode(Node node) {
    Node before = nodeBefore(node);
    return before != null ? before : node.getOwnerDocument();
  }

  private static @Nullable Node nodeBefore(Node node) {
    if (node instanceof Attr attribute) {
      return attribute.getOwnerElement();
    }
    return node.getPreviousSibling() != null ? node.getPreviousSibling() : node.getParentNode();
  }

  private static Node nodeAfter(Node node, @Nullable Object copyOfPart) {
    if (!(copyOfPart instanceof Node before)) {
      return node.cloneNode(true);
    } else if (nodeBefore(node) == null) {
      return ((Document) before).importNode(node, true);
    } else if (node instanceof Attr) {
      return node.getLocalName() == null
          ? before.getAttributes().getNamedItem(node.getNodeName())
          : before.getAttributes().getNamedItemNS(node.getNamespaceURI(), node.getLocalName());
    }
    return node.getPreviousSibling() != null ? before.getNextSibling() : before.getFirstChild();
  }
}
