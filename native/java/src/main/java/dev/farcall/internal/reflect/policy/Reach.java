package dev.farcall.internal.reflect.policy;

import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.PrivateMembers;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Whether a client reaches the public members alone, or the app's private ones too. */
public enum Reach {
  PUBLIC,
  PRIVATE,
  /** Private access was asked for, but there is a policy, whose rules it could get around. */
  PRIVATE_DENIED;

  static Reach of(boolean privateAccess, Policy policy) {
    if (!privateAccess) {
      return PUBLIC;
    }
    return policy.isOpen ? PRIVATE : PRIVATE_DENIED;
  }

  public Overloads methods(Class<?> type, String name) {
    return this == PRIVATE ? PrivateMembers.of(type).methods(name) : Members.of(type).methods(name);
  }

  public Overloads statics(Class<?> type, String name) {
    return this == PRIVATE ? PrivateMembers.of(type).statics(name) : Members.of(type).statics(name);
  }

  public Overloads constructors(Class<?> type) {
    return this == PRIVATE
        ? PrivateMembers.of(type).constructors()
        : Members.of(type).constructors();
  }

  public List<Signature> allMethods(Class<?> type) {
    List<Signature> all = Members.of(type).allMethods();
    if (this == PRIVATE) {
      all.addAll(PrivateMembers.of(type).allMethods());
    }
    return all;
  }

  /** The fields that are reached besides the public ones. */
  public Map<String, Field> privateFields(Class<?> type) {
    return this == PRIVATE ? PrivateMembers.of(type).fields : Collections.emptyMap();
  }

  /** A failure that private access would have avoided, with why it did not. */
  public Failure withheld(Failure failure, String member) {
    if (this == PRIVATE_DENIED) {
      return new Failure(
          Code.DENIED,
          "The policy denies "
              + member
              + ": it is not public, and any policy shuts private access.");
    }
    return this == PRIVATE
        ? failure
        : new Failure(
            failure.code(),
            failure.getMessage()
                + (failure.getMessage().contains("\n") ? "\n" : " ")
                + ("The option privateAccess, or --private, reaches " + member + "."));
  }
}
