package io.polyhold.jackson3;

import java.io.Serial;
import java.io.Serializable;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;

/**
 * Lets Jackson 3 write and read every container, whether it is declared by interface or by class.
 * {@code findAndAddModules()} finds this module.
 *
 * <ul>
 *   <li>A collection is an array, a map an object, and a multimap an object of arrays. A {@code
 *       Nullable} is its value or null.
 *   <li>A capacity and an array's fixed size are carried. A handle is refused. So are a comparator,
 *       custom handlers and an adapter's store, unless the property is marked {@code @JsonMerge}.
 *   <li>The caller owns a container that is read, even if the one that was written borrowed.
 *   <li>A container that fails to be read disposes all that it had read.
 * </ul>
 */
public final class PolyholdModule extends JacksonModule implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates the module. It has no state, and may serve any number of mappers. */
  public PolyholdModule() {}

  @Override
  public String getModuleName() {
    return "Polyhold";
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addTypeModifier(new PolyholdTypes());
    context.addSerializers(new PolyholdSerializers());
    context.addKeySerializers(new PolyholdSerializers()); // Or a handle is written as its toString.
    context.addSerializerModifier(new ConfiguredSerializer.Modifier());
    context.addDeserializers(new PolyholdDeserializers());
  }
}
