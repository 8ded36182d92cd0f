package org.tripline.gateway.mms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Value;

/** A named variable of MMS, or a part of one. */
sealed interface Variable {
  /** Takes a client's write. */
  interface Writer {
    void write(Client client, Written value) throws AccessFailure;
  }

  Writer READ_ONLY =
      (client, value) -> {
        throw new AccessFailure(AccessFailure.Why.DENIED);
      };

  String name();

  byte[] type();

  /** Its value when the points have those values. */
  byte[] encode(Function<Point, Value> values);

  /** What a client gets that asks for this very variable. */
  default byte[] read(Client client) {
    return encode(Point::value);
  }

  default Writer writer() {
    return READ_ONLY;
  }

  default List<Variable> parts() {
    return List.of();
  }

  default Optional<Variable> part(String name) {
    return parts().stream().filter(part -> part.name().equals(name)).findFirst();
  }

  /** The attributes in it that show a point. */
  default Stream<Shown> shown() {
    return parts().stream().flatMap(Variable::shown);
  }

  static Variable constant(String name, byte[] type, byte[] value) {
    return new Field(name, () -> type, () -> value, READ_ONLY);
  }

  /** A structure. */
  record Group(String name, List<Variable> parts, Writer writer) implements Variable {
    Group(String name, List<Variable> parts) {
      this(name, parts, READ_ONLY);
    }

    @Override
    public byte[] type() {
      return MmsTypes.structure(parts);
    }

    @Override
    public byte[] encode(Function<Point, Value> values) {
      // One value for each point, so that its number, quality and time belong together.
      Map<Point, Value> once = new HashMap<>();
      Function<Point, Value> steady = point -> once.computeIfAbsent(point, values);
      return Ber.of(MmsData.STRUCTURE, parts.stream().map(part -> part.encode(steady)).toList());
    }
  }

  /** An attribute that follows a point. */
  record Shown(
      String name, Attribute.BasicType basicType, Point point, Function<Value, Object> reader)
      implements Variable {
    @Override
    public byte[] type() {
      return MmsTypes.of(basicType);
    }

    @Override
    public byte[] encode(Function<Point, Value> values) {
      return MmsData.of(basicType, reader.apply(values.apply(point)));
    }

    @Override
    public Stream<Shown> shown() {
      return Stream.of(this);
    }
  }

  /** A constant, or an attribute of a control block. */
  record Field(String name, Supplier<byte[]> description, Supplier<byte[]> value, Writer writer)
      implements Variable {
    @Override
    public byte[] type() {
      return description.get();
    }

    @Override
    public byte[] encode(Function<Point, Value> values) {
      return value.get();
    }
  }

  /** SBO. To read it is to select; to read a structure around it is not. */
  record Selector(String name, Function<Client, String> select) implements Variable {
    @Override
    public byte[] type() {
      return MmsTypes.REFERENCE;
    }

    @Override
    public byte[] encode(Function<Point, Value> values) {
      return MmsData.text("");
    }

    @Override
    public byte[] read(Client client) {
      return MmsData.text(select.apply(client));
    }
  }
}
