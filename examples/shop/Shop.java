package shop;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The app that the guides attach to. It knows nothing of farcall, and sells tea every second. */
public final class Shop {
  public static final Shop INSTANCE = new Shop();

  private final Map<String, Integer> prices = new TreeMap<>(Map.of("coffee", 30, "tea", 20));
  private IntUnaryOperator discount = total -> total;

  private Shop() {}

  /** The price of an order, after the discount. */
  public synchronized int total(String item, int quantity) {
    return discount.applyAsInt(prices.get(item) * quantity);
  }

  /** Changes the price of one item. */
  public synchronized void setPrice(String item, int price) {
    prices.put(item, price);
  }

  /** Installs a discount, and gives the one that it replaces. */
  public synchronized IntUnaryOperator swapDiscount(IntUnaryOperator next) {
    IntUnaryOperator previous = discount;
    discount = next;
    return previous;
  }

  /** Runs until it is stopped. */
  public static void main(String[] args) throws InterruptedException {
    System.out.println("Open, as process " + ProcessHandle.current().pid());
    while (true) {
      System.out.println("5 teas: " + INSTANCE.total("tea", 5));
      Thread.sleep(1000);
    }
  }
}
