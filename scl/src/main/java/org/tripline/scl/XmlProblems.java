package org.tripline.scl;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Words the XML parser's complaints. For those about names, it gives only a key and arguments. */
final class XmlProblems {
  private static final Pattern KEYED = Pattern.compile("(?s)https?://\\S*?#(\\w+)\\??(.*)");
  private static final String EXPORT = " Export the file again.";

  private XmlProblems() {}

  /** The problem and its cure. */
  static String inWords(XMLStreamException complaint) {
    String message = String.valueOf(complaint.getMessage()).replaceFirst("(?s).*?Message: ", "");
    Matcher keyed = KEYED.matcher(message);
    if (!keyed.matches()) {
      return message.replaceFirst("^JAXP\\d+\\s*:\\s*", "").strip() + EXPORT;
    }
    // The padding stands for arguments that another version of the parser might leave out.
    String[] names = (keyed.group(2) + "&&").split("&", -1);
    return switch (keyed.group(1)) {
      case "AttributePrefixUnbound" -> undeclared(names[1] + " in <" + names[0] + ">", names[2]);
      case "ElementPrefixUnbound" -> undeclared("<" + names[1] + ">", names[0]);
      case "AttributeNotUnique", "AttributeNSNotUnique" ->
          "<" + names[0] + "> has the attribute " + names[1] + " twice. Remove one.";
      case "EmptyPrefixedAttName" ->
          "an xmlns: attribute is empty. Give it an address, or remove it.";
      case "CantBindXML", "CantBindXMLNS", "ElementXMLNSPrefix" ->
          "the prefixes xml and xmlns, and their addresses, are reserved. Use another.";
      default ->
          "a name breaks the rules of XML ("
              + keyed.group(1).replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT)
              + ")."
              + EXPORT;
    };
  }

  private static String undeclared(String user, String prefix) {
    return "%s uses the prefix '%s', which is not declared. Add xmlns:%s=\"%s\" to <SCL>."
        .formatted(
            user,
            prefix,
            prefix,
            prefix.equals("xsi") ? "http://www.w3.org/2001/XMLSchema-instance" : "urn:" + prefix);
  }
}
