package dev.farcall.internal.reflect.policy;

/** One glob of a policy: {@code Class}, {@code Class#member}, or {@code Class.member}. */
final class Rule {
  final String text;

  /** The glob for whole classes, or null if the rule names a member with {@code #}. */
  private final String whole;

  /** The rule read as a class and a member. Null if it has only one part. */
  private final String owner;

  private final String member;

  Rule(String text) {
    String glob = text.replace('$', '.').replace("<init>", Policy.CONSTRUCTOR);
    int hash = glob.indexOf('#');
    int split = hash >= 0 ? hash : glob.lastIndexOf('.');
    boolean hasStrayLetter = false;
    for (int i = 0; i < glob.length(); i++) {
      char letter = glob.charAt(i);
      hasStrayLetter |=
          i != hash && letter != '.' && letter != '*' && !Character.isJavaIdentifierPart(letter);
    }
    // A rule that can match nothing would deny nothing, and nobody would notice.
    if (glob.isEmpty() || hasStrayLetter || split == 0 || split > 0 && split == glob.length() - 1) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a policy rule. Write a class, as in java.util.*, or a member, as in"
              + " java.lang.Math#max.");
    }
    this.text = text;
    this.whole = hash >= 0 ? null : glob;
    this.owner = split < 0 ? null : glob.substring(0, split);
    this.member = glob.substring(split + 1);
  }

  /** Whether it covers a member of a class; or with a null member, the whole class. */
  boolean covers(String className, String name) {
    return whole != null && matches(whole, className)
        || owner != null
            && matches(owner, className)
            && (name == null ? member.equals("*") : matches(member, name.replace('$', '.')));
  }

  /** Whether it singles out a member of this name, in some class. */
  boolean mayCover(String name) {
    return owner != null && !member.equals("*") && matches(member, name.replace('$', '.'));
  }

  boolean coversPartOf(String className) {
    return covers(className, null) || owner != null && matches(owner, className);
  }

  /** The member that it spells out, with no wildcard; or null. */
  String exactMember() {
    return owner == null || member.contains("*") ? null : member;
  }

  /** Whether it spells out this very class, with no wildcard. */
  boolean names(String className) {
    return className.equals(whole) || className.equals(owner);
  }

  /** Backs up only to the latest star, so no glob takes more than quadratic time. */
  private static boolean matches(String glob, String text) {
    int g = 0;
    int star = -1;
    int resume = 0;
    for (int t = 0; t < text.length(); ) {
      if (g < glob.length() && glob.charAt(g) == '*') {
        star = g++;
        resume = t;
      } else if (g < glob.length() && glob.charAt(g) == text.charAt(t)) {
        g++;
        t++;
      } else if (star >= 0) {
        g = star + 1;
        t = ++resume;
      } else {
        return false;
      }
    }
    while (g < glob.length() && glob.charAt(g) == '*') {
      g++;
    }
    return g == glob.length();
  }
}
