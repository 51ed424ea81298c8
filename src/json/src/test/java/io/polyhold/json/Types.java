package io.polyhold.json;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds generic types, and lists the public ones of the library. */
final class Types {
  private Types() {}

  /** A bean with one property of any type. */
  record Box<T>(T value) {}

  static Type of(Class<?> raw, Type... arguments) {
    return new Generic(raw, arguments);
  }

  private record Generic(Type getRawType, Type[] getActualTypeArguments)
      implements ParameterizedType {
    @Override
    public Type getOwnerType() {
      return ((Class<?>) getRawType).getDeclaringClass();
    }
  }

  /** Returns the public types in the packages that the module of a class exports to everyone. */
  static List<Class<?>> exportedWith(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path location = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    var module = ModuleFinder.of(location).findAll().iterator().next();
    List<String> packages =
        module.descriptor().exports().stream()
            .filter(export -> !export.isQualified())
            .map(export -> export.source())
            .toList();
    List<Class<?>> types = new ArrayList<>();
    try (ModuleReader reader = module.open()) {
      for (String file :
          reader.list().filter(name -> name.matches(".*/\\w[\\w$]*\\.class")).toList()) {
        String name = file.replace(".class", "").replace('/', '.');
        if (packages.contains(name.substring(0, name.lastIndexOf('.')))) {
          types.add(Class.forName(name, false, member.getClassLoader()));
        }
      }
    }
    types.removeIf(type -> !Modifier.isPublic(type.getModifiers()));
    return types;
  }
}
