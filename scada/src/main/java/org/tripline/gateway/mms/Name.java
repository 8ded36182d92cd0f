package org.tripline.gateway.mms;

import com.beanit.openiec61850.internal.mms.asn1.ObjectName;
import java.util.List;

/**
 * The name of a variable or a data set.
 *
 * @param domain a logical device's, {@link #ASSOCIATION}, or empty for the server as a whole
 */
record Name(String domain, String item) {
  static final String ASSOCIATION = "@";

  static Name of(ObjectName name) {
    ObjectName.DomainSpecific inDomain = name.getDomainSpecific();
    if (inDomain != null) {
      return new Name(inDomain.getDomainID().toString(), inDomain.getItemID().toString());
    }
    return name.getAaSpecific() == null
        ? new Name("", name.getVmdSpecific().toString())
        : new Name(ASSOCIATION, name.getAaSpecific().toString());
  }

  /** From a reference, with either dots or dollars. */
  static Name parse(String reference) {
    String[] parts = reference.replace('.', '$').split("/", 2);
    if (reference.startsWith(ASSOCIATION)) {
      return new Name(ASSOCIATION, reference.substring(1));
    }
    return parts.length == 2 ? new Name(parts[0], parts[1]) : new Name("", parts[0]);
  }

  Name child(String part) {
    return new Name(domain, item.isEmpty() ? part : item + "$" + part);
  }

  List<String> path() {
    return List.of(item.split("\\$", -1));
  }

  boolean ofAssociation() {
    return domain.equals(ASSOCIATION);
  }

  String reference() {
    return ofAssociation() ? domain + item : domain + "/" + item;
  }

  byte[] encode() {
    return ofAssociation()
        ? Ber.text(0x82, item)
        : Ber.of(0xA1, Ber.text(Ber.VISIBLE_STRING, domain), Ber.text(Ber.VISIBLE_STRING, item));
  }
}
