package org.tripline.gateway.mms;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.tripline.gateway.mms.ServiceFailure.Why;

/** The data sets of the model, and those that clients define. Any thread may use it. */
final class VariableLists {
  /** For the server, and again for each association. */
  static final int LIMIT_DEFINED = 64;

  static final int LIMIT_MEMBERS = 256;

  private final Map<Name, VariableList> shared = new ConcurrentHashMap<>();

  /** Adds one of the model's, unless it is there from before a reload. */
  void add(VariableList list) {
    shared.putIfAbsent(list.name(), list);
  }

  VariableList ofModel(Name name) {
    return Objects.requireNonNull(shared.get(name));
  }

  Optional<VariableList> find(Client client, Name name) {
    return Optional.ofNullable(scope(client, name.domain()).get(name));
  }

  List<Name> names(Client client, String domain) {
    return scope(client, domain).keySet().stream()
        .filter(name -> name.domain().equals(domain))
        .toList();
  }

  synchronized void define(Client client, VariableList list) throws ServiceFailure {
    Map<Name, VariableList> scope = scope(client, list.name().domain());
    ServiceFailure.unless(!scope.containsKey(list.name()), Why.EXISTS);
    ServiceFailure.unless(
        list.members().size() <= LIMIT_MEMBERS
            && scope.values().stream().filter(VariableList::deletable).count() < LIMIT_DEFINED,
        Why.TOO_MANY);
    scope.put(list.name(), list);
  }

  void delete(Client client, Name name) {
    scope(client, name.domain()).remove(name);
  }

  private Map<Name, VariableList> scope(Client client, String domain) {
    return domain.equals(Name.ASSOCIATION) ? client.lists : shared;
  }
}
