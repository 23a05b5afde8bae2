package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.wire.Failure;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The way into this package. {@link KotlinSupport#INSTANCE} creates it by name. */
public final class Kotlin implements KotlinSupport {
  @Override
  public View view(Members members) {
    return KotlinClass.of(members);
  }

  @Override
  public boolean isDeferred(Object object) {
    return object != null
        && Members.of(object.getClass()).supertypes.stream()
            .anyMatch(each -> each.getName().equals("kotlinx.coroutines.Deferred"));
  }

  @Override
  public Collector collector(Object flow, Predicate<Object> emit, Consumer<Failure> end) {
    return new KotlinFlow(flow, emit, end);
  }
}
