package com.example;

import dev.farcall.Keep;
import java.util.List;
import java.util.Map;

/** Kept whole. Nothing in the app uses it. */
@Keep
public class Order {
  public static final String CURRENCY = "EUR";

  public Status status = Status.OPEN;
  private List<Line> lines;
  private Map<String, Status> history;

  public long total(Pricer pricer) {
    return lines.stream().mapToLong(pricer::price).sum();
  }

  public boolean wasPaid(String day) {
    return history.get(day) == Status.PAID;
  }

  @Keep
  public enum Status {
    OPEN,
    PAID
  }

  @Keep
  public static class Line {
    public String item;
    public int count;
  }

  @Keep
  public interface Pricer {
    long price(Line line);
  }
}
