package dev.loftsman.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/** The standard streams as text: UTF-8, but for a Windows console, which has a code page. */
final class Streams {
  private Streams() {}

  static PrintWriter writer(OutputStream stream) {
    Console console =
        System.getProperty("os.name", "").startsWith("Windows") ? System.console() : null;
    return writer(
        stream,
        console != null && isTerminal(console) ? console.charset() : StandardCharsets.UTF_8);
  }

  static PrintWriter writer(OutputStream stream, Charset charset) {
    Writer out = new OutputStreamWriter(stream, charset);
    return new PrintWriter(
        new BufferedWriter(
            charset.equals(StandardCharsets.UTF_8) ? out : new Plainer(out, charset.newEncoder())));
  }

  /** Java 22 to 24 have a console even when the output is redirected, and a method that says so. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Writes a character that the charset lacks in its plain form, such as 3 for a superscript. */
  private static final class Plainer extends Writer {
    private final Writer out;
    private final CharsetEncoder encoder;

    Plainer(Writer out, CharsetEncoder encoder) {
      this.out = out;
      this.encoder = encoder;
    }

    @Override
    public void write(char[] text, int start, int length) throws IOException {
      for (int i = start; i < start + length; i++) {
        String one = String.valueOf(text[i]);
        out.write(
            encoder.canEncode(text[i]) ? one : Normalizer.normalize(one, Normalizer.Form.NFKC));
      }
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
