package dev.farcall.internal.reflect.policy;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Which classes and members a client may reach. Every check comes before the class is initialised.
 */
public final class Policy {
  /** No policy: everything is allowed, reflection too. */
  public static final Policy NONE = new Policy(null, Collections.emptyList());

  /** The member name of constructors in rules. */
  public static final String CONSTRUCTOR = "new";

  /** Null allows all that is not denied. */
  private final List<Rule> allow;

  private final List<Rule> deny;
  final boolean isOpen;
  private final ClassCache<Set<String>> passed = new ClassCache<>();
  private final ClassCache<Boolean> copied = new ClassCache<>();

  /**
   * Makes a policy from globs.
   *
   * @param allow null to allow all that is not denied; an empty list denies everything
   * @throws IllegalArgumentException if a rule is malformed
   */
  public Policy(List<String> allow, List<String> deny) {
    this.allow = allow == null ? null : parse(allow);
    this.deny = parse(deny);
    this.isOpen = allow == null && deny.isEmpty();
  }

  /** Fails with {@code DENIED} unless this member may be reached through this class. */
  public void check(Class<?> type, String member) {
    Set<String> known = isOpen ? null : passed.get(type);
    if (isOpen || known != null && known.contains(member)) {
      return;
    }
    fail(type, member, refusal(type, member));
    // Only real members are remembered, since a client can make up any number of names.
    if (member.equals(CONSTRUCTOR) || Members.of(type).has(member)) {
      passed.put(type, ConcurrentHashMap.newKeySet()).add(member);
    }
  }

  /** A deny rule catches a property by its own name, whichever member then reads or sets it. */
  public void checkProperty(Class<?> type, String name) {
    if (deny.stream().anyMatch(rule -> rule.mayCover(name))) {
      fail(type, name, denial(type, name));
    }
  }

  /** Like {@link #check}, for reading a container. The runtime's own collections count as data. */
  public void checkRead(Class<?> type, String member) {
    if (!type.isArray() && !(isCollection(type) && mayCopy(type))) {
      check(type, member);
    }
  }

  /**
   * An exposed object may be passed on unopened, so only a policy that denies everything hides it.
   */
  public void checkExposed(Object object) {
    if (allow != null && allow.isEmpty()) {
      fail(object.getClass(), null, refusal(object.getClass(), null));
    }
  }

  /**
   * A class handed to native code can be initialised and built there, so all of it must be allowed.
   */
  public void checkArgument(Class<?> type) {
    if (!isOpen && !element(type).isPrimitive()) {
      fail(type, null, refusal(type, null));
    }
  }

  /** For naming or describing a class, it is enough that some of it is allowed. */
  public void checkKnown(Class<?> type) {
    if (!mayKnow(type)) {
      fail(type, null, refusal(type, null));
    }
  }

  /** Implementing an interface reaches no code, so it needs no allow rule. */
  public void checkImplementable(Class<?> type) {
    if (!isOpen) {
      fail(type, null, denial(type, null));
    }
  }

  boolean mayKnow(Class<?> type) {
    if (isOpen || element(type).isPrimitive()) {
      return true;
    }
    return denial(element(type), null) == null
        && faces(element(type), null).stream().anyMatch(face -> mayName(face.getName()));
  }

  boolean mayName(String binaryName) {
    return allow == null
        || allow.stream().anyMatch(rule -> rule.coversPartOf(binaryName.replace('$', '.')));
  }

  /** Whether a collection or map may be copied out, which runs its code. */
  public boolean mayCopy(Class<?> type) {
    // These two are what the executor itself answers with, as in stats and snapshots.
    if (isOpen || type == ArrayList.class || type == LinkedHashMap.class) {
      return true;
    }
    String member = Map.class.isAssignableFrom(type) ? "entrySet" : "iterator";
    Boolean known = copied.get(type);
    return known != null
        ? known
        : copied.put(
            type,
            (Platform.isBuiltIn(type) ? denial(type, member) : refusal(type, member)) == null);
  }

  public boolean permits(Class<?> type, String member) {
    return isOpen || refusal(type, member) == null;
  }

  public List<String> permitted(Class<?> type, Collection<String> members) {
    return members.stream().filter(member -> permits(type, member)).collect(Collectors.toList());
  }

  static List<Rule> parse(List<String> globs) {
    List<Rule> rules = new ArrayList<>();
    for (String glob : globs) {
      rules.add(new Rule(glob));
    }
    return rules;
  }

  /** Why a member, or with null the whole class, may not be reached; or null if it may. */
  private String refusal(Class<?> reached, String member) {
    Class<?> type = element(reached);
    String denial = denial(type, member);
    if (denial != null || allow == null) {
      return denial;
    } else if (allow.isEmpty()) {
      return "the allow-list is empty";
    } else if (type.isPrimitive()) {
      return null;
    }
    for (Class<?> face : faces(type, member)) {
      if (allow.stream().anyMatch(rule -> covers(rule, nameOf(face), type, member))) {
        return null;
      }
    }
    return "no rule of the allow-list ("
        + allow.stream().map(rule -> rule.text).collect(Collectors.joining(", "))
        + ") matches it";
  }

  /** Kotlin compiles some members into two classes, and a deny rule for either catches both. */
  private String denial(Class<?> type, String member) {
    String denial = ownDenial(type, member);
    KotlinSupport.View kotlin = Members.of(type).kotlin;
    Class<?> twin = denial != null || kotlin == null ? null : kotlin.twin(member);
    return twin == null ? denial : ownDenial(twin, member);
  }

  private String ownDenial(Class<?> type, String member) {
    for (Class<?> owner : Members.of(type).supertypes) {
      for (Rule rule : deny) {
        if (catches(rule, type, owner, member) || catchesAccessor(rule, owner, member)) {
          return "it matches the deny rule '" + rule.text + "'";
        }
      }
      // The runtime's hidden classes, such as a Path's, are judged by the public types they have.
      if (owner != Proxy.class && (Access.isPublic(owner) || Access.isApps(owner))) {
        for (Rule rule : BackDoors.RULES) {
          if (catches(rule, type, owner, member)) {
            return "any policy shuts reflection's back doors (the built-in rule '"
                + rule.text
                + "')";
          }
        }
      }
    }
    return null;
  }

  /**
   * A deny rule catches subclasses. But {@code java.io.*} is not meant for every Serializable, nor
   * {@code java.lang.*} for every Object: a wildcard catches only the members that an interface
   * adds.
   */
  private static boolean catches(Rule rule, Class<?> type, Class<?> owner, String member) {
    String name = nameOf(owner);
    if (!covers(rule, name, type, member)) {
      return false;
    } else if (owner == type || rule.names(name) || !owner.isInterface() && owner != Object.class) {
      return true;
    }
    return member != null && Members.of(owner).has(member) && !Members.of(Object.class).has(member);
  }

  /** Denying a property would be empty words if its getter and setter could still be called. */
  private static boolean catchesAccessor(Rule rule, Class<?> owner, String member) {
    String property = rule.exactMember();
    return member != null
        && property != null
        && rule.covers(nameOf(owner), property)
        && Members.of(owner).methods(property) == null
        && Bean.of(owner).isAccessor(member, property);
  }

  /** A rule that names a Kotlin property covers its accessors. */
  private static boolean covers(Rule rule, String owner, Class<?> type, String member) {
    KotlinSupport.View kotlin = Members.of(type).kotlin;
    String property = kotlin == null || member == null ? null : kotlin.propertyOf(member);
    return rule.covers(owner, member) || property != null && rule.covers(owner, property);
  }

  /**
   * A public class is its own face. A hidden one also shows the supertypes that have the member.
   */
  private static List<Class<?>> faces(Class<?> type, String member) {
    List<Class<?>> faces = new ArrayList<>(Collections.singleton(type));
    KotlinSupport.View kotlin = Members.of(type).kotlin;
    if (kotlin != null && kotlin.isCompanion()) {
      faces.add(type.getDeclaringClass());
    }
    if (Members.of(type).protectedMembers != null && type.getSuperclass() != Object.class) {
      faces.addAll(faces(type.getSuperclass(), member));
    } else if (!Access.isPublic(type) || kotlin != null && kotlin.isHidden()) {
      for (Class<?> owner : Members.of(type).supertypes) {
        boolean isMarker =
            owner == Object.class
                || owner == Proxy.class
                || owner.isInterface() && Members.of(owner).isMarker();
        if (!isMarker && (member == null || Members.of(owner).has(member))) {
          faces.add(owner);
        }
      }
    }
    return faces;
  }

  private static boolean isCollection(Class<?> type) {
    return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
  }

  private static Class<?> element(Class<?> type) {
    return type.isArray() ? element(type.getComponentType()) : type;
  }

  private static String nameOf(Class<?> type) {
    return type.getName().replace('$', '.');
  }

  private static void fail(Class<?> type, String member, String reason) {
    if (reason != null) {
      throw new Failure(
          Code.DENIED,
          "The policy denies "
              + Types.name(type)
              + (member == null ? "" : "#" + member)
              + ": "
              + reason
              + ".");
    }
  }
}
