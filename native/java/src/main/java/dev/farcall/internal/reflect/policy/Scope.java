package dev.farcall.internal.reflect.policy;

import dev.farcall.internal.platform.Loaders;
import dev.farcall.wire.Limits;

/** What every reflective operation of one executor works within. */
public final class Scope {
  public final Policy policy;
  public final Reach reach;
  public final Limits limits;
  public final Classes classes;

  public Scope(Loaders loaders, Policy policy, boolean privateAccess, Limits limits) {
    this.policy = policy;
    this.reach = Reach.of(privateAccess, policy);
    this.limits = limits;
    this.classes = new Classes(loaders, policy, reach);
  }
}
