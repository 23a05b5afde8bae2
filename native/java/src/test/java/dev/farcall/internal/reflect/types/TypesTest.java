package dev.farcall.internal.reflect.types;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TypesTest {
  /** As libcore's TypeVariableImpl, which resolves itself for all but its name, hashCode too. */
  private static final Type OUT_OF_SCOPE_ON_ART =
      (Type)
          Proxy.newProxyInstance(
              null,
              new Class<?>[] {TypeVariable.class},
              (self, method, args) -> {
                if (method.getName().equals("getName") || method.getName().equals("toString")) {
                  return "T";
                }
                throw new AssertionError("illegal type variable reference");
              });

  @Test
  void aVariableThatIsOutOfScopeIsObject() {
    assertEquals(Object.class, Types.erase(OUT_OF_SCOPE_ON_ART));
    assertEquals(Object[].class, Types.erase(Types.arrayOf(OUT_OF_SCOPE_ON_ART)));
    assertEquals(Number.class, Types.resolve(OUT_OF_SCOPE_ON_ART, Number.class, List.class));
  }

  @Test
  void theOtherArgumentsOfItsTypeAreStillKnown() {
    Type lambda = Types.parameterized(Function.class, new Type[] {OUT_OF_SCOPE_ON_ART, Long.class});
    assertEquals(Object.class, Types.argument(lambda, Function.class, 0));
    assertEquals(Long.class, Types.argument(lambda, Function.class, 1));
  }
}
