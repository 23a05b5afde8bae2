package dev.farcall.internal.reflect.policy;

import dev.farcall.wire.Limits;

/** What every reflective operation of one executor works within. */
public final class Scope {
  public final Policy policy;
  public final Limits limits;
  public final Classes classes;

  public Scope(ClassLoader loader, Policy policy, Limits limits) {
    this.policy = policy;
    this.limits = limits;
    this.classes = new Classes(loader, policy);
  }
}
