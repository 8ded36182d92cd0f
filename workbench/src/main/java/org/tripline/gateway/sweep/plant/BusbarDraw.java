package org.tripline.gateway.sweep.plant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Draws events at a single or a double busbar. */
final class BusbarDraw implements PlantDraw {
  /** One kind of event, and whether it needs two sections. */
  private record Kind(boolean needsTwoSections, Consumer<BusbarScript> script) {}

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  BusbarDraw() {
    kinds.put("internal", new Kind(false, BusbarScript::internal));
    kinds.put("resistive", new Kind(false, BusbarScript::resistive));
    kinds.put("internal-ct-saturation", new Kind(false, BusbarScript::internalSaturating));
    kinds.put("evolving", new Kind(false, BusbarScript::evolving));
    kinds.put("close-onto-fault", new Kind(false, BusbarScript::closeOntoFault));
    kinds.put("external", new Kind(false, BusbarScript::external));
    kinds.put("external-ct-saturation", new Kind(false, BusbarScript::externalSaturating));
    kinds.put("external-two-cts", new Kind(false, BusbarScript::externalSaturatingTwo));
    kinds.put("external-twice", new Kind(false, BusbarScript::externalTwice));
    kinds.put("open-ct", new Kind(false, BusbarScript::openCt));
    kinds.put("breaker-failure", new Kind(false, BusbarScript::breakerFailure));
    kinds.put("transfer", new Kind(true, BusbarScript::transfer));
    kinds.put("merged", new Kind(true, BusbarScript::merged));
    kinds.put("bad-position-external", new Kind(true, BusbarScript::badPositionExternal));
    kinds.put("unknown-position", new Kind(true, BusbarScript::unknownPosition));
    kinds.put("wrong-position", new Kind(true, BusbarScript::wrongPosition));
    kinds.put("blind-spot-open", new Kind(true, BusbarScript::blindSpotOpen));
    kinds.put("blind-spot-closed", new Kind(true, BusbarScript::blindSpotClosed));
    kinds.put("coupler-onto-fault", new Kind(true, BusbarScript::couplerOntoFault));
    kinds.put("coupler-failure", new Kind(true, BusbarScript::couplerFailure));
  }

  @Override
  public List<String> kinds() {
    return List.copyOf(kinds.keySet());
  }

  @Override
  public PlantEvent draw(String kind, long seed) {
    Kind own = Objects.requireNonNull(kinds.get(kind), kind);
    SplittableRandom random = new SplittableRandom(seed);
    BusbarScript script =
        new BusbarScript(
            new BusbarYard(random, own.needsTwoSections() || random.nextBoolean()), random);
    own.script().accept(script);
    return script.event();
  }
}
