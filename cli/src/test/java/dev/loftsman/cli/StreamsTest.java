package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsTest {
  @ParameterizedTest
  @CsvSource({"UTF-8, é 5° mm² mm³ mm⁵", "IBM437, é 5° mm² mm3 mm5", "IBM850, é 5° mm² mm³ mm5"})
  void unitsStayReadableInAConsolesCodePage(Charset charset, String expected) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PrintWriter out = Streams.writer(bytes, charset)) {
      out.print("é 5° mm² mm³ mm⁵");
    }
    assertThat(bytes.toString(charset)).isEqualTo(expected);
  }
}
