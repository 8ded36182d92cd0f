package org.tripline.scl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/** Streams through the XML and keeps only the elements that describe the process bus. */
final class SclParser {
  private static final long LIMIT_BYTES = 512L << 20;
  private static final int LIMIT_KEPT = 1_500_000;
  private static final int LIMIT_DEPTH = 64;
  private static final int LIMIT_TEXT = 1024;
  private static final Set<String> KEPT =
      Set.of(
          ("Substation VoltageLevel Voltage Bay ConductingEquipment SubEquipment LNode"
                  + " Process Line PowerTransformer TransformerWinding Function SubFunction EqFunction EqSubFunction"
                  + " Communication SubNetwork ConnectedAP SMV GSE Address P IED AccessPoint Server LDevice LN0 LN"
                  + " DataSet FCDA GSEControl SampledValueControl IEDName Inputs ExtRef SDI DAI Val"
                  + " DataTypeTemplates LNodeType DO DOType SDO DA DAType BDA")
              .split(" "));

  private static final Set<String> WITH_TEXT = Set.of("IEDName", "P", "Private", "Val", "Voltage");
  private static final Set<String> KEPT_ATTRIBUTES =
      Set.of(
          ("name type id inst prefix lnClass lnInst lnType ldInst ldName iedName cbName doName daName fc"
                  + " bType count phase multiplier manufacturer datSet smvID appID confRev smpRate smpMod srcLDInst srcCBName serviceType")
              .split(" "));

  private final Path file;
  private final XMLStreamReader xml;
  private final Map<String, String> pool = new HashMap<>();
  private int kept;

  private SclParser(Path file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
  }

  static Node parse(Path file, Consumer<String> warnings) {
    try {
      if (Files.size(file) > LIMIT_BYTES) {
        throw new BadInputException(file, "larger than the limit of 512 MiB. Export fewer IEDs.");
      }
      return parse(file, Encodings.of(file, warnings));
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static Node parse(Path file, Charset charset) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD, these would count only the likes of &quot;, of which a station has many.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try (Reader in = new BufferedReader(new TolerantReader(file, charset))) {
      int next;
      do {
        in.mark(1);
        next = in.read();
      } while (next == 0xFEFF || Character.isWhitespace(next));
      in.reset();
      return new SclParser(file, factory.createXMLStreamReader(in)).root();
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException cause) {
        throw cause;
      }
      throw new BadInputException(
          file,
          e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
          "not well-formed XML: " + XmlProblems.inWords(e));
    } catch (MissingResourceException unworded) {
      // The parser lacks the text of its own complaint about a control character in a DOCTYPE.
      throw new BadInputException(
          file, "not well-formed XML: it has a character that XML forbids. Export the file again.");
    }
  }

  private Node root() throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.getEventType() == XMLStreamConstants.DTD) {
        throw refusal("SCL has no DOCTYPE, and one could pull in other files. Remove it.");
      }
    }
    if (!xml.getLocalName().equals("SCL")) {
      throw refusal(
          "this is <" + xml.getLocalName() + ">, not <SCL>. Give an SCD, CID, IID or ICD file.");
    }
    return element(0);
  }

  private Node element(int depth) throws XMLStreamException {
    if (depth > LIMIT_DEPTH) {
      throw refusal(
          "elements nest deeper than the limit of " + LIMIT_DEPTH + ". Export the file again.");
    }
    if (++kept > LIMIT_KEPT) {
      throw refusal(
          "more than the limit of " + LIMIT_KEPT + " process-bus elements. Export fewer IEDs.");
    }
    String tag = xml.getLocalName();
    String namespace = xml.getNamespaceURI();
    int line = xml.getLocation().getLineNumber();
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String prefix = xml.getAttributePrefix(i);
      if ((prefix == null || prefix.isEmpty())
          && KEPT_ATTRIBUTES.contains(xml.getAttributeLocalName(i))) {
        attributes.put(
            xml.getAttributeLocalName(i),
            pool.computeIfAbsent(xml.getAttributeValue(i).strip(), value -> value));
      }
    }
    // Instance data is most of a file, and only that of the sensors is needed.
    boolean sensor = attributes.getOrDefault("lnClass", "").startsWith("T");
    if (sensor && tag.equals("LN")) {
      attributes.put("desc", Objects.requireNonNullElse(xml.getAttributeValue(null, "desc"), ""));
    }
    List<Node> children = new ArrayList<>();
    boolean hasText = WITH_TEXT.contains(tag);
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        if (isScl(namespace) && wanted(sensor)) {
          children.add(element(depth + 1));
        } else {
          skip();
        }
      } else if (hasText && xml.isCharacters() && text.length() < LIMIT_TEXT) {
        text.append(xml.getText());
      }
    }
    return new Node(
        tag, line, Map.copyOf(attributes), List.copyOf(children), text.toString().strip());
  }

  /** A tool that merges files can leave a part in no namespace, or in that of another edition. */
  private boolean isScl(@Nullable String outer) {
    String own = xml.getNamespaceURI();
    return own == null
        || own.isEmpty()
        || own.equals(outer)
        || (own.startsWith("http://www.iec.ch/61850/") && own.endsWith("/SCL"));
  }

  private boolean wanted(boolean inSensor) {
    return switch (xml.getLocalName()) {
      case "DOI" -> inSensor;
      case "Private" -> Channel.PRIVATE_NAME.equals(xml.getAttributeValue(null, "type"));
      default -> KEPT.contains(xml.getLocalName());
    };
  }

  private void skip() throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      int event = xml.next();
      open +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    }
  }

  private BadInputException refusal(String problemAndCure) {
    return new BadInputException(file, xml.getLocation().getLineNumber(), problemAndCure);
  }
}
