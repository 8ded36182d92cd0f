package org.tripline.gateway.mms;

import com.beanit.jasn1.ber.types.BerInteger;
import com.beanit.openiec61850.internal.mms.asn1.DeleteNamedVariableListRequest;
import com.beanit.openiec61850.internal.mms.asn1.GetNameListRequest;
import com.beanit.openiec61850.internal.mms.asn1.ObjectName;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tripline.gateway.mms.ServiceFailure.Why;

/** One association's services on the model: browse, read, write and data sets. */
final class ModelServices {
  // The object classes of ISO 9506-2.
  private static final int VARIABLES = 0;
  private static final int VARIABLE_LISTS = 2;
  private static final int DOMAINS = 9;

  // The two ways to say which variables are read or written.
  private static final int VARIABLES_LISTED = 0xA0;
  private static final int LIST_NAMED = 0xA1;

  // The scopes of a delete.
  private static final int NAMED = 0;
  private static final int OF_ASSOCIATION = 1;
  private static final int OF_DOMAIN = 2;

  private static final Pattern IDENTIFIER = Pattern.compile("\\w{1,32}");
  private static final Set<String> NOT_IN_DATA_SETS = Set.of("CO", "RP", "BR", "GO");

  private final Directory directory;
  private final Client client;

  ModelServices(Directory directory, Client client) {
    this.directory = directory;
    this.client = client;
  }

  byte[] names(GetNameListRequest request) throws ServiceFailure {
    GetNameListRequest.ObjectScope scope = request.getObjectScope();
    String domain =
        Objects.toString(
            scope.getDomainSpecific(), scope.getAaSpecific() == null ? "" : Name.ASSOCIATION);
    boolean inDomain = scope.getDomainSpecific() != null;
    ServiceFailure.unless(!inDomain || directory.domains().contains(domain), Why.MISSING);
    BerInteger kind = request.getObjectClass().getBasicObjectClass();
    Stream<String> names =
        switch (kind.intValue()) {
          case VARIABLES -> inDomain ? directory.variables(domain).map(Name::item) : Stream.empty();
          case VARIABLE_LISTS -> directory.lists.names(client, domain).stream().map(Name::item);
          case DOMAINS -> domain.isEmpty() ? directory.domains().stream() : Stream.empty();
          default -> Stream.empty();
        };
    String after = Objects.toString(request.getContinueAfter(), "");
    List<byte[]> rest =
        names
            .filter(name -> name.compareTo(after) > 0)
            .sorted()
            .map(name -> Ber.text(Ber.VISIBLE_STRING, name))
            .toList();
    List<byte[]> page = client.page(rest);
    return Ber.of(0xA1, Ber.of(0xA0, page), Ber.flag(0x81, page.size() < rest.size()));
  }

  byte[] type(ObjectName name) throws ServiceFailure {
    Variable variable =
        directory.find(Name.of(name)).orElseThrow(() -> new ServiceFailure(Why.MISSING));
    return Ber.of(0xA6, Ber.flag(0x80, false), Ber.of(0xA2, variable.type()));
  }

  byte[] read(Encoded request) throws ServiceFailure, ProtocolException {
    List<Encoded> parts = request.parts(1, 2);
    boolean echoed = parts.size() == 2 && parts.get(0).tagged(0x80).flag();
    Encoded wanted = parts.get(parts.size() - 1).tagged(0xA1).only();
    List<byte[]> results = new ArrayList<>();
    List<Target> targets = targets(wanted);
    int bytes = 0;
    for (Target target : targets) {
      byte[] result;
      try {
        result = variable(target).read(client);
      } catch (AccessFailure failure) {
        result = failure.encode();
      }
      results.add(result);
      bytes += result.length;
      ServiceFailure.unless(bytes <= client.pduBytes, Why.TOO_LARGE);
    }
    return echoed
        ? Ber.of(0xA4, Ber.of(0xA0, wanted.bytes()), Ber.of(0xA1, results))
        : Ber.of(0xA4, Ber.of(0xA1, results));
  }

  byte[] write(Encoded request) throws ServiceFailure, ProtocolException {
    List<Encoded> parts = request.parts(2, 2);
    List<Target> targets = targets(parts.get(0));
    // All are decoded first, so that a malformed request writes nothing.
    List<Written> values = new ArrayList<>();
    for (Encoded value : parts.get(1).tagged(0xA0).parts()) {
      values.add(value.value());
    }
    ServiceFailure.unless(targets.size() == values.size(), Why.BAD_DEFINITION);
    List<byte[]> results = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      try {
        variable(targets.get(i)).writer().write(client, values.get(i));
        results.add(Ber.of(0x81));
      } catch (AccessFailure failure) {
        results.add(failure.encode());
      }
    }
    return Ber.of(0xA5, results);
  }

  byte[] members(ObjectName name) throws ServiceFailure {
    VariableList list = list(Name.of(name));
    return Ber.of(
        0xAC,
        Ber.flag(0x80, list.deletable()),
        Ber.of(0xA1, specifications(list.members().stream().map(VariableList.Member::name))));
  }

  byte[] define(Encoded request) throws ServiceFailure, ProtocolException {
    List<Encoded> parts = request.parts(2, 2);
    Name name = parts.get(0).name();
    List<String> path = name.path();
    ServiceFailure.unless(
        IDENTIFIER.matcher(path.get(path.size() - 1)).matches()
            && (name.ofAssociation()
                ? path.size() == 1
                : path.size() == 2
                    && directory.find(new Name(name.domain(), path.get(0))).isPresent()),
        Why.BAD_DEFINITION);
    List<VariableList.Member> members = new ArrayList<>();
    for (Target target : Target.listOf(parts.get(1).tagged(VARIABLES_LISTED))) {
      ServiceFailure.unless(target.supported(), Why.BAD_DEFINITION);
      ServiceFailure.unless(directory.find(target.name()).isPresent(), Why.MISSING);
      List<String> steps = target.name().path();
      ServiceFailure.unless(
          steps.size() > 2 && !NOT_IN_DATA_SETS.contains(steps.get(1)), Why.BAD_DEFINITION);
      members.add(new VariableList.Member(target.name(), directory));
    }
    ServiceFailure.unless(!members.isEmpty(), Why.BAD_DEFINITION);
    directory.lists.define(client, new VariableList(name, members, true));
    return Ber.of(0x8B);
  }

  /** Leaves the model's own data sets, and those that a report control block uses. */
  byte[] delete(DeleteNamedVariableListRequest request) {
    List<Name> names =
        switch (request.getScopeOfDelete() == null
            ? NAMED
            : request.getScopeOfDelete().intValue()) {
          case NAMED ->
              request.getListOfVariableListName() == null
                  ? List.of()
                  : request.getListOfVariableListName().getObjectName().stream()
                      .map(Name::of)
                      .distinct()
                      .toList();
          case OF_ASSOCIATION -> directory.lists.names(client, Name.ASSOCIATION);
          case OF_DOMAIN ->
              request.getDomainName() == null
                  ? List.of()
                  : directory.lists.names(client, request.getDomainName().getBasic().toString());
          default -> List.of();
        };
    List<VariableList> matched =
        names.stream().flatMap(name -> directory.lists.find(client, name).stream()).toList();
    List<VariableList> free =
        matched.stream()
            .filter(
                list ->
                    list.deletable()
                        && directory.reportControls.stream().noneMatch(block -> block.uses(list)))
            .toList();
    free.forEach(list -> directory.lists.delete(client, list.name()));
    return Ber.of(0xAD, Ber.number(0x80, matched.size()), Ber.number(0x81, free.size()));
  }

  private List<Target> targets(Encoded wanted) throws ServiceFailure, ProtocolException {
    return wanted.tag() == VARIABLES_LISTED
        ? Target.listOf(wanted)
        : list(wanted.tagged(LIST_NAMED).only().name()).members().stream()
            .map(member -> new Target(member.name(), true))
            .toList();
  }

  private Variable variable(Target target) throws AccessFailure {
    AccessFailure.unless(target.supported(), AccessFailure.Why.UNSUPPORTED);
    return directory
        .find(target.name())
        .orElseThrow(() -> new AccessFailure(AccessFailure.Why.MISSING));
  }

  private VariableList list(Name name) throws ServiceFailure {
    return directory.lists.find(client, name).orElseThrow(() -> new ServiceFailure(Why.MISSING));
  }

  private static List<byte[]> specifications(Stream<Name> names) {
    return names.map(name -> Ber.of(Ber.SEQUENCE, Ber.of(0xA0, name.encode()))).toList();
  }
}
