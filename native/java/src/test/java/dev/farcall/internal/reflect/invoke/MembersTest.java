package dev.farcall.internal.reflect.invoke;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.farcall.internal.platform.Loaders;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Classes;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.wire.Limits;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MembersTest {
  /** Real classes hold shapes of generics and inheritance that no fixture would think of. */
  @Test
  void everyPublicMethodOfTheCorePackagesCanBeDescribedAndFound() {
    Scope scope = new Scope(Loaders.ofCaller(), Policy.NONE, false, Limits.DEFAULT);
    Classes classes = scope.classes;
    int checked = 0;
    for (String prefix :
        List.of(
            "java.lang.",
            "java.util.",
            "java.util.concurrent.",
            "java.util.stream.",
            "java.time.",
            "java.time.chrono.",
            "java.nio.",
            "java.io.")) {
      for (String name : classes.names(prefix)) {
        if (!name.endsWith(".")) {
          Class<?> type = classes.find(name);
          assertEquals(name, Descriptions.of(scope, type, false).get("name"));
          for (Method method : type.getMethods()) {
            assertTrue(method.isBridge() || isFound(type, method), type + ": " + method);
            checked++;
          }
        }
      }
    }
    assertTrue(checked > 10_000);
  }

  private static boolean isFound(Class<?> type, Method method) {
    Overloads overloads = Members.of(type).methods(method.getName());
    Class<?>[] parameters = new Signature(method, type).erased;
    return overloads != null
        && overloads.signatures.stream()
                .filter(each -> Arrays.equals(each.erased, parameters))
                .count()
            == 1;
  }
}
