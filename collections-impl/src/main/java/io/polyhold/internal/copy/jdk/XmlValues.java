package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Structure;
import java.util.List;
import javax.xml.datatype.Duration;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The values of {@code java.xml}. That module is optional, so no other class may name them. */
final class XmlValues extends Catalog {
  private static final List<Class<?>> FAMILIES =
      List.of(XMLGregorianCalendar.class, Duration.class, Document.class, Node.class);

  static final Catalog ALL = new XmlValues();

  private XmlValues() {
    declare(XMLGregorianCalendar.class)
        .underDeepRules(
            leaf(XMLGregorianCalendar.class, date -> (XMLGregorianCalendar) date.clone()));
    declare(Duration.class).underDeepRules(Copier.Keep.SHARE);
    declare(Document.class).underDeepRules(leaf(Document.class, XmlValues::copyDocument));
    declare(Node.class).underDeepRules(new Nodes());
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    return findAmong(FAMILIES, type);
  }

  private static Document copyDocument(Document document) {
    Document copy = (Document) document.cloneNode(true);
    copy.setDocumentURI(document.getDocumentURI());
    copy.setXmlVersion(document.getXmlVersion());
    copy.setXmlStandalone(document.getXmlStandalone());
    return copy;
  }

  /**
   * A node's one part is what contains it, and its copy is at the same place in that one's copy.
   */
  private static final class Nodes extends Structure {
    @Override
    public @Nullable Object[] partsOf(Object original) {
      Node node = (Node) original;
      Node container = containerOf(node);
      return parts(container != null ? container : node.getOwnerDocument());
    }

    private static @Nullable Node containerOf(Node node) {
      return node instanceof Attr attribute ? attribute.getOwnerElement() : node.getParentNode();
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Node node = (Node) original;
      if (copies[0] == null) {
        return node.cloneNode(true);
      } else if (containerOf(node) == null) {
        return ((Document) copies[0]).importNode(node, true);
      } else if (node instanceof Attr attribute) {
        return ((Element) copies[0]).getAttributeNode(attribute.getName());
      }
      int index = 0;
      for (Node each = node.getPreviousSibling(); each != null; each = each.getPreviousSibling()) {
        index++;
      }
      return ((Node) copies[0]).getChildNodes().item(index);
    }

    @Override
    public String nameOf(Object original, int part) {
      return "";
    }
  }
}
