package dev.farcall.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.farcall.internal.connection.io.ErrorMessage;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageReaderTest {
  private static Object read(byte[] bytes) {
    ValueReader values =
        new ValueReader(new MessageReader(bytes, 0, bytes.length), Limits.DEFAULT, null);
    Object value = values.value();
    values.end();
    return value;
  }

  @ParameterizedTest
  @CsvSource({
    "d30000000000000001, Integer 1",
    "ce80000000, Long 2147483648",
    "cf7fffffffffffffff, Long 9223372036854775807",
    "cfffffffffffffffff, BigInteger 18446744073709551615",
    "920201, Long 1",
    "ca3fc00000, Double 1.5",
    "9204c4080000000000000080, Double -0.0"
  })
  void aNumberIsTypedByItsValueAndTagButNotItsWidth(String hex, String expected) {
    Object value = read(HexFormat.of().parseHex(hex));
    assertEquals(expected, value.getClass().getSimpleName() + " " + value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "c1",
        "80",
        "d40100",
        "0101",
        "a2c328",
        "a3eda080",
        "a2c080",
        "db7fffffff",
        "c6ffffffff",
        "dd7fffffff00",
        "9207c403000000",
        "9204c400"
      })
  void malformedBytesAreInvalid(String hex) {
    assertEquals(
        Code.INVALID_GRAPH,
        assertThrows(Failure.class, () -> read(HexFormat.of().parseHex(hex))).code());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\ufffd", "\ufeffa", "a\ud800", "\udc00\ud800", "\ud83c\udf0d"})
  void aStringSurvives(String text) {
    assertEquals(text, read(new MessageWriter(128).string(text).toByteArray()));
  }

  @Test
  void anErrorIsCutToFitTheSmallestMessage() {
    Failure failure = Failure.thrown(new Exception("\u20ac".repeat(10_000), new Error("cause")));
    for (int limit : new int[] {128, 1024, 70_000}) {
      byte[] bytes = ErrorMessage.of(1L << 52, failure, limit).toByteArray();
      assertTrue(bytes.length <= limit);
      MessageReader in = new MessageReader(bytes, 0, bytes.length);
      assertEquals(
          List.of(6, 18L, 1L << 52, "NATIVE_EXCEPTION"),
          List.of(in.array(), in.integer(), in.integer(), in.string()));
    }
  }
}
